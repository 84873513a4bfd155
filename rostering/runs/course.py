"""How a run has gone: its cost and its bound over time."""

from dataclasses import dataclass
from math import ceil

from django.utils.formats import number_format
from django.utils.translation import gettext as _

from rostering.display.chart import Chart, Point, Series, line_chart, round_figures
from rostering.runs.models import Job
from solver import Update

NEAR = 1.5
"""The first rosters cost so much more than the last that they would flatten the chart."""
NEGLIGIBLE = 0.05


@dataclass(frozen=True)
class Course:
    updates: list[Update]
    seconds: float

    @classmethod
    def of(cls, run: Job) -> "Course":
        updates = [Update(**point) for point in run.progress]
        return cls(
            updates, max([run.seconds or run.running_seconds, *(each.seconds for each in updates)])
        )

    @property
    def latest(self) -> Update | None:
        return self.updates[-1] if self.updates else None

    @property
    def room(self) -> int | None:
        """How much better a roster could be at most. None unless a bound is proven."""
        if self.latest is None or self.latest.bound is None:
            return None
        return max(ceil(self.latest.cost - self.latest.bound - NEGLIGIBLE), 0)

    @property
    def chart(self) -> Chart | None:
        if self.latest is None or len(self.updates) < 2:
            return None
        last = self.latest.cost
        costs = [
            (each.seconds, each.cost) for each in self.updates if each.cost <= NEAR * last + 10
        ]
        bounds = [(each.seconds, each.bound) for each in self.updates if each.bound is not None]
        series = [Series(_("Cost of the best roster"), self._steps(costs))]
        if bounds:
            series.append(Series(_("Proven lower bound"), self._steps(bounds), "reference"))
        start = min(each.points[0][0] for each in series)
        ticks = [
            each for each in round_figures(start, self.seconds) if start <= each <= self.seconds
        ]
        return line_chart(series, [(tick, f"{number_format(f'{tick:g}')} s") for tick in ticks])

    def _steps(self, points: list[Point]) -> list[Point]:
        """Each figure holds until the next."""
        ends = [*(seconds for seconds, _figure in points[1:]), self.seconds]
        return [
            (at, y) for (start, y), end in zip(points, ends, strict=True) for at in (start, end)
        ]
