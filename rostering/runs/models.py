from dataclasses import replace
from typing import ClassVar

from django.apps import apps
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounts.models import Member
from rostering.frozen import Frozen
from rostering.periods.models import Period
from solver import Settings
from solver.formats import settings_from_json


class Status(models.TextChoices):
    QUEUED = "queued", _("Waiting for a worker")
    RUNNING = "running", _("Running")
    DONE = "done", _("Done")
    CANCELLED = "cancelled", _("Cancelled")
    FAILED = "failed", _("Failed")


UNDER_WAY = (Status.QUEUED, Status.RUNNING)
JOBS = {"best": _("Least change"), "swaps": _("Swaps"), "scratch": _("From scratch")}
FIRST_STAGES = {
    "weekends": _("Weekends first"),
    "days-off": _("Days off first"),
    "days-nights": _("Days off and nights first"),
}


def job_of(settings: Settings) -> str:
    return "scratch" if settings.from_scratch else settings.method


def from_scratch(settings: Settings) -> Settings:
    return replace(settings, method="best", from_scratch=True, keep=0)


class Job(models.Model):
    """Long work in a worker, which shows its progress, can be stopped, and outlives a crash."""

    TASK: ClassVar[str]
    """The task that takes its id and calls `work_on`. Named `execute_…`, it joins the solves."""

    started_by = models.ForeignKey(Member, models.PROTECT, related_name="+")
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    stop_wanted = models.BooleanField(default=False)
    attempts = models.PositiveSmallIntegerField(default=0)
    progress = models.JSONField(default=list)
    ending = models.CharField(max_length=20, blank=True)
    seconds = models.FloatField(null=True)
    created_at = models.DateTimeField(auto_now_add=True)
    started_at = models.DateTimeField(null=True)
    heard_at = models.DateTimeField()
    """When it was last queued, or its worker last gave a sign of life."""

    class Meta:
        abstract = True

    @property
    def is_under_way(self) -> bool:
        return self.status in UNDER_WAY

    @property
    def running_seconds(self) -> int:
        return round((self.heard_at - (self.started_at or self.heard_at)).total_seconds())


def job_kinds() -> list[type[Job]]:
    return [model for model in apps.get_models() if issubclass(model, Job)]


class Run(Job):
    """One call of a method that makes a period's roster."""

    TASK = "rostering.runs.tasks.execute_run"

    period = models.ForeignKey(Period, models.CASCADE, related_name="runs")
    settings = models.JSONField()
    locks = models.JSONField(default=dict)
    """Those of the draft that it started from, to hand on to the draft that it makes."""
    lock_kinds = models.JSONField(default=dict)
    loosened = models.JSONField(default=dict)
    """For each member's id, the days that its first stage had to leave open."""

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Run {self.pk}"

    @property
    def method_name(self) -> str:
        if first := self.settings.get("first"):
            return str(FIRST_STAGES[first])
        if self.period.from_preferences:
            return str(_("From preferences"))
        return str(JOBS[job_of(settings_from_json(self.settings))])


class RunInput(Frozen):
    """The problem as the run saw it, in the JSON that `evenshift solve` replays."""

    run = models.OneToOneField(Run, models.PROTECT, related_name="input")
    problem = models.JSONField()

    redactable = ("problem",)

    def __str__(self) -> str:
        return f"Input of run {self.run_id}"
