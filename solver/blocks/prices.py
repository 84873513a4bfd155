"""Thomas's weights as costs: the cheapest roster has the most weight, given the best cover."""

from collections.abc import Iterator
from dataclasses import replace

from solver.blocks.duties import block_starts
from solver.blocks.weights import JOINED, Taste
from solver.calendar import DAY
from solver.kudos import precedence
from solver.method import Weighting
from solver.problem import Employee, Problem, Wish
from solver.rules import Succession
from solver.work import Duty

WEIGHTS_PER_GAP = 100
"""So that no exchange of preferred blocks is worth leaving one open."""


class Prices:
    """Every block has the same toll, as high as any gain, so that nobody is added to a full block
    for liking it. Among rosters with as many blocks, the toll decides nothing."""

    def __init__(self, problem: Problem, weighting: Weighting) -> None:
        assert problem.blocks is not None
        self._problem, self._weighting, self._most = problem, weighting, problem.blocks.most
        self._tastes = {each.id: Taste(problem, each) for each in problem.employees}
        self.gap = problem.blocks.under_cost or WEIGHTS_PER_GAP
        self.unit = self.gap / WEIGHTS_PER_GAP
        gains = (
            self.worth(each) * (1 + JOINED * bool(each.painting and each.painting.adjacent))
            for each in problem.employees
        )
        self._toll = max(gains, default=0)

    def worth(self, employee: Employee) -> float:
        """Of a weight of 1 to this person, given their kudos."""
        return self.unit * precedence(employee.kudos, self._weighting)

    def of(self, employee: Employee, duty: Duty) -> float:
        gain = self._tastes[employee.id].gain(duty)
        return self._toll * len(duty.covers) - self.worth(employee) * gain

    def as_ordinary_problem(self) -> Problem:
        """With these costs as wishes, and the most in 24 hours as rules."""
        problem = self._problem
        spacing = tuple(_spacing(problem, self._most))

        def priced(employee: Employee) -> Employee:
            costs = (
                Wish(day=duty.day, shift=duty.shift, wanted=False, weight=self.of(employee, duty))
                for duty in problem.duties
            )
            worth = self.worth(employee)
            wishes = (replace(each, weight=worth * each.weight) for each in employee.wishes)
            rules = (*employee.rules, *spacing)
            return replace(employee, wishes=(*wishes, *costs), rules=rules, preferences=None)

        return replace(problem, employees=tuple(map(priced, problem.employees)))


def _spacing(problem: Problem, most: int) -> Iterator[Succession]:
    """What may not follow what, for at most so many blocks to start within any 24 hours."""
    starts = {duty.shift: block_starts(duty.shift) for duty in problem.duties}
    beside = (
        duty.shift
        for each in problem.employees
        for duty in each.fixed
        if duty.day in (-1, problem.days)
    )
    starts |= {code: block_starts(code) for code in beside}
    for first, today in starts.items():
        then = tuple(
            code
            for code, tomorrow in starts.items()
            if _is_crowded([*today, *(DAY + start for start in tomorrow)], most, len(today))
        )
        if then:
            yield Succession(first=first, then=then)


def _is_crowded(starts: list[int], most: int, midnight: int) -> bool:
    """In a window that holds blocks from both sides of midnight."""
    firsts = range(max(midnight - most, 0), min(midnight, len(starts) - most))
    return any(starts[first + most] - starts[first] < DAY for first in firsts)
