from datetime import date

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Member, Skill, Team
from rostering.levels.stretches import span_in_words
from solver.blocks.week import Painting, Span


class Lasting(models.Model):
    """It holds for every period that starts from `since` on, until a later one takes over.

    So it carries over by itself, and a change never reaches back into a roster that was made.
    """

    since = models.DateField(default=date.min)

    class Meta:
        abstract = True


class BlockPlan(Lasting):
    """A team's ordinary week of blocks."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="block_plans")
    most = models.PositiveSmallIntegerField(default=2)
    """For one person in any 24 hours."""
    closed_on_holidays = models.BooleanField(default=False)

    class Meta:
        ordering = ["since"]
        constraints = [models.UniqueConstraint("team", "since", name="block_plan_once")]

    def __str__(self) -> str:
        return f"Blocks of {self.team} since {self.since}"


class Block(models.Model):
    """In minutes after midnight. The end may lie in the next day."""

    plan = models.ForeignKey(BlockPlan, models.CASCADE, related_name="blocks")
    skill = models.ForeignKey(Skill, models.PROTECT, related_name="+", null=True)
    start = models.PositiveSmallIntegerField()
    end = models.PositiveSmallIntegerField()
    wanted = models.JSONField()
    """People on each weekday, from Monday. With 0, that day does not have this block."""

    class Meta:
        ordering = ["start", "end", "pk"]

    def __str__(self) -> str:
        return span_in_words(self.start, self.end)


class Unit(models.TextChoices):
    BLOCKS = "blocks", _("blocks")
    HOURS = "hours", _("hours")


class PaintedWeek(Lasting):
    member = models.ForeignKey(Member, models.CASCADE, related_name="painted_weeks")
    preferred = models.JSONField(default=list)
    impossible = models.JSONField(default=list)
    """Each a list of weekday, start and end."""
    adjacent = models.BooleanField(default=False)
    least = models.PositiveSmallIntegerField(default=0)
    most = models.PositiveSmallIntegerField(null=True)
    unit = models.CharField(max_length=10, choices=Unit, default=Unit.BLOCKS)
    """A volunteer's own figures for a week. Without a most, their contract holds."""

    class Meta:
        ordering = ["since"]
        constraints = [models.UniqueConstraint("member", "since", name="painted_week_once")]

    def __str__(self) -> str:
        return f"Week of {self.member} since {self.since}"

    @property
    def painting(self) -> Painting:
        return Painting(
            preferred=tuple(Span(*each) for each in self.preferred),
            impossible=tuple(Span(*each) for each in self.impossible),
            adjacent=self.adjacent,
        )
