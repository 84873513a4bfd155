from datetime import time

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Skill, Team
from rostering.levels.stretches import Stretch, minute_of
from solver.design.levels import Design

SLOTS = (15, 30, 60)
HOURLY_UNDER_COST, HOURLY_OVER_COST = 100, 1


class StaffingLevel(models.Model):
    """People wanted for a stretch of a weekday. Without a skill, anyone will do."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="staffing_levels")
    skill = models.ForeignKey(Skill, models.PROTECT, related_name="+", null=True)
    weekday = models.PositiveSmallIntegerField()
    """Or `HOLIDAY`."""
    start = models.PositiveSmallIntegerField()
    end = models.PositiveSmallIntegerField()
    wanted = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ["weekday", "start", "pk"]

    def __str__(self) -> str:
        return f"Weekday {self.weekday}, {self.stretch}"

    @property
    def stretch(self) -> Stretch:
        return Stretch(self.start, self.end, self.wanted)


class ShiftLimits(models.Model):
    """What a designed shift may look like. Lengths are in minutes."""

    team = models.OneToOneField(Team, models.CASCADE, related_name="shift_limits")
    slot = models.PositiveSmallIntegerField(_("count people every"), default=15)
    earliest = models.TimeField(_("earliest start"), default=time(6))
    latest = models.TimeField(_("latest start"), default=time(18))
    step = models.PositiveSmallIntegerField(_("starts and lengths in steps of"), default=30)
    shortest = models.PositiveSmallIntegerField(_("shortest shift"), default=240)
    longest = models.PositiveSmallIntegerField(_("longest shift"), default=510)
    most_changes = models.PositiveSmallIntegerField(_("most changes of activity"), default=2)
    least_stint = models.PositiveSmallIntegerField(_("least time on one activity"), default=60)
    break_minutes = models.PositiveSmallIntegerField(_("unpaid break"), default=30)
    break_after = models.PositiveSmallIntegerField(_("in shifts longer than"), default=330)

    def __str__(self) -> str:
        return f"Shift limits of {self.team}"

    @classmethod
    def of(cls, team: Team) -> "ShiftLimits":
        """The defaults, unsaved, until the team changes them."""
        return cls.objects.filter(team=team).first() or cls(team_id=team.pk)

    @property
    def design(self) -> Design:
        """Without levels."""
        return Design(
            slot=self.slot,
            under_cost=HOURLY_UNDER_COST * self.slot / 60,
            over_cost=HOURLY_OVER_COST * self.slot / 60,
            earliest=minute_of(self.earliest),
            latest=minute_of(self.latest),
            step=self.step,
            shortest=self.shortest,
            longest=self.longest,
            most_changes=self.most_changes,
            least_stint=self.least_stint,
            break_minutes=self.break_minutes,
            break_after=self.break_after,
        )
