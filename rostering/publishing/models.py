from typing import Self

from django.db import models

from accounts.models import Absence, Member, Skill
from rostering.drafts.models import Draft
from rostering.frozen import Frozen
from rostering.periods.models import Period
from rostering.shifts.models import ShiftType


class Review(models.Model):
    """A draft put before the managers, and their answer."""

    draft = models.ForeignKey(Draft, models.PROTECT, related_name="reviews")
    asked_by = models.ForeignKey(Member, models.PROTECT, related_name="+")
    asked_at = models.DateTimeField(auto_now_add=True)
    answered_by = models.ForeignKey(Member, models.PROTECT, related_name="+", null=True)
    answered_at = models.DateTimeField(null=True)
    note = models.TextField(blank=True)
    """Why it was sent back."""

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Review of {self.draft}"


class Version(Frozen):
    """A published roster."""

    period = models.ForeignKey(Period, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    draft = models.ForeignKey(Draft, models.PROTECT, related_name="+", null=True)
    cells = models.JSONField()
    problem = models.JSONField()
    """What the checker saw when it passed these cells: after a `Change`, of the people changed."""
    overridden = models.JSONField(default=list)
    """The rules that it breaks, which the manager answered for with `override_reason`."""
    override_reason = models.TextField(blank=True)
    published_by = models.ForeignKey(Member, models.PROTECT, related_name="+")
    published_at = models.DateTimeField(auto_now_add=True)
    settles = models.BooleanField(default=True)
    """False where people changed it among themselves: the period's kudos then stay as they are."""

    redactable = ("problem", "overridden", "override_reason")

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint("period", "number", name="version_number_once")]

    def __str__(self) -> str:
        return f"Version {self.number} of {self.period}"


class AssignmentQuerySet(models.QuerySet["Assignment"]):
    def current(self) -> Self:
        return self.filter(removed_in=None)

    def attended(self) -> Self:
        """Without the shifts of people who are away that day, which stay until they are mended."""
        day = models.OuterRef("date")
        away = Absence.objects.approved().filter(
            member=models.OuterRef("member"), first_day__lte=day, last_day__gte=day
        )
        return self.exclude(models.Exists(away))


class Assignment(models.Model):
    """One person's published shift, in true time. It holds from one version until another."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="assignments")
    date = models.DateField()
    shift = models.ForeignKey(ShiftType, models.PROTECT, related_name="+")
    skill = models.ForeignKey(Skill, models.PROTECT, related_name="+", null=True)
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()
    paid_minutes = models.PositiveSmallIntegerField()
    added_in = models.ForeignKey(Version, models.PROTECT, related_name="+")
    removed_in = models.ForeignKey(Version, models.PROTECT, related_name="+", null=True)

    objects = AssignmentQuerySet.as_manager()

    class Meta:
        ordering = ["starts_at"]
        indexes = [models.Index(fields=["member", "date"])]

    def __str__(self) -> str:
        return f"{self.member}, {self.date}, {self.shift}"


class HoursEntry(Frozen):
    """The minutes that a version puts a member over their contract, or under it if negative."""

    member = models.ForeignKey(Member, models.PROTECT, related_name="hours_entries")
    version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    minutes = models.IntegerField()

    class Meta:
        constraints = [models.UniqueConstraint("member", "version", name="hours_entered_once")]

    def __str__(self) -> str:
        return f"{self.member}: {self.minutes:+} min"
