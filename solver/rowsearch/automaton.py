"""The rules on runs and weeks as an automaton, with a layer of states for each day."""

from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from solver.calendar import Calendar
from solver.problem import Employee
from solver.rowsearch.cells import price
from solver.rowsearch.menu import Array
from solver.rowsearch.weeks import Week, WeekDay, WeekRule, Weeks, step_week
from solver.rules import Run

ARC = np.dtype([("to", "i4"), ("cost", "f8")], align=True)


class Automaton(NamedTuple):
    """A row starts in state 0 of layer 0, and each day's option leads to the next layer."""

    arcs: Array
    """By day, state, and whether a duty is taken. The last day's arcs also pay for what follows."""
    on_duty: Array
    """By layer and state: 1 if a duty led here, 0 if a day off did, -1 for no state."""


class _State(NamedTuple):
    working: bool | None = None
    """None before the first known day."""
    grown: int = 0
    """The run's length as far as a shortest run cares."""
    length: int = 0
    """The same for a longest run."""
    answerable: bool = False
    """Whether this roster is to blame if the run is too long."""
    on_duty: bool = False
    was_lapsed: bool = False
    week: Week = Week()


class _Day(NamedTuple):
    worked: bool
    """In a fixed duty."""
    absent: bool
    inside: bool
    lapsed: bool
    """Without a contract."""


def build_automaton(employee: Employee, calendar: Calendar) -> Automaton:
    days, weeks = calendar.days, Weeks(employee, calendar)
    rules = tuple(rule for rule in employee.rules if isinstance(rule, Run))
    worked = {duty.day for duty in employee.fixed}
    absent = {absence.day for absence in employee.absences}
    lapsed = {absence.day for absence in employee.absences if absence.kind == "no-contract"}

    def facts(day: int) -> _Day:
        return _Day(day in worked, day in absent, 0 <= day < days, day in lapsed)

    # Only the last run of the history matters, and whether its start is known.
    first = -1
    while first > -employee.known_before and (first in worked) == (-1 in worked):
        first -= 1
    start = _State()
    for day in range(max(first, -employee.known_before), 0):
        start, _ = _step(rules, start, facts(day), duty=False)

    layers: list[tuple[_State, ...]] = [(start._replace(week=weeks.opening()),)]
    all_arcs = []
    for day in range(days):
        states, arcs = _layer(rules, weeks.rules, layers[-1], facts(day), weeks.day(day))
        layers.append(states)
        all_arcs.append(arcs)

    widest = max(map(len, layers))
    automaton = Automaton(np.zeros((days, widest, 2), ARC), np.full((days + 1, widest), -1, "i1"))
    for day, arcs in enumerate(all_arcs):
        automaton.arcs[day, : len(arcs)] = arcs
    for layer, states in enumerate(layers):
        automaton.on_duty[layer, : len(states)] = [state.on_duty for state in states]
    after = [facts(day) for day in range(days, days + employee.known_after)]
    costs = [
        _closing_cost(rules, each, after) + weeks.closing_cost(each.week) for each in layers[-1]
    ]
    closing = np.array(costs or [np.inf])
    automaton.arcs["cost"][-1] += closing[automaton.arcs["to"][-1]]
    return automaton


@lru_cache(maxsize=4096)
def _layer(
    rules: tuple[Run, ...],
    week_rules: tuple[WeekRule, ...],
    states: tuple[_State, ...],
    day: _Day,
    weekday: WeekDay,
) -> tuple[tuple[_State, ...], Array]:
    steps = []
    for state, duty in product(states, (False, True)):
        following, cost = _step(rules, state, day, duty=duty)
        week, week_cost = step_week(week_rules, state.week, weekday, duty=duty)
        steps.append((following._replace(week=week), cost + week_cost))
    reached = tuple(sorted({state for state, cost in steps if cost < np.inf}))
    arcs = [(reached.index(state) if cost < np.inf else 0, cost) for state, cost in steps]
    return reached, np.array(arcs, ARC).reshape(-1, 2)


def _closing_cost(rules: tuple[Run, ...], state: _State, after: list[_Day]) -> float:
    """Follow the fixed days until the run that holds the first of them has ended."""
    total = 0.0
    for day in after:
        state, cost = _step(rules, state, day, duty=False)
        total += cost
        if day.worked != after[0].worked:
            break
    return total


def _step(rules: tuple[Run, ...], state: _State, day: _Day, *, duty: bool) -> tuple[_State, float]:
    working = duty or day.worked
    apply = [rule for rule in rules if (rule.of == "work") == working]
    enough = max((rule.least or 0 for rule in apply), default=0)
    cost = 0.0
    if state.working is None:
        state = _State(working, grown=enough)
    elif state.working != working:
        for rule in () if day.lapsed else rules:
            if (rule.of == "work") == state.working and state.grown < (rule.least or 0):
                cost += price(rule) * ((rule.least or 0) - state.grown)
        state = _State(working, grown=enough if state.was_lapsed else 0)

    length, answerable = 0, False
    limits = [(rule.most, price(rule)) for rule in apply if rule.most is not None]
    if limits and (working or not day.absent):
        length = state.length + 1
        answerable = state.answerable or (duty if working else day.inside)
    if answerable:
        for most, weight in limits:
            if length > most:
                cost += weight * (1 if state.answerable else length - most)
        length = min(length, max(most for most, _ in limits))
    grown = enough if day.lapsed else min(state.grown + 1, enough)
    return _State(working, grown, length, answerable, duty, day.lapsed), cost
