"""Thomas's integer programme, with the rules that are linear in blocks.

It leaves the other rules out, so its optimum is a bound, and its roster has yet to be checked.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, pairwise

import highspy
import pulp

from solver.blocks.duties import single_blocks
from solver.blocks.prices import Prices
from solver.blocks.weights import JOINED, SPLIT
from solver.calendar import DAY
from solver.obstacles.supply import Supply
from solver.problem import Employee, Problem
from solver.rules import Rest, Total
from solver.watch import Watch
from solver.work import OFF, Duty, Roster

GAP = 0.01
BROKEN_MUST = 100
"""In gaps, for each block or hour that someone stays under their least."""


@dataclass(frozen=True)
class Relaxed:
    roster: Roster
    bound: float


def relaxed(problem: Problem, prices: Prices, watch: Watch) -> Relaxed | None:
    """None if the time ran out before it found a roster."""
    programme = _Programme(problem, prices)

    def listen(*event: highspy.cb.HighsCallbackInput) -> None:
        event[3].user_interrupt = watch.must_end()

    programme.model.solve(
        pulp.HiGHS(
            msg=False,
            timeLimit=watch.seconds_left,
            gapRel=0,
            gapAbs=GAP * prices.unit,
            callbackTuple=(listen, None),
            callbacksToActivate=[highspy.cb.HighsCallbackType.kCallbackMipInterrupt],
        )
    )
    info = programme.model.solverModel.getInfo()
    if info.primal_solution_status != highspy.kSolutionStatusFeasible:
        return None
    return Relaxed(programme.roster(), info.mip_dual_bound)


class _Programme:
    def __init__(self, problem: Problem, prices: Prices) -> None:
        self.model = pulp.LpProblem("blocks", pulp.LpMinimize)
        self._problem, self._prices, self._count = problem, prices, 0
        self._cost = pulp.LpAffineExpression()
        self._blocks = dict(sorted(single_blocks(problem).items(), key=lambda each: each[1].start))
        supply = Supply(problem)
        self._works = {
            each.id: self._person(
                each, [problem.duties[n] for n in sorted(supply.open_to[each.id])]
            )
            for each in problem.employees
        }
        for demand in problem.demands:
            crew = pulp.lpSum(works.get(demand.id, 0) for works in self._works.values())
            gap = self._variable(demand.under_cost) - self._variable(demand.over_cost)
            self.model += crew + gap == demand.wanted
        self.model += self._cost

    def roster(self) -> Roster:
        codes = {frozenset(duty.covers): duty.code for duty in self._problem.duties}
        roster = {}
        for who, works in self._works.items():
            held: list[set[str]] = [set() for _day in range(self._problem.days)]
            for key in (key for key, taken in works.items() if (taken.value() or 0) > 0.5):
                held[self._blocks[key].day].add(key)
            roster[who] = tuple(codes.get(frozenset(keys), OFF) for keys in held)
        return roster

    def _variable(
        self, cost: float, most: int | None = None, kind: str = "Continuous"
    ) -> pulp.LpVariable:
        self._count += 1
        variable = self.model.add_variable(f"x{self._count:07}", 0, most, kind)
        self._cost.addterm(variable, cost)
        return variable

    def _person(self, employee: Employee, duties: list[Duty]) -> dict[str, pulp.LpVariable]:
        """`duties` are those that are open to them."""
        possible = {key for duty in duties for key in duty.covers}
        works = {
            key: self._variable(self._prices.of(employee, block), 1, pulp.LpInteger)
            for key, block in self._blocks.items()
            if key in possible
        }
        for duty in duties:
            for key in duty.covers if employee.locked.get(duty.day) == duty.code else ():
                works[key].lowBound = 1
        together = {pair for duty in duties for pair in combinations(duty.covers, 2)}
        for keys, most in self._crowds(employee, list(works), together):
            self.model += pulp.lpSum(works[key] for key in keys) <= most
        for rule in employee.rules:
            if isinstance(rule, Total) and rule.of != "duties" and not (rule.shifts or rule.night):
                self._add_total(employee, rule, works)
        self._add_days(employee, works, duties)
        return works

    def _crowds(
        self, employee: Employee, keys: list[str], together: set[tuple[str, str]]
    ) -> Iterator[tuple[list[str], int]]:
        """Sets of blocks, each with how many of them one person can take."""
        assert self._problem.blocks is not None
        blocks, most = self._blocks, self._problem.blocks.most
        rests = (rule for rule in employee.rules if isinstance(rule, Rest) and rule.weight is None)
        rest = max((rule.shortest for rule in rests if rule.after is None), default=0)
        clock = self._problem.calendar.clock
        starts = {key: blocks[key].day * DAY + clock(blocks[key].start) for key in keys}
        for place, key in enumerate(keys):
            block, window = blocks[key], [key]
            for other in keys[place + 1 :]:
                if starts[other] - starts[key] < DAY:
                    window.append(other)
                elif blocks[other].start >= block.end + rest:
                    break
                if blocks[other].day == block.day:
                    if (key, other) not in together:
                        yield [key, other], 1
                elif blocks[other].start < block.end + rest:
                    yield [key, other], 1
            if len(window) > most:
                yield window, most

    def _add_total(
        self, employee: Employee, rule: Total, works: Mapping[str, pulp.LpVariable]
    ) -> None:
        calendar, size = self._problem.calendar, 60 if rule.of == "minutes" else 1
        amounts = {key: rule.amount(self._blocks[key], calendar) for key in works}
        known = range(-employee.known_before, calendar.days + employee.known_after)
        for first, last, fixed in rule.sums(employee.fixed, employee.absences, calendar):
            within = [key for key in works if first <= self._blocks[key].day <= last]
            total = pulp.LpAffineExpression((works[key], amounts[key]) for key in within)
            if rule.most is not None and sum(total.values()) > (room := max(rule.most - fixed, 0)):
                excess = 0 if rule.weight is None else self._variable(rule.weight / size)
                self.model += total - excess <= room
            is_due = first in known and last in known and (rule.least or 0) > fixed
            if is_due and not rule.is_excused(first, last, employee.absences):
                weight = BROKEN_MUST * self._prices.gap if rule.weight is None else rule.weight
                self.model += total + self._variable(weight / size) >= (rule.least or 0) - fixed

    def _add_days(
        self, employee: Employee, works: Mapping[str, pulp.LpVariable], duties: list[Duty]
    ) -> None:
        """Wishes for a day off, and adjacency: each block but a day's first joins or splits."""
        worth = self._prices.worth(employee)
        for wish in (each for each in employee.wishes if each.shift == OFF and each.wanted):
            unmet = self._variable(worth * wish.weight)
            for key in (key for key in works if self._blocks[key].day == wish.day):
                self.model += unmet >= works[key]
        if not (employee.painting and employee.painting.adjacent):
            return
        for day in range(self._problem.days):
            taken = pulp.lpSum(works[key] for key in works if self._blocks[key].day == day)
            self._cost += worth * SPLIT * taken
            self.model += self._variable(-worth * SPLIT, 1) <= taken
        for pair in dict.fromkeys(pair for duty in duties for pair in pairwise(duty.covers)):
            if self._blocks[pair[0]].end == self._blocks[pair[1]].start:
                joined = self._variable(-worth * (SPLIT + JOINED), 1)
                for key in pair:
                    self.model += joined <= works[key]
