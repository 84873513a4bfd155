from datetime import date

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.dateformat import format as format_date
from django.utils.translation import gettext_lazy as _

from accounts.models import Member, MemberQuerySet, Team
from solver import Calendar


class Stage(models.TextChoices):
    DRAFT = "draft", _("Draft")
    PROPOSE = "propose", _("Propose")
    OPTIMISE = "optimise", _("Optimise")
    REVIEW = "review", _("Review")
    PUBLISHED = "published", _("Published")


class Period(models.Model):
    team = models.ForeignKey(Team, models.CASCADE, related_name="periods")
    starts_on = models.DateField(_("first day"))
    ends_on = models.DateField(_("last day"))
    proposals_close_at = models.DateTimeField(_("proposals close"))
    publish_by = models.DateField(_("publish by"), null=True, blank=True)
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.DRAFT)

    class Meta:
        ordering = ["starts_on"]
        constraints = [models.UniqueConstraint("team", "starts_on", name="period_once")]

    def __str__(self) -> str:
        opening = "j M" if self.starts_on.year == self.ends_on.year else "j M Y"
        return f"{format_date(self.starts_on, opening)} – {format_date(self.ends_on, 'j M Y')}"

    def get_absolute_url(self) -> str:
        return reverse("period", args=[self.team_id, self.pk])

    @property
    def days(self) -> int:
        return (self.ends_on - self.starts_on).days + 1

    @property
    def calendar(self) -> Calendar:
        return Calendar(self.starts_on, self.days, self.team.timezone)

    @property
    def dates(self) -> list[date]:
        return list(map(self.calendar.date_of, range(self.days)))

    @property
    def takes_proposals(self) -> bool:
        return self.stage == Stage.PROPOSE and timezone.now() < self.proposals_close_at

    def employees(self) -> MemberQuerySet:
        return Member.objects.filter(team=self.team_id).employed(self.starts_on, self.ends_on)
