from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from accounts.models import Absence, Member
from rostering.publishing.models import Assignment


class Call(models.Model):
    """What an absence does to the published shifts of one team, and the repairs on offer."""

    absence = models.ForeignKey(Absence, models.CASCADE, related_name="calls")
    member = models.ForeignKey(Member, models.CASCADE, related_name="+")
    """The absent person in that team, which need not be the one that recorded the absence."""
    asked_at = models.DateTimeField(null=True, db_index=True)
    """Set while a worker has yet to answer."""
    is_behind = models.BooleanField(default=False)
    """The absence has changed in another team, and this team's roster has yet to follow."""
    found = models.JSONField(null=True)
    """An `Offer` for each period. None before an answer, and after a search that failed."""
    found_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint("absence", "member", name="called_once")]

    def __str__(self) -> str:
        return f"Cover for {self.member}"

    def get_absolute_url(self) -> str:
        return reverse("cover", args=[self.member.team_id, self.pk])


class VacancyQuerySet(models.QuerySet["Vacancy"]):
    def ahead(self) -> Self:
        return self.filter(shift__starts_at__gt=timezone.now())

    def uncovered(self) -> Self:
        return self.ahead().filter(is_covered=False)


class Vacancy(models.Model):
    """A shift that an absence took off the roster. It goes when the person gets the shift back."""

    call = models.ForeignKey(Call, models.CASCADE, related_name="vacancies")
    shift = models.OneToOneField(Assignment, models.PROTECT, related_name="+")
    code = models.CharField(max_length=255)
    was_needed = models.BooleanField()
    """The shift fell short without them."""
    is_covered = models.BooleanField(default=False)
    """By a repair, or in any other way that the last search saw."""

    objects = VacancyQuerySet.as_manager()

    class Meta:
        ordering = ["shift__starts_at"]

    def __str__(self) -> str:
        return f"Vacancy: {self.shift}"
