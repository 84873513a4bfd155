from django.db import models
from django.urls import reverse

from rostering.drafts.models import Draft
from rostering.periods.models import Period
from rostering.runs.models import Job
from solver.tradeoffs import Weights


class Comparison(Job):
    """A search for the rosters of a period that trade wishes against an even load."""

    TASK = "rostering.tradeoffs.tasks.execute_comparison"

    period = models.ForeignKey(Period, models.CASCADE, related_name="comparisons")
    draft = models.ForeignKey(Draft, models.CASCADE, related_name="+", null=True)
    """The one that it started from."""
    locked = models.JSONField(default=dict)
    """That draft's locked cells, as they were then."""
    settings = models.JSONField()
    weights = models.JSONField()
    points = models.JSONField(default=list)
    """Each has the fields of `solver.tradeoffs.Point`."""

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Comparison {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("trade-offs", args=[self.period.team_id, self.period_id])

    @property
    def load_weights(self) -> Weights:
        return Weights(**self.weights)

    def locked_cells(self) -> dict[str, dict[int, str]]:
        return {
            who: {int(day): code for day, code in cells.items()}
            for who, cells in self.locked.items()
        }


class OpenedPoint(models.Model):
    """Ties a point to its draft, so that a second click makes no second draft."""

    comparison = models.ForeignKey(Comparison, models.CASCADE, related_name="opened")
    number = models.PositiveSmallIntegerField()
    draft = models.OneToOneField(Draft, models.CASCADE, related_name="point")

    class Meta:
        constraints = [models.UniqueConstraint("comparison", "number", name="point_opened_once")]

    def __str__(self) -> str:
        return f"Point {self.number} of {self.comparison}"
