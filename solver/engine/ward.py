"""The problem as the engine sees it: what each row costs its owner, and what the cover costs."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.checker import check_row
from solver.completion import with_comforts
from solver.cover import Cover
from solver.method import Settings
from solver.problem import MEAN_KUDOS, Employee, Problem
from solver.rowsearch import CompiledRules, RowSearch, compile_rules, judge
from solver.rowsearch.menu import Array
from solver.rules import StandIn

CHANGED_DAY = 0.01
"""In gaps, for someone's first changed day at the mean of kudos."""
LAST_DAY_EXTRA = 0.2
"""Each further day costs more, the last that may change by so much. That spreads the changes."""
TIE_BREAK = 0.02
"""In changed days: for a wish, a person too many, or a comfort, where there are proposals."""
USUAL_WISH = 3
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
    def __init__(self, cover: Cover, settings: Settings, start: Array) -> None:
        """Someone whose starting row is illegal has no other, and keeps it."""
        self.menu = menu = cover.menu
        self.problem = menu.problem
        self.cover = cover
        self.is_long = menu.problem.days > LONG_PERIOD
        self.keeps_proposals = keeps_proposals(menu.problem, settings)
        self.day = CHANGED_DAY * cover.cheapest_gap
        self.under = cover.under_costs
        self.over = self._as_tie_break(cover.over_costs)
        most = settings.most_changes(menu.problem.days)
        pairs = zip(menu.problem.employees, start, strict=True)
        self.people = [self._person(employee, row, most) for employee, row in pairs]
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

    @property
    def cells(self) -> int:
        return len(self.movable) * self.problem.days

    @cached_property
    def has_whole_costs(self) -> bool:
        has_shoulds = any(rule.weight for each in self.people for rule in each.employee.rules)
        costs = (self.under, self.over, *(each.costs for each in self.people))
        return not (has_shoulds or self.keeps_proposals) and all((c % 1 == 0).all() for c in costs)

    @cached_property
    def grain(self) -> float:
        """No roster is better than another by less, or if it is, it does not matter."""
        return 1.0 if self.has_whole_costs else self.fine / 20

    @cached_property
    def fine(self) -> float:
        """The size of the small costs, by which rosters with equal cover differ."""
        if self.keeps_proposals:
            return self.day
        small = np.concatenate([self.over, *(np.ptp(each.costs, axis=1) for each in self.people)])
        return float(min(small[small > 0], default=self.day) + self.day) / 2

    def _as_tie_break(self, costs: Array) -> Array:
        """Where there are proposals, no wish or surplus may outweigh a changed day."""
        if not self.keeps_proposals:
            return costs
        return TIE_BREAK * self.day * costs / max(costs.max(initial=0) / USUAL_WISH, 1)

    def _person(self, employee: Employee, row: Array, most: int) -> Person:
        menu, proposal = self.menu, employee.proposal
        costs = self._as_tie_break(menu.wish_costs(employee))
        changed = menu.changes(proposal) if proposal else np.zeros(menu.shape, bool)
        change_costs, limit = np.zeros(0), None
        if self.keeps_proposals and proposal:
            # What the rules or the planner forced may be past the limit already.
            limit = max(most, int(changed[np.arange(len(row)), row].sum()))
            day = self.day * (employee.kudos + 1) / (MEAN_KUDOS + 1)
            costs += day * changed + self._as_tie_break(menu.other_codes(proposal) / 2)
            extras = LAST_DAY_EXTRA * np.arange(limit) / max(limit - 1, 1)
            change_costs = day * np.append(0, extras.cumsum())
            employee = _without_waived_shoulds(menu.problem, employee)
        elif self.keeps_proposals:
            employee = with_comforts(menu, employee, scale=TIE_BREAK * self.day / 2)
        rules = compile_rules(menu, employee, most_changes=limit)
        return Person(employee, rules, costs, change_costs, changed, self.cover.covers(employee))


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
