"""What can be said of one cell, or of two on days that follow each other."""

from functools import partial
from typing import NamedTuple

import numpy as np

from solver.problem import Employee
from solver.rowsearch.menu import FAR, Array, Menu
from solver.rules import Length, Rest, Rotation, StandIn, Succession
from solver.rules.base import Statement

TIMES = np.dtype(
    [(name, "i4") for name in ("start", "end", "clock", "nights", "fixed_end", "fixed_start")]
)
"""A duty, the end of the fixed duty before it, and the start of the one after it. A day off
ends at midnight."""


class Transitions(NamedTuple):
    """The least that one option costs after another. Options that behave alike are merged."""

    tail: Array
    """For each option, its class as yesterday's. Class 0 holds the day off."""
    head: Array
    """For each option, its class as today's."""
    cost: Array
    """By today, tail and head."""
    order: Array
    parent: Array
    """The tails, strictest first, and for each an earlier one that never costs less, or -1."""


def price(rule: Statement) -> float:
    """The cost of being one unit out. Throughout the search, infinite means illegal."""
    return np.inf if rule.weight is None else rule.weight


def cell_costs(menu: Menu, employee: Employee) -> Array:
    """What each option costs on each day, whatever the rest of the row holds."""
    calendar = menu.problem.calendar
    allowed = menu.exists & menu.open_to(employee.places)
    for absence in employee.absences:
        for day in (absence.day - 1, absence.day):
            if day in calendar:
                allowed[day, 1:] &= menu.end[day, 1:] <= calendar.minute(absence.day)
    for duty in menu.problem.duties if employee.painting else ():
        if employee.has_ruled_out(duty, calendar):
            allowed[duty.day, menu.options[duty.code]] = False
    if employee.adjusted:
        pinned = menu.problem.pins_of(employee)
        allowed[pinned] &= ~menu.changes(employee.adjusted)[pinned]
    for day, code in employee.locked.items():
        allowed[day] &= menu.admitted(code)

    rest = max((rule.shortest for rule in _rests(employee) if rule.weight is None), default=0)
    opens, closes = calendar.minute(0), menu.end.max()
    for duty in employee.fixed:
        if duty.end + rest > opens and duty.start - rest < closes:
            clear = (menu.start >= duty.end + rest) | (menu.end + rest <= duty.start)
            allowed[:, 1:] &= clear[:, 1:]
    return np.where(allowed, _duty_costs(menu, employee) + _edge_costs(menu, employee), np.inf)


def _duty_costs(menu: Menu, employee: Employee) -> Array:
    costs = np.zeros(menu.shape)
    for rule in employee.rules:
        if isinstance(rule, Length):
            excess = menu.of_duties(rule, partial(rule.measure, calendar=menu.problem.calendar))
            costs[excess > rule.most] += price(rule) * (excess[excess > rule.most] - rule.most) / 60
        elif isinstance(rule, StandIn) and rule.skill in employee.skills:
            costs[:, menu.in_skill(rule.place)] += price(rule)
    return costs


def _edge_costs(menu: Menu, employee: Employee) -> Array:
    """Of the first and last day, against this team's duties on the days beside them."""
    calendar, costs = menu.problem.calendar, np.zeros(menu.shape)
    here = [duty for duty in employee.fixed if not duty.elsewhere]
    before = [duty for duty in here if duty.day == -1]
    after = [duty for duty in here if duty.day == calendar.days]
    for rule in employee.rules:
        if isinstance(rule, Succession):
            for duty in before:
                costs[0, menu.among(rule.then)] += price(rule) if duty.shift == rule.first else 0
            for duty in after:
                costs[-1, menu.among((rule.first,))] += (
                    price(rule) if duty.shift in rule.then else 0
                )
        elif isinstance(rule, Rotation):
            clocks = _clocks(menu)[:, 1:]
            if before:
                latest = calendar.clock(max(duty.start for duty in before))
                costs[0, 1:][clocks[0] < latest] += price(rule)
            if after:
                earliest = calendar.clock(min(duty.start for duty in after))
                costs[-1, 1:][clocks[-1] > earliest] += price(rule)
    return costs


def _clocks(menu: Menu) -> Array:
    return menu.of_duties("clock", lambda duty: menu.problem.calendar.clock(duty.start))


def rotation_cost(employee: Employee) -> float:
    return float(sum(price(rule) for rule in employee.rules if isinstance(rule, Rotation)))


def duty_times(menu: Menu, employee: Employee, nights: Array) -> Array:
    fixed = sorted((duty.start, duty.end) for duty in employee.fixed)
    starts = np.array([*(start for start, _ in fixed), FAR])
    ends = np.array([-FAR, *(end for _, end in fixed)])
    place = np.searchsorted(starts, menu.start)
    times = np.empty(menu.shape, TIMES)
    times["start"], times["end"], times["nights"] = menu.start, menu.end, nights
    times["end"][:, 0] = [menu.problem.calendar.minute(day + 1) for day in range(len(times))]
    times["clock"] = _clocks(menu) if rotation_cost(employee) else 0
    times["fixed_end"], times["fixed_start"] = ends[place], starts[place]
    return times


def rest_limits(employee: Employee) -> Array:
    """Rows of minutes and the cost of each minute too few. The first forbids an overlap."""
    limits = [(rule.shortest, price(rule) / 60) for rule in _rests(employee)]
    return np.array([(0, np.inf), *limits], float)


def successions(menu: Menu, employee: Employee) -> Array:
    """The cost of each option, by column, on the day after each other, by row."""
    rules = tuple(rule for rule in employee.rules if isinstance(rule, Succession))

    def build() -> Array:
        costs = np.zeros((len(menu.codes),) * 2)
        for rule in rules:
            costs[np.ix_(menu.among((rule.first,)), menu.among(rule.then))] += price(rule)
        return costs

    return menu.shared(("successions", rules), build)


def transitions(menu: Menu, employee: Employee) -> Transitions:
    rules = tuple(rule for rule in employee.rules if isinstance(rule, Rest | Rotation | Succession))

    def build() -> Transitions:
        follow, rests = successions(menu, employee), rest_limits(employee)
        costs = np.zeros((menu.shape[0], *follow.shape), np.float32)
        rest = menu.start[1:, None, 1:] - menu.end[:-1, 1:, None]
        both = menu.exists[1:, None, 1:] & menu.exists[:-1, 1:, None]
        for minutes, weight in rests:
            short = both & (rest < minutes)
            costs[1:, 1:, 1:][short] += weight * (minutes - rest[short])
        for rule in rules:
            if isinstance(rule, Rest) and rule.after:
                after_night = menu.nights(rule.after)[:-1, 1:, None]
                costs[1:, 1:, 1:][both & after_night & (rest < rule.shortest)] = np.inf
            elif isinstance(rule, Rotation):
                backwards = _clocks(menu)[1:, None, 1:] < _clocks(menu)[:-1, 1:, None]
                costs[1:, 1:, 1:][both & backwards] += price(rule)
        costs[1:] += follow
        tail, tails = _classes(costs.transpose(1, 0, 2))
        head, heads = _classes(costs.transpose(2, 0, 1))
        costs = np.ascontiguousarray(costs[:, tails][:, :, heads])
        return Transitions(tail, head, costs, *_parents(costs))

    return menu.shared(("transitions", rules), build)


def _parents(costs: Array) -> tuple[Array, Array]:
    order = np.argsort(-np.minimum(costs, 1e6).sum(axis=(0, 2), dtype=float), kind="stable")
    parent = np.full(len(order), -1, np.int32)
    for place, tail in enumerate(order):
        for other in order[:place]:
            if (costs[:, other] >= costs[:, tail]).all():
                parent[tail] = other
    return order.astype(np.int32), parent


def _classes(items: Array) -> tuple[Array, Array]:
    """The class of each item, and one item of each class."""
    seen: dict[bytes, int] = {}
    classes = np.array([seen.setdefault(item.tobytes(), len(seen)) for item in items], np.int32)
    return classes, np.unique(classes, return_index=True)[1]


def _rests(employee: Employee) -> list[Rest]:
    return [rule for rule in employee.rules if isinstance(rule, Rest) and rule.after is None]
