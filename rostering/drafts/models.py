from django.db import models
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import Member
from rostering.drafts.locks import Locks
from rostering.periods.models import Period
from rostering.runs.models import Run
from solver.method import FirstStage


class Draft(models.Model):
    """A roster that a planner is working on: a run's result, or the proposals, with their edits."""

    period = models.ForeignKey(Period, models.CASCADE, related_name="drafts")
    number = models.PositiveIntegerField()
    run = models.OneToOneField(Run, models.PROTECT, related_name="draft", null=True)
    cells = models.JSONField()
    """For each member's id, a duty's code or "" for each day."""
    locks = models.JSONField(default=dict)
    """For each member's id and locked day, the planner's note to that person."""
    lock_kinds = models.JSONField(default=dict)
    """Likewise, for the locks that leave the shift open or come from a stage. See `locks.py`."""
    keep = models.FloatField()
    """The share of each proposal that it was meant to keep."""
    figures = models.JSONField()
    """Its headline figures when it was last checked."""
    ideals = models.JSONField(default=dict)
    """The most that each person could have had, from a worker. See `satisfaction.py`."""
    from_version = models.PositiveIntegerField(null=True)
    """The number of the published version that it began as a copy of."""
    is_imported = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint("period", "number", name="draft_number_once")]

    def __str__(self) -> str:
        return _("Draft %(number)d") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("draft", args=[self.period.team_id, self.pk])

    def locked_cells(self) -> dict[str, dict[int, str]]:
        return self.all_locks.on(self.cells)

    @property
    def all_locks(self) -> Locks:
        return Locks(self.locks, self.lock_kinds)

    @property
    def stages(self) -> frozenset[FirstStage]:
        """Those that it came from."""
        first = self.run.settings.get("first") if self.run else None
        return self.all_locks.stages | {first} if first else self.all_locks.stages

    @property
    def is_sketch(self) -> bool:
        """Only a first stage is settled."""
        return bool(self.run and self.run.settings.get("stage_only"))


class Edit(models.Model):
    """A change by hand to one cell, with what it takes to undo it."""

    draft = models.ForeignKey(Draft, models.CASCADE, related_name="edits")
    member = models.ForeignKey(Member, models.PROTECT, related_name="+")
    day = models.PositiveSmallIntegerField()
    code_before = models.CharField(max_length=255, blank=True)
    lock_before = models.JSONField(null=True)
    """The lock's note, or None where the cell was not locked."""
    kind_before = models.JSONField(default=dict)
    by = models.ForeignKey(Member, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Edit {self.pk} of {self.draft}"
