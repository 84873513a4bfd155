"""The kinds into which shifts are merged: work, or a day and a night."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from statistics import fmean

from solver.hours import people_wanted
from solver.problem import Problem
from solver.work import (
    duty_code,
    shift_of,
    skill_of,
)

WORK, DAY, NIGHT = "work", "day", "night"
GRAIN = 10
"""Minutes. A finer length would only make the row search's table larger."""


class Kinds:
    def __init__(self, problem: Problem, *, with_nights: bool) -> None:
        self._whole, self._with_nights = problem, with_nights
        self.shifts: dict[str, list[str]] = defaultdict(list)
        lengths: dict[str, list[tuple[int, float]]] = defaultdict(list)
        for duty in problem.duties:
            lengths[duty.shift].append((duty.paid, people_wanted(problem, duty) + 1e-6))
        for shift in lengths:
            self.shifts[self.of(shift)].append(shift)
        self.lengths = lengths
        """By shift, each duty's paid minutes and people wanted."""
        self.paid = {kind: self.length(shifts) for kind, shifts in self.shifts.items()}

    def of(self, shift: str) -> str:
        if not (shift and self._with_nights):
            return shift and WORK
        return NIGHT if shift in self._whole.night_shifts else DAY

    def code(self, code: str) -> str:
        return duty_code(self.of(shift_of(code)), skill_of(code))

    def length(self, shifts: Iterable[str]) -> int:
        minutes, weights = zip(*(e for shift in shifts for e in self.lengths[shift]), strict=True)
        return (
            minutes[0] if len(set(minutes)) == 1 else GRAIN * round(fmean(minutes, weights) / GRAIN)
        )

    def within(self, shifts: Sequence[str]) -> tuple[str, ...]:
        """The kinds that have no other shifts than these."""
        return tuple(kind for kind, each in self.shifts.items() if set(each) <= set(shifts))
