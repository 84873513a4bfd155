"""Which places are open follows from the roster. These hold what people have done about them."""

from decimal import Decimal

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounts.models import Member
from rostering.periods.models import Period
from rostering.publishing.models import Assignment


class Opening(models.Model):
    """That a duty is short of people. It is deleted once it no longer is."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="openings")
    day = models.PositiveSmallIntegerField()
    code = models.CharField(max_length=255)
    is_urgent = models.BooleanField(default=False)
    """By the planner's mark."""
    noticed_at = models.DateTimeField(auto_now_add=True)
    announced_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint("period", "day", "code", name="opening_once")]

    def __str__(self) -> str:
        return f"{self.period}, day {self.day}: {self.code}"


class Claim(models.Model):
    """Someone wants an open shift."""

    class Status(models.TextChoices):
        WAITING = "waiting", _("You have asked for it")
        GRANTED = "granted", _("It is yours.")
        OUTRANKED = (
            "outranked",
            _("More people asked than there were places. Kudos decided, or else a draw."),
        )
        UNFIT = "unfit", _("It no longer fitted your roster when it was given out.")
        GONE = "gone", _("The place was filled in another way, or is no longer open.")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    period = models.ForeignKey(Period, models.PROTECT, related_name="claims")
    day = models.PositiveSmallIntegerField()
    code = models.CharField(max_length=255)
    member = models.ForeignKey(Member, models.PROTECT, related_name="claims")
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING)
    made_at = models.DateTimeField(auto_now_add=True)
    closes_at = models.DateTimeField()
    """The end of the window, which all who wait for one shift share."""
    reward = models.DecimalField(max_digits=4, decimal_places=2)
    price = models.DecimalField(max_digits=4, decimal_places=2)
    """What they were told it earns, and what it costs if they go before a colleague."""
    kudos = models.DecimalField(max_digits=5, decimal_places=2, default=Decimal(0))
    """What it came to."""
    assignment = models.OneToOneField(Assignment, models.PROTECT, related_name="+", null=True)

    class Meta:
        ordering = ["pk"]
        indexes = [models.Index(fields=["status"])]
        constraints = [
            models.UniqueConstraint(
                "period",
                "day",
                "code",
                "member",
                condition=Q(status="waiting"),
                name="claimed_once",
            )
        ]

    def __str__(self) -> str:
        return f"{self.member} for day {self.day} of {self.period}: {self.code}"

    @property
    def is_due(self) -> bool:
        return self.closes_at <= timezone.now()
