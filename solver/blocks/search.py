"""Rosters of blocks: Thomas's weights become the costs of cells, and the engine does the rest."""

from collections.abc import Iterator
from dataclasses import replace

from solver import engine
from solver.blocks.duties import block_starts
from solver.blocks.weights import JOINED, Taste
from solver.calendar import DAY
from solver.kudos import precedence
from solver.method import Settings
from solver.problem import Employee, Problem, Wish
from solver.rules import Succession
from solver.watch import Watch
from solver.work import Roster

WEIGHTS_PER_GAP = 100
"""So that no exchange of preferred blocks is worth leaving one open."""


def make_roster(problem: Problem, settings: Settings, watch: Watch) -> Roster:
    if problem.blocks is not None:
        problem = priced(problem, settings)
    return engine.make_roster(problem, replace(settings, from_scratch=True), watch)


def priced(problem: Problem, settings: Settings) -> Problem:
    """An ordinary problem whose cheapest roster has the most weight, given the best cover.

    Every block has the same toll, as high as any gain, so that nobody is added to a full block
    for liking it. Among rosters with as many blocks, the toll decides nothing.
    """
    assert problem.blocks is not None
    unit = (problem.blocks.under_cost or WEIGHTS_PER_GAP) / WEIGHTS_PER_GAP
    says = {each.id: precedence(each.kudos, settings.weighting) for each in problem.employees}
    toll = max(
        (
            says[each.id] * (1 + JOINED * bool(each.painting and each.painting.adjacent))
            for each in problem.employees
        ),
        default=0,
    )
    spacing = tuple(_spacing(problem, problem.blocks.most))

    def with_costs(employee: Employee) -> Employee:
        taste, say = Taste(problem, employee), says[employee.id]
        costs = (
            Wish(
                day=duty.day,
                shift=duty.shift,
                wanted=False,
                weight=unit * (toll * len(duty.covers) - say * taste.gain(duty)),
            )
            for duty in problem.duties
        )
        wishes = (replace(each, weight=unit * say * each.weight) for each in employee.wishes)
        rules = (*employee.rules, *spacing)
        return replace(employee, wishes=(*wishes, *costs), rules=rules, preferences=None)

    return replace(problem, employees=tuple(map(with_costs, problem.employees)))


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
