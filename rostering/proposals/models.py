from django.db import models

from accounts.models import Member
from rostering.frozen import Frozen
from rostering.periods.models import Period


class Schedule(models.Model):
    """What one employee wants of one period. Days count from its first."""

    shifts = models.JSONField()
    """For each day a shift's code, or "" for a day off."""
    pinned = models.JSONField(default=list)
    unavailable = models.JSONField(default=list)

    class Meta:
        abstract = True

    def same_as(self, other: "Schedule") -> bool:
        mine = (self.shifts, self.pinned, self.unavailable)
        return mine == (other.shifts, other.pinned, other.unavailable)

    def take_over(self, other: "Schedule") -> None:
        self.shifts, self.pinned, self.unavailable = other.shifts, other.pinned, other.unavailable


class Sketch(Schedule):
    """The schedule that an employee is writing. Every tap is saved here, legal or not."""

    class Help(models.TextChoices):
        FINISH = "finish"
        COPY = "copy"

    period = models.ForeignKey(Period, models.CASCADE, related_name="sketches")
    member = models.ForeignKey(Member, models.CASCADE, related_name="+")
    days_off = models.JSONField(default=list)
    """Days on which they chose "day off", as against those that they have not filled in."""
    help_wanted = models.CharField(max_length=10, choices=Help, blank=True)
    help_asked_at = models.DateTimeField(null=True)
    help_failed = models.BooleanField(default=False)
    before_help = models.JSONField(null=True)
    """The shifts as they were before the last help, until the next tap."""

    class Meta:
        constraints = [models.UniqueConstraint("period", "member", name="sketch_once")]
        indexes = [
            models.Index(
                fields=["help_asked_at"], condition=~models.Q(help_wanted=""), name="help_waiting"
            )
        ]

    def __str__(self) -> str:
        return f"Sketch of {self.member} for {self.period}"


class Proposal(Schedule, Frozen):
    """A submitted schedule. An employee's latest is the one that counts."""

    period = models.ForeignKey(Period, models.PROTECT, related_name="proposals")
    member = models.ForeignKey(Member, models.PROTECT, related_name="proposals")
    submitted_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Proposal of {self.member} for {self.period}"
