from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from accounts.models import Member, Skill, Team
from rostering.runs.models import Job

MOST_COST = 9999


def _between(least: int, most: int) -> list[Any]:
    return [MinValueValidator(least), MaxValueValidator(most)]


def _figure(label: Any, most: int, **options: Any) -> "models.DecimalField[Any, Any]":
    limits = _between(0, most)
    return models.DecimalField(label, max_digits=6, decimal_places=2, validators=limits, **options)


def ordinary_season() -> list[int]:
    return [100] * 12


def ordinary_leave() -> list[int]:
    return [5, 7, 5, 7, 9, 8, 16, 18, 7, 7, 4, 7]


class Scenario(models.Model):
    """What a year plan assumes, on top of the team's demand, contracts and leave."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="scenarios")
    name = models.CharField(_("name"), max_length=60)
    starts_on = models.DateField(_("first day"))
    weeks = models.PositiveSmallIntegerField(_("weeks"), default=52, validators=_between(4, 53))
    band = _figure(_("a week may differ from the contract by, in percent"), 100, default=10)
    longest_week = _figure(_("most hours in a week"), 80, default=48)
    part_weeks = models.PositiveSmallIntegerField(
        _("weeks in a part of the year"), default=13, validators=_between(2, 53)
    )
    part_band = _figure(_("a part may differ from the contract by, in percent"), 100, default=5)
    sickness = _figure(_("sickness and training, in percent"), 50, default=5)
    leave_weeks = _figure(_("weeks of leave a year"), 26, default=5)
    with_asked_leave = models.BooleanField(
        _("count requests for leave that wait for an answer"), default=False
    )
    hourly_cost = _figure(_("cost of a contract hour"), MOST_COST, default=32)
    short_cost = _figure(_("cost of an hour that stays open"), MOST_COST, default=150)
    season = models.JSONField(default=ordinary_season)
    """By month, the demand as a percentage of what the team's pattern asks."""
    leave_season = models.JSONField(default=ordinary_leave)
    """By month, how much of the leave that is not booked yet falls in it."""
    figures = models.JSONField(default=dict)
    """By skill's code and a week's first day, hours of demand that were typed in."""
    accepted_by = models.ForeignKey(Member, models.PROTECT, related_name="+", null=True)
    accepted_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["starts_on", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("year-plan", args=[self.team_id, self.pk])

    @property
    def ends_on(self) -> date:
        return self.starts_on + timedelta(weeks=self.weeks, days=-1)

    @property
    def week_starts(self) -> list[date]:
        return [self.starts_on + timedelta(weeks=week) for week in range(self.weeks)]


class Arrangement(models.Model):
    """What a scenario assumes otherwise for one employee."""

    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="arrangements")
    member = models.ForeignKey(Member, models.CASCADE, related_name="arrangements")
    is_optional = models.BooleanField(_("let the plan say whether they are needed"), default=False)
    last_day = models.DateField(_("leaves after"), null=True, blank=True)
    weekly_hours = _figure(_("hours a week"), 80, null=True, blank=True)
    most_hours = _figure(_("min-max: most hours a week"), 80, null=True, blank=True)
    band = _figure(
        _("a week may differ from the contract by, in percent"), 100, null=True, blank=True
    )
    learns = models.ForeignKey(
        Skill, models.SET_NULL, "+", null=True, blank=True, verbose_name=_("also works as")
    )
    away_from = models.DateField(_("also away from"), null=True, blank=True)
    away_until = models.DateField(_("also away until"), null=True, blank=True)
    hourly_cost = _figure(_("cost of a contract hour"), MOST_COST, null=True, blank=True)
    """For managers only."""

    class Meta:
        constraints = [models.UniqueConstraint("scenario", "member", name="arranged_once")]

    def __str__(self) -> str:
        return f"{self.scenario}: {self.member}"


class Candidate(models.Model):
    """A kind of post that could be filled, or an agency. It is nobody in particular."""

    class Kind(models.TextChoices):
        FIXED = "fixed", _("Full-time or part-time")
        MIN_MAX = "min-max", _("Min-max")
        SUBCONTRACTOR = "subcontractor", _("Agency or pool")

    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="candidates")
    kind = models.CharField(_("contract"), max_length=15, choices=Kind, default=Kind.FIXED)
    skills = models.ManyToManyField(Skill, related_name="+", blank=True, verbose_name=_("skills"))
    least_hours = _figure(_("least hours a week"), 80, default=Decimal(16))
    most_hours = _figure(_("most hours a week"), 9999, default=Decimal(36))
    count = models.PositiveSmallIntegerField(
        _("how many at most"), default=1, validators=_between(1, 100)
    )
    first_day = models.DateField(_("can start on"), null=True, blank=True)
    hourly_cost = _figure(_("cost of an hour"), MOST_COST, null=True, blank=True)
    is_certain = models.BooleanField(_("hire them all, whatever it costs"), default=False)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return ", ".join(each.name for each in self.skills.all()) or str(_("Anyone"))

    @property
    def worker_ids(self) -> list[str]:
        return [f"new-{self.pk}-{number + 1}" for number in range(self.count)]


class YearRun(Job):
    """The working out of a scenario, which has one at most. It knows people by id alone."""

    TASK = "rostering.year.tasks.execute_year_run"

    scenario = models.OneToOneField(Scenario, models.CASCADE, related_name="run")
    problem = models.JSONField()
    has_named_costs = models.BooleanField(default=False)
    result = models.JSONField(null=True)

    def __str__(self) -> str:
        return f"Run of {self.scenario}"


class PlannedHours(models.Model):
    """How an accepted plan moves one person's contract hours through the year."""

    member = models.ForeignKey(Member, models.CASCADE, related_name="planned_hours")
    scenario = models.ForeignKey(Scenario, models.SET_NULL, "planned_hours", null=True)
    """None once it is withdrawn. Only the days of published periods are then left."""
    changes = models.JSONField(default=dict)
    """By date, the minutes more than the contract's, or fewer if negative."""
    is_banked = models.BooleanField(default=True)
    """The changes add up to nothing. The extra hours of a min-max contract are paid instead."""
    returned = models.IntegerField(default=0)
    """The minutes that they were ahead when it was withdrawn, which go to their balance."""
    returned_after = models.PositiveBigIntegerField(default=0)
    """The id of the team's latest version at that moment."""

    def __str__(self) -> str:
        return f"Planned hours of {self.member}"
