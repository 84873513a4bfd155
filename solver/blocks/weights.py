"""Thomas's weights, and what a row of blocks is worth by them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from solver.blocks.duties import single_blocks
from solver.blocks.week import Mark, Painting
from solver.problem import Employee, Problem
from solver.work import Duty, Row, can_work

JOINED = 1
SPLIT = 2
"""To someone who wants their blocks adjacent: what two in a row gain, and what a pause between two
on one day loses. A preferred block is always worth exactly 1 more than a possible one."""


def weights(available: int, preferred: int) -> dict[Mark, float]:
    """The fewer blocks someone prefers, the more each weighs. The mean is 1 for everyone."""
    alpha = beta = 0.0
    if 0 < preferred < available:
        alpha = (available - preferred) / available
        beta = alpha * preferred / (available - preferred)
    return {"preferred": 1 + alpha, "possible": 1 - beta, "impossible": 0}


@dataclass(frozen=True)
class Tally:
    blocks: int
    preferred: int
    value: float
    best: float
    """The most that as many blocks could have been worth, rules aside."""

    @property
    def satisfaction(self) -> float | None:
        """1 for the best, and 0 for blocks drawn by lot. None where all are alike."""
        stake = self.best - self.blocks
        return min(max((self.value - self.blocks) / stake, 0), 1) if stake > 1e-9 else None


class Taste:
    """One person's weight for each block of the period, by the id of its demand."""

    def __init__(self, problem: Problem, employee: Employee) -> None:
        self._problem, self._employee = problem, employee
        self._painting = employee.painting or Painting()

    @cached_property
    def marks(self) -> Mapping[str, Mark]:
        """A block that they could not get anyway must not thin out their say on the others."""
        employee, calendar = self._employee, self._problem.calendar
        away = {absence.day for absence in employee.absences}
        return {
            key: self._painting.mark(block, calendar)
            if block.day not in away and can_work(block.code, employee.places)
            else "impossible"
            for key, block in single_blocks(self._problem).items()
        }

    @cached_property
    def weights(self) -> Mapping[str, float]:
        counts = Counter(self.marks.values())
        by_mark = weights(counts["preferred"] + counts["possible"], counts["preferred"])
        return {key: by_mark[mark] for key, mark in self.marks.items()}

    def gain(self, duty: Duty) -> float:
        """Over as many blocks drawn by lot."""
        gain = sum(self.weights[key] - 1 for key in duty.covers)
        if self._painting.adjacent:
            splits = len(duty.pauses)
            gain += JOINED * (len(duty.covers) - 1 - splits) - SPLIT * splits
        return gain

    def tally(self, row: Row) -> Tally:
        problem = self._problem
        assert problem.blocks is not None
        days = zip(problem.duties_by_day, row, strict=True)
        held = [key for duties, code in days if code in duties for key in duties[code].covers]
        taken: Counter[int] = Counter()
        within_reach = []
        for key in sorted(self.weights, key=self.weights.__getitem__, reverse=True):
            day = problem.demands_by_id[key].day
            taken[day] += 1
            if taken[day] <= problem.blocks.most:
                within_reach.append(self.weights[key])
        value = sum(self.weights[key] for key in held)
        return Tally(
            blocks=len(held),
            preferred=sum(self.marks[key] == "preferred" for key in held),
            value=value,
            best=max(sum(within_reach[: len(held)]), value),
        )
