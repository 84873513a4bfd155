from django.db import models
from django.db.models.functions import Coalesce

from accounts.models import Skill
from rostering.shifts.models import ShiftType

HOLIDAY = 7
"""The weekday of the pattern's column for public holidays."""


class Need(models.Model):
    """How many people a shift needs in one skill. Without a skill, anyone will do."""

    shift = models.ForeignKey(ShiftType, models.CASCADE, related_name="+")
    skill = models.ForeignKey(Skill, models.PROTECT, related_name="+", null=True, blank=True)
    under_cost = models.FloatField(default=100)
    over_cost = models.FloatField(default=1)

    class Meta:
        abstract = True


class WeeklyDemand(Need):
    """On a weekday without a row, the shift is not worked in that skill."""

    weekday = models.PositiveSmallIntegerField()
    wanted = models.PositiveSmallIntegerField()

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "shift",
                Coalesce("skill", 0, output_field=models.BigIntegerField()),
                "weekday",
                name="weekday_once",
            )
        ]

    def __str__(self) -> str:
        return f"{self.shift}, weekday {self.weekday}: {self.wanted}"


class DemandException(Need):
    """Takes the place of the weekly pattern on one date. No number means that it is not worked."""

    date = models.DateField()
    wanted = models.PositiveSmallIntegerField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(
                "shift",
                Coalesce("skill", 0, output_field=models.BigIntegerField()),
                "date",
                name="exception_once",
            )
        ]

    def __str__(self) -> str:
        return f"{self.shift}, {self.date}: {self.wanted}"
