"""The rules on totals, weekends and Sundays, as limits on what the row adds."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

import numpy as np

from solver.calendar import SUNDAY
from solver.problem import Employee
from solver.rowsearch.cells import price
from solver.rowsearch.menu import Array, Menu
from solver.rowsearch.sums import Limit, Track
from solver.rules import Either, FreeSundays, Total, Weekends
from solver.rules.weekends import sunday_of, weekends_within

Summed = Total | Either | Weekends | FreeSundays


def limits_of(menu: Menu, employee: Employee, rule: Summed) -> Iterator[Limit]:
    if isinstance(rule, Total):
        return _totals(menu, employee, rule)
    if isinstance(rule, Either):
        return _either(menu, employee, rule)
    if isinstance(rule, Weekends):
        return _weekends(menu, employee, rule)
    return _sundays(menu, employee, rule)


def _track(menu: Menu, amounts: Array, joined: frozenset[int] = frozenset()) -> Track:
    """Rules that count the same thing share a track, so that their limits can be compared."""
    amounts = amounts.astype(np.int32)
    return menu.shared(("track", amounts.tobytes(), joined), lambda: Track(amounts, joined))


def _rooms(menu: Menu, employee: Employee, rule: Total) -> Iterator[tuple[int, int, int, Limit]]:
    """Each window's first and last day, what is fixed in it, and a limit without bounds."""
    calendar = menu.problem.calendar
    what = rule.of, rule.shifts, rule.weekdays, rule.night
    amounts = menu.of_duties(what, lambda duty: rule.amount(duty, calendar))
    track = menu.shared(("track of", what), lambda: _track(menu, amounts))
    weight = price(rule) / (60 if rule.of == "minutes" else 1)
    near = (duty for duty in employee.fixed if -rule.reach <= duty.day < calendar.days + rule.reach)
    # Most of a long rule's windows hold the whole period, and differ only in what is fixed.
    unbounded = cache(lambda first, last: Limit(track=track, first=first, last=last, weight=weight))
    for first, last, base in rule.sums(near, employee.absences, calendar):
        yield first, last, base, unbounded(max(first, 0), min(last, calendar.days - 1))


def _totals(menu: Menu, employee: Employee, rule: Total) -> Iterator[Limit]:
    seen = set()
    for first, last, base, limit in _rooms(menu, employee, rule):
        if rule.weight is None and rule.least is None:
            if (limit.first, limit.last, base) in seen:
                continue  # the same must again
            seen.add((limit.first, limit.last, base))
        known = first >= -employee.known_before and last < menu.problem.days + employee.known_after
        if rule.least is not None and known and not rule.is_excused(first, last, employee.absences):
            limit = replace(limit, least=max(rule.least - base, 0))
        if rule.most is not None:
            toll = limit.weight * (base - rule.most) if base > rule.most else 0
            limit = replace(limit, most=max(rule.most - base, 0), toll=toll)
        yield limit


def _either(menu: Menu, employee: Employee, rule: Either) -> Iterator[Limit]:
    sides = [
        [
            replace(limit, most=(total.most or 0) - base, weight=np.inf)
            for *_, base, limit in _rooms(menu, employee, total)
        ]
        for total in (rule.one, rule.other)
    ]
    for one, other in zip(*sides, strict=True):
        if one.most >= 0 and other.most >= 0:
            yield replace(other, unless=one)
        # Where what is fixed has passed one total, the other is an ordinary limit.
        if one.most < 0:
            yield replace(other, most=max(other.most, 0))
        if other.most < 0:
            yield replace(one, most=max(one.most, 0))


def _weekends(menu: Menu, employee: Employee, rule: Weekends) -> Iterator[Limit]:
    calendar = menu.problem.calendar
    worked = {duty.day for duty in employee.fixed}

    def track_of(weekends: list[tuple[int, ...]]) -> Track:
        days = tuple(day for weekend in weekends for day in weekend if day in calendar)
        amounts = np.zeros(menu.shape, np.int32)
        amounts[list(days), 1:] = 1
        sundays = frozenset(day for day in days if day - 1 in days)
        return _track(menu, amounts, sundays)

    for first, last in rule.window.spans(calendar):
        weekends = weekends_within(calendar, first, last)
        free = [days for days in weekends if worked.isdisjoint(days)]
        room = rule.most - (len(weekends) - len(free))
        limit = Limit(
            track=track_of(free),
            first=max(first, 0),
            last=min(last, calendar.days - 1),
            most=max(room, 0),
            weight=price(rule),
        )
        yield limit
        if room < 0:
            # Fixed duties pass the limit alone, and any weekend duty here takes the blame for it.
            yield replace(limit, track=track_of(weekends), weight=0, toll=price(rule) * -room)


def _sundays(menu: Menu, employee: Employee, rule: FreeSundays) -> Iterator[Limit]:
    calendar = menu.problem.calendar
    taken = {sunday_of(duty, calendar) for duty in employee.fixed} - {None}
    touched = menu.of_duties("sundays", lambda duty: sunday_of(duty, calendar) is not None)
    sundays = frozenset(day for day in range(calendar.days) if calendar.weekday(day) == SUNDAY)
    is_new = [day + SUNDAY - calendar.weekday(day) not in taken for day in range(calendar.days)]
    any_sunday = _track(menu, touched)
    new_sunday = _track(menu, touched * np.array(is_new)[:, None], sundays - {0})
    for first, last in rule.window.spans(calendar):
        room = rule.weeks - rule.least - len(taken.intersection(range(first + SUNDAY, last + 1, 7)))
        if room <= len(sundays):
            track, last = new_sunday if room >= 0 else any_sunday, min(last, calendar.days - 1)
            yield Limit(track=track, first=max(first, 0), last=last, most=max(room, 0))
