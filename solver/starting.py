"""A row for everyone to start from: their proposal, mended if need be, or one made for them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, product

import numpy as np

from solver.completion import with_comforts
from solver.cover import Cover
from solver.liking import wish_costs
from solver.method import Settings
from solver.problem import Employee
from solver.rowsearch import CompiledRules, RowSearch, compile_rules, judge
from solver.rowsearch.menu import Array, Menu
from solver.rules import Rule, Run, StandIn, WholeWeekends

# In gaps: a changed day outweighs whatever it could do for the cover, and a must outweighs that.
CHANGED_DAY = 20
PINNED_DAY = 200
BROKEN_MUST = 2_000
LONG_WINDOW = 91
MENDED_DAY = 5
"""A day changed for a must of the team: less than that must, and more than any gap."""


def starting_rows(cover: Cover, settings: Settings, *, rough: bool = False) -> Array:
    """Options by person and day, which are added to the cover.

    It runs to its end whatever the clock says, since before it there is no roster to return.
    `rough` rows, for those with nothing to keep, are quick to make and meant to be replaced.
    """
    menu, employees = cover.menu, cover.menu.problem.employees
    rows: dict[str, Array] = {}
    for each in employees:
        if each.proposal and (row := _legal_proposal(compile_rules(menu, each), each)) is not None:
            rows[each.id] = row
            cover.add(each, row)
    # Those with nothing to keep come last, when the gaps are known.
    for each in sorted(employees, key=lambda each: each.proposal is None):
        if each.id not in rows:
            row = _rough_row(cover, each) if rough and not each.proposal else None
            rows[each.id] = _first_row(cover, each) if row is None else row
            cover.add(each, rows[each.id])
    _mend_team_musts(cover, rows, settings.most_changes(menu.problem.days))
    return np.array([rows[each.id] for each in employees], np.int16).reshape(-1, menu.problem.days)


def _rough_row(cover: Cover, employee: Employee) -> Array | None:
    """Aimed at the deepest gaps, so that all of them fill up evenly."""
    prices = 0.5 - cover.gaps
    prices[cover.nothing :] = 0
    costs = wish_costs(cover.menu, employee) / 10 + prices[cover.covers(employee)].sum(axis=2)
    rules = compile_rules(cover.menu, employee)
    search = RowSearch(rules)
    for row in search.search(_rationed(rules, costs), width=4).rows:
        return row
    return search.best(costs)


def _rationed(rules: CompiledRules, costs: Array) -> Array:
    """The costs, with a long period's weekends and capped shifts barred on all but their best days.

    Left to itself, a beam spends them all in the first months.
    """
    costs = np.where(rules.allowed, costs, np.inf)
    for limit in rules.sums.binding:
        track = limit.track
        if limit.weight == np.inf and track.largest == 1 and limit.last - limit.first > LONG_WINDOW:
            least = np.where(track.amounts, costs, np.inf).min(axis=1)
            days = [day for day in range(limit.first, limit.last + 1) if least[day] < np.inf]
            turns = np.cumsum([day not in track.joined or day - 1 not in days for day in days]) - 1
            kept = np.argsort(np.bincount(turns.astype(int), least[days]), kind="stable")[
                : limit.most
            ]
            for day in np.array(days, int)[~np.isin(turns, kept)]:
                costs[day, track.amounts[day] > 0] = np.inf
    return costs


def _mend_team_musts(cover: Cover, rows: dict[str, Array], most_changes: int) -> None:
    """Within the kept share if that can be done. Whoever has the fewest kudos goes first."""
    menu, gap = cover.menu, cover.cheapest_gap
    ordered = sorted(menu.problem.employees, key=lambda each: (bool(each.proposal), each.kudos))
    for limit, employee in product((most_changes, None), ordered):
        before, old = cover.broken_musts, rows[employee.id]
        if not before:
            return
        if not np.isin(
            cover.covers(employee), np.flatnonzero(cover.is_must & (cover.gaps > 0))
        ).any():
            continue
        cover.remove(employee, old)
        costs = cover.prices(employee, musts=True) + wish_costs(menu, employee)
        costs += MENDED_DAY * gap * menu.changes(menu.decode(old))
        row = RowSearch(compile_rules(menu, employee, most_changes=limit)).best(costs, within=gap)
        if row is not None:
            cover.add(employee, row)
            if cover.broken_musts < before:
                rows[employee.id] = row
                continue
            cover.remove(employee, row)
        cover.add(employee, old)


def _legal_proposal(rules: CompiledRules, employee: Employee) -> Array | None:
    if employee.adjusted is None or not rules.menu.options.keys() >= set(employee.adjusted):
        return None
    row = rules.menu.encode(employee.adjusted)
    return row if judge(rules, row[None])[0] < np.inf else None


def _first_row(cover: Cover, employee: Employee) -> Array:
    """The legal row with the fewest changes that serves the gaps best, or else a best effort."""
    menu, gap = cover.menu, cover.cheapest_gap
    costs = cover.prices(employee) + wish_costs(menu, employee)
    attempts = []
    if employee.adjusted is None:
        attempts.append(with_comforts(menu, employee, scale=gap / 100))
        within = np.inf
    else:
        unit = max(gap, np.abs(costs).max())
        costs += unit * CHANGED_DAY * menu.changes(employee.adjusted)
        costs += gap / 100 * menu.other_codes(employee.adjusted)
        pinned = list(employee.pinned)
        costs[pinned] += unit * PINNED_DAY * menu.changes(employee.adjusted)[pinned]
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
