"""Which piece to mend next. As in the engine, each kind gets time by what it has lately gained."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from solver.design import steps
from solver.design.floor import Floor
from solver.engine.neighbourhoods import Neighbourhood, Neighbourhoods
from solver.engine.steps import Outcome
from solver.rowsearch.menu import Array

ACROSS_WEEKS = 0.2


@dataclass
class Kind(Neighbourhood):
    """Its share is of the staff."""

    days: int = 1
    sweeps: int = 100
    """At most. It is quick at first, when anything helps."""

    def step(self) -> Callable[..., Outcome]:
        growth = min(0.15 * 1.6 ** min(self.turns, 20), 1)
        return partial(steps.anneal, sweeps=round(growth * self.sweeps))

    def cells(self, floor: Floor, random: np.random.Generator) -> tuple[Array, Array]:
        """The staff, and the days that are free. These lie within a week, as hours mostly do."""
        everyone, period = len(floor.people), floor.problem.days
        staff = random.choice(everyone, min(max(round(self.share * everyone), 3), everyone), False)
        day = int(random.integers(period))
        monday = day - floor.problem.calendar.weekday(day)
        if self.days > 1 and random.random() < ACROSS_WEEKS:
            monday = day - 3
        week = np.arange(max(monday, 0), min(monday + 7, period))
        return np.sort(staff), np.sort(random.permutation(week)[: self.days])


class Mix(Neighbourhoods):
    def __init__(self, floor: Floor) -> None:
        self._all = [
            Kind("anneal", "whole", 1, days=7, sweeps=400),
            Kind("anneal", "days", 1, days=1, sweeps=200),
            Kind("anneal", "both", 0.4, days=1, sweeps=100),
        ]
        if floor.problem.days > 1:
            self._all.append(Kind("anneal", "staff", 0.3, days=7, sweeps=60))
