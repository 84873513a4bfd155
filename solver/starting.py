"""A row for everyone to start from: their proposal, mended if need be, or one made for them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from solver.completion import with_comforts
from solver.cover import Cover
from solver.problem import Employee
from solver.rowsearch import CompiledRules, RowSearch, compile_rules, judge
from solver.rowsearch.menu import Array, Menu
from solver.rules import Rule, Run, StandIn, WholeWeekends

# In gaps: a changed day outweighs whatever it could do for the cover, and a must outweighs that.
CHANGED_DAY = 20
PINNED_DAY = 200
BROKEN_MUST = 2_000


def legal_proposal(rules: CompiledRules, employee: Employee) -> Array | None:
    if employee.proposal is None or not rules.menu.options.keys() >= set(employee.proposal):
        return None
    row = rules.menu.encode(employee.proposal)
    return row if judge(rules, row[None])[0] < np.inf else None


def first_row(cover: Cover, employee: Employee) -> Array:
    """The legal row with the fewest changes that serves the gaps best, or else a best effort."""
    menu, gap = cover.menu, cover.cheapest_gap
    costs = cover.prices(employee) + menu.wish_costs(employee)
    attempts = []
    if employee.proposal is None:
        attempts.append(with_comforts(menu, employee, scale=gap / 100))
        within = np.inf
    else:
        unit = max(gap, np.abs(costs).max())
        costs += unit * CHANGED_DAY * menu.changes(employee.proposal)
        costs += gap / 100 * menu.other_codes(employee.proposal)
        pinned = list(employee.pinned)
        costs[pinned] += unit * PINNED_DAY * menu.changes(employee.proposal)[pinned]
        gap, within = unit, unit * CHANGED_DAY / 2
    for attempt in chain(attempts, _concessions(menu, employee, gap * BROKEN_MUST)):
        row = RowSearch(compile_rules(menu, attempt)).best(costs, within=within)
        if row is not None:
            return row
    return np.zeros(menu.problem.days, np.int16)


def _concessions(menu: Menu, employee: Employee, weight: float) -> Iterator[Employee]:
    """Pins give way first, then impossible locks, then house rules and contracts, then locks.

    The law, absences and skills never do: the empty row keeps them all.
    """
    yield employee
    if employee.pinned:
        employee = replace(employee, pinned=())
        yield employee
    possible = compile_rules(menu, replace(employee, rules=())).allowed
    locked = {day: code for day, code in employee.locked.items() if possible[day].any()}
    if locked != employee.locked:
        employee = replace(employee, locked=locked)
        yield employee
    employee = replace(employee, rules=tuple(_softened(rule, weight) for rule in employee.rules))
    yield employee
    yield replace(employee, locked={})


def _softened(rule: Rule, weight: float) -> Rule:
    asks_for_work = isinstance(rule, Run | WholeWeekends) or getattr(rule, "least", None)
    is_law = (rule.source and not asks_for_work) or not rule.can_be_should
    if is_law or rule.weight is not None or isinstance(rule, StandIn):
        return rule
    return replace(rule, weight=weight)
