from datetime import date, datetime
from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from accounts.models import Member, MemberQuerySet, Team
from rostering.levels.ways import DemandWay, HasDemandWay
from solver import Calendar


class Stage(models.TextChoices):
    DRAFT = "draft", _("Draft")
    PROPOSE = "propose", _("Propose")
    ADJUST = "adjust", _("Adjust")
    OPTIMISE = "optimise", _("Optimise")
    REVIEW = "review", _("Review")
    PUBLISHED = "published", _("Published")


WITH_STAFF = (Stage.DRAFT, Stage.PROPOSE, Stage.ADJUST)
"""The stages before the last round has closed."""


class PeriodQuerySet(models.QuerySet["Period"]):
    def published(self) -> Self:
        """Those with a roster in force, which it stays while the next version is being made."""
        return self.filter(models.Q(stage=Stage.PUBLISHED) | models.Q(is_reopened=True))


class Period(HasDemandWay, models.Model):
    team = models.ForeignKey(Team, models.CASCADE, related_name="periods")
    starts_on = models.DateField(_("first day"))
    ends_on = models.DateField(_("last day"))
    opens_at = models.DateTimeField(_("opens by itself"), null=True, blank=True)
    proposals_close_at = models.DateTimeField(_("proposals close"))
    adjust_closes_at = models.DateTimeField(_("adjust round closes"), null=True, blank=True)
    """None for a period without that round."""
    round_opened_at = models.DateTimeField(null=True)
    """When the staff were last invited, to propose or to adjust."""
    reminded_of = models.DateTimeField(null=True)
    """The last deadline of which they have been reminded."""
    publish_by = models.DateField(_("publish by"), null=True, blank=True)
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.DRAFT)
    from_preferences = models.BooleanField(default=False)
    """Nobody proposes a schedule. It is the period's own, so that the past stays as it was."""
    demand_way = models.CharField(max_length=10, choices=DemandWay, default=DemandWay.SHIFTS)
    """Its own too."""
    is_reopened = models.BooleanField(default=False)
    """It has been published, and is back with the planner or the manager for a new version."""

    objects = PeriodQuerySet.as_manager()

    class Meta:
        ordering = ["starts_on"]
        constraints = [models.UniqueConstraint("team", "starts_on", name="period_once")]

    def __str__(self) -> str:
        opening = "j M" if self.starts_on.year == self.ends_on.year else "j M Y"
        return f"{date_format(self.starts_on, opening)} – {date_format(self.ends_on, 'j M Y')}"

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
    def stages(self) -> dict[str, str]:
        """The name of each."""
        names = {stage.value: str(stage.label) for stage in Stage}
        if not self.has_adjust_round and self.stage != Stage.ADJUST:
            del names[Stage.ADJUST]
        return names | {Stage.PROPOSE: str(_("Preferences"))} if self.from_preferences else names

    @property
    def stage_name(self) -> str:
        return self.stages[self.stage]

    @property
    def takes_proposals(self) -> bool:
        return self.stage == Stage.PROPOSE and timezone.now() < self.proposals_close_at

    @property
    def has_adjust_round(self) -> bool:
        return self.adjust_closes_at is not None and not self.from_preferences

    @property
    def takes_volunteers(self) -> bool:
        return self.stage == Stage.ADJUST and timezone.now() < self.deadline

    @property
    def deadline(self) -> datetime:
        """Of the round that is open."""
        if self.stage == Stage.ADJUST and self.adjust_closes_at:
            return self.adjust_closes_at
        return self.proposals_close_at

    def employees(self) -> MemberQuerySet:
        return Member.objects.filter(team=self.team_id).employed(self.starts_on, self.ends_on)
