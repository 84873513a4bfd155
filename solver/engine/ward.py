"""The problem as the engine sees it: what each row costs its owner, and what the cover costs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import fmean

import numpy as np

from solver.checker import check_row
from solver.completion import with_comforts
from solver.cover import Cover
from solver.engine.worth import USUAL_UTILITY, Worth
from solver.kudos import precedence
from solver.liking import USUAL_WISH, days_per_utility, hurts, utility_of, wish_costs
from solver.method import Settings
from solver.problem import Employee, Problem
from solver.rowsearch import CompiledRules, RowSearch, compile_rules, judge
from solver.rowsearch.menu import Array
from solver.rules import StandIn
from solver.work import Roster

CHANGED_DAY = 0.01
"""In gaps, for someone's first changed day at the mean of kudos."""
LAST_DAY_EXTRA = 0.2
"""Each further day costs more, the last that may change by so much. That spreads the changes."""
TIE_BREAK = 0.02
"""In changed days: for a wish, a person too many, or a comfort, where there are proposals."""
SHIFT_SWING = 0.1
"""From scratch, in the least cost of cover: a shift at its worst instead of its best."""
TABLE_BUDGET = 400_000
LONG_PERIOD = 91
"""Beyond so many days, a whole row is too slow to search."""


@dataclass(frozen=True)
class Person:
    employee: Employee
    rules: CompiledRules
    costs: Array
    """By day and option."""
    change_costs: Array
    """By the number of changed days, beyond what `costs` holds. Empty without a limit on them."""
    changed: Array
    covers: Array
    worth: Worth | None = None
    """Of their utility, where a roster is made from preferences. It is no sum over the cells."""

    def costs_near(self, row: Array) -> Array:
        """The costs, with the worth of utility made linear at this row."""
        if self.worth is None:
            return self.costs
        return self.costs + self.worth.pull(row) * self.worth.losses

    @cached_property
    def search(self) -> RowSearch:
        return RowSearch(self.rules, budget=TABLE_BUDGET)

    def changes(self, row: Array) -> int:
        return int(self.changed[np.arange(len(row)), row].sum())

    def cost(self, row: Array) -> float:
        """Infinite if the row is illegal."""
        shoulds = judge(self.rules, row[None])[0]
        if shoulds < np.inf and len(self.change_costs):
            shoulds += self.change_costs[self.changes(row)]
        if self.worth:
            shoulds += self.worth.cost(row)
        return float(self.costs[np.arange(len(row)), row].sum() + shoulds)


@dataclass(frozen=True)
class Rows:
    """A roster, and its cost. It never changes, so threads may share it."""

    options: Array
    """By person and day."""
    own: Array
    gaps: Array
    cost: float


class Ward:
    def __init__(
        self, cover: Cover, settings: Settings, start: Array, multipliers: Sequence[float] = ()
    ) -> None:
        """Someone whose starting row is illegal has no other, and keeps it.

        `multipliers` are on each person's utility, where the roster is made from preferences.
        """
        self.menu = menu = cover.menu
        self.problem = menu.problem
        self.cover = cover
        self.is_long = menu.problem.days > LONG_PERIOD
        self.keeps_proposals = keeps_proposals(menu.problem, settings)
        self.by_preferences = by_preferences(menu.problem, settings)
        self._settings = settings
        self.day = CHANGED_DAY * cover.cheapest_gap
        self.under = cover.under_costs
        self.over = self._as_tie_break(cover.over_costs)
        people = zip(menu.problem.employees, start, multipliers or [1] * len(start), strict=True)
        self.people = [self._person(*each) for each in people]
        own = np.array([person.cost(row) for person, row in zip(self.people, start, strict=True)])
        self.movable = np.flatnonzero(own < np.inf)
        self.start = self.rows(start, np.where(own < np.inf, own, 0))

    def rows(self, options: Array, own: Array) -> Rows:
        days = np.arange(self.problem.days)
        gaps = self.cover.wanted.copy()
        for person, row in zip(self.people, options, strict=True):
            np.subtract.at(gaps, person.covers[days, row], 1)
        cost = own.sum() + self.under @ gaps.clip(0) + self.over @ (-gaps).clip(0)
        return Rows(options, own, gaps, float(cost))

    def roster(self, rows: Rows) -> Roster:
        pairs = zip(self.problem.employees, rows.options, strict=True)
        return {employee.id: self.menu.decode(row) for employee, row in pairs}

    def short(self, rows: Rows) -> int:
        return int(rows.gaps[: self.cover.nothing].clip(0).sum())

    def changes(self, rows: Rows) -> int:
        return sum(map(Person.changes, self.people, rows.options))

    @property
    def cells(self) -> int:
        return len(self.movable) * self.problem.days

    @cached_property
    def has_whole_costs(self) -> bool:
        has_shoulds = any(rule.weight for each in self.people for rule in each.employee.rules)
        costs = (self.under, self.over, *(each.costs for each in self.people))
        is_plain = not (has_shoulds or self.keeps_proposals or self.by_preferences)
        return is_plain and all((each % 1 == 0).all() for each in costs)

    @property
    def is_convex(self) -> bool:
        """Only then does a bound on the costs made linear hold for the true ones."""
        return not (self.by_preferences and self._settings.weighting == "square")

    @cached_property
    def least_cover_cost(self) -> float:
        costs = np.concatenate([self.under, self.over])
        return float(min(costs[costs > 0], default=1))

    @cached_property
    def grain(self) -> float:
        """No roster is better than another by less, or if it is, it does not matter."""
        return 1.0 if self.has_whole_costs else self.fine / 20

    @cached_property
    def fine(self) -> float:
        """The size of the small costs, by which rosters with equal cover differ."""
        if self.keeps_proposals:
            return self.day
        if self.by_preferences:
            return SHIFT_SWING * self.least_cover_cost / 2
        small = np.concatenate([self.over, *(np.ptp(each.costs, axis=1) for each in self.people)])
        return float(min(small[small > 0], default=self.day) + self.day) / 2

    def _as_tie_break(self, costs: Array) -> Array:
        """Where there are proposals, no wish or surplus may outweigh a changed day."""
        if not self.keeps_proposals:
            return costs
        return TIE_BREAK * self.day * costs / max(costs.max(initial=0) / USUAL_WISH, 1)

    def _person(self, employee: Employee, row: Array, multiplier: float) -> Person:
        menu, proposal = self.menu, employee.proposal
        costs = self._as_tie_break(wish_costs(menu, employee))
        changed = menu.changes(proposal) if proposal else np.zeros(menu.shape, bool)
        change_costs, limit, worth = np.zeros(0), None, None
        if self.keeps_proposals and proposal:
            # What the rules or the planner forced may be past the limit already.
            forced = int(changed[np.arange(len(row)), row].sum())
            limit = max(self._settings.most_changes(menu.problem.days), forced)
            day = self.day * precedence(employee.kudos, self._settings.weighting)
            costs += day * hurts(menu, employee) + self._as_tie_break(
                menu.other_codes(employee.adjusted or proposal) / 2
            )
            extras = LAST_DAY_EXTRA * np.arange(limit) / max(limit - 1, 1)
            change_costs = day * np.append(0, extras.cumsum())
            employee = _without_waived_shoulds(menu.problem, employee)
            if menu.problem.has_preferences:
                hours = day * days_per_utility(menu, employee)
                shoulds = utility_of(menu, employee).hour_rules(hours, beyond=proposal)
                employee = replace(employee, rules=(*employee.rules, *shoulds))
        elif self.keeps_proposals:
            employee = with_comforts(menu, employee, scale=TIE_BREAK * self.day / 2)
        elif self.by_preferences:
            costs, (employee, worth) = np.zeros(menu.shape), self._valued(employee, multiplier)
        rules = compile_rules(menu, employee, most_changes=limit)
        covers = self.cover.covers(employee)
        return Person(employee, rules, costs, change_costs, changed, covers, worth)

    def _valued(self, employee: Employee, multiplier: float) -> tuple[Employee, Worth | None]:
        """Whoever stated nothing gets what most people want, where that costs the others little."""
        menu, swing = self.menu, SHIFT_SWING * self.least_cover_cost
        utility = utility_of(menu, employee)
        if not utility.says_something:
            return with_comforts(menu, employee, scale=swing / 50), None
        shifts = self._usual_shifts
        scale = multiplier * swing * shifts
        worth = Worth.of(menu, employee, self._settings.weighting, shifts=shifts, scale=scale)
        shoulds = utility.hour_rules(worth.slope(USUAL_UTILITY))
        return replace(employee, rules=(*employee.rules, *shoulds)), worth

    @cached_property
    def _usual_shifts(self) -> float:
        return fmean(utility_of(self.menu, each).shifts for each in self.problem.employees)


def by_preferences(problem: Problem, settings: Settings) -> bool:
    return problem.has_preferences and not keeps_proposals(problem, settings)


def keeps_proposals(problem: Problem, settings: Settings) -> bool:
    return not settings.from_scratch and any(each.proposal for each in problem.employees)


def _without_waived_shoulds(problem: Problem, employee: Employee) -> Employee:
    """Nobody is moved to keep a should that they chose to break."""
    if all(rule.weight is None for rule in employee.rules):
        return employee
    shoulds = tuple(rule for rule in employee.rules if rule.weight is not None)
    found = check_row(problem, replace(employee, rules=shoulds), employee.proposal or ())
    waived = {violation.rule for violation in found}
    rules = (
        rule
        for rule in employee.rules
        if rule.weight is None or isinstance(rule, StandIn) or (rule.id or rule.kind) not in waived
    )
    return replace(employee, rules=tuple(rules))
