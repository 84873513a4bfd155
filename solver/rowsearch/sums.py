"""Limits on a sum over a window of days: hours, shifts, weekends and changed days alike."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from solver.problem import Employee
from solver.rowsearch.cells import FAR, price
from solver.rowsearch.menu import Array, Menu
from solver.rules import Total, Weekends
from solver.rules.weekends import weekends_within

ENTRY = np.dtype(
    [
        *((name, "i4") for name in ("track", "slot", "least", "most", "slowest", "fastest")),
        *((name, "f8") for name in ("weight", "toll", "scale")),
        *((name, "?") for name in ("joined", "closes")),
    ],
    align=True,
)
"""One limit on one of its days. `least` is what must be there by now for the rest to suffice, and
`slowest` and `fastest` are where an even pace towards the two bounds would be."""


@dataclass(frozen=True, eq=False)
class Track:
    """What each cell adds to a sum."""

    amounts: Array
    joined: frozenset[int] = frozenset()
    """Days that add nothing after a duty on the day before: a weekend counts once."""


@dataclass(frozen=True, kw_only=True)
class Limit:
    """Bounds on what the row adds to a track from day `first` to `last`, fixed duties taken off."""

    track: Track
    first: int
    last: int
    least: int = 0
    most: int = FAR
    weight: float = np.inf
    """For each unit out."""
    toll: float = 0
    """Once, on passing `most`."""

    def added_by(self, row: Array) -> int:
        days = np.arange(self.first, self.last + 1)
        amounts = self.track.amounts[days, row[days]]
        amounts[1:][np.isin(days[1:], list(self.track.joined)) & (row[days[:-1]] > 0)] = 0
        return int(amounts.sum())

    def excess_costs(self, sums: Array) -> Array:
        costs = np.zeros(len(sums))
        over = sums > self.most
        costs[over] = self.toll + self.weight * (sums[over] - self.most)
        return costs

    def shortfall_costs(self, sums: Array) -> Array:
        costs = np.zeros(len(sums))
        under = sums < self.least
        costs[under] = self.weight * (self.least - sums[under])
        return costs


class Sums:
    """The limits that can bind, laid out by day. Limits that share no day share a slot."""

    def __init__(self, limits: list[Limit], allowed: Array, changes: Limit | None) -> None:
        self.allowed = allowed
        self._peaks: dict[Track, Array] = {}
        binding = [each for each in _tightest(limits) if each.least > 0 or self._can_pass(each)]
        # Changed days come first, and so have slot 0.
        self.limits = [changes] if changes else []
        self.limits += sorted(binding, key=lambda each: each.first)
        self.tracks = list(dict.fromkeys(limit.track for limit in self.limits))
        self.slots: list[int] = []
        busy_until: list[int] = []
        for limit in self.limits:
            free = (slot for slot, day in enumerate(busy_until) if day < limit.first)
            slot = next(free, len(busy_until))
            busy_until[slot : slot + 1] = [limit.last]
            self.slots.append(slot)
        self.width = len(busy_until)

    def peaks(self, track: Track) -> Array:
        """The most that each day can add."""
        if track not in self._peaks:
            self._peaks[track] = (track.amounts * self.allowed).max(axis=1)
        return self._peaks[track]

    def amounts(self) -> Array:
        """By day, option and track."""
        amounts = np.zeros((*self.allowed.shape, len(self.tracks)), np.int32)
        for number, track in enumerate(self.tracks):
            amounts[:, :, number] = track.amounts
        return amounts

    def entries(self) -> tuple[Array, Array]:
        """All entries in order of day, and where each day's begin."""
        days = [np.arange(limit.first, limit.last + 1) for limit in self.limits]
        day_of = np.concatenate([np.zeros(0, int), *days])
        entries = np.zeros(len(day_of), ENTRY)
        ends = accumulate(map(len, days))
        for limit, slot, span, end in zip(self.limits, self.slots, days, ends, strict=True):
            part = entries[end - len(span) : end]
            peaks = self.peaks(limit.track)[span]
            so_far = peaks.cumsum()
            part["track"], part["slot"] = self.tracks.index(limit.track), slot
            part["least"] = limit.least - (so_far[-1] - so_far)
            part["most"], part["weight"], part["toll"] = limit.most, limit.weight, limit.toll
            share = so_far / max(so_far[-1], 1)
            part["slowest"], part["fastest"] = limit.least * share, np.ceil(limit.most * share)
            part["scale"] = 1 / max(peaks.max(), 1)
            if limit.track.joined:
                part["joined"][1:] = [day in limit.track.joined for day in span[1:]]
            part["closes"][-1] = True
        order = np.argsort(day_of, kind="stable")
        return entries[order], np.searchsorted(day_of[order], np.arange(len(self.allowed) + 1))

    def _can_pass(self, limit: Limit) -> bool:
        return bool(self.peaks(limit.track)[limit.first : limit.last + 1].sum() > limit.most)


def limits_of(menu: Menu, employee: Employee, rule: Total | Weekends) -> Iterator[Limit]:
    if isinstance(rule, Total):
        return _totals(menu, employee, rule)
    return _weekends(menu, employee, rule)


def _fixed_amounts(employee: Employee, rule: Total, calendar) -> Counter[int]:
    """By day, what counts whatever the row holds."""
    by_day: Counter[int] = Counter()
    for duty in employee.fixed:
        by_day[duty.day] += rule.amount(duty, calendar)
    for absence in employee.absences if rule.with_absence else ():
        by_day[absence.day] += absence.credit
    return by_day


def _totals(menu: Menu, employee: Employee, rule: Total) -> Iterator[Limit]:
    def build() -> Track:
        counted = menu.among(rule.shifts) if rule.shifts else menu.shifts != ""
        amounts = menu.paid if rule.of == "minutes" else menu.exists
        return Track((amounts * counted).astype(np.int32))

    track = menu.shared(("track", rule.of, rule.shifts), build)
    days = menu.problem.days
    weight = price(rule) / (60 if rule.of == "minutes" else 1)
    spans = list(rule.window.spans(menu.problem.calendar))
    by_day, origin = _fixed_amounts(employee, rule, menu.problem.calendar), spans[0][0]
    before = [0, *accumulate(by_day.get(day, 0) for day in range(origin, spans[-1][1] + 1))]
    for first, last in spans:
        base = before[last + 1 - origin] - before[first - origin]
        limit = Limit(track=track, first=max(first, 0), last=min(last, days - 1), weight=weight)
        known = first >= -employee.known_before and last < days + employee.known_after
        if rule.least is not None and known:
            limit = replace(limit, least=max(rule.least - base, 0))
        if rule.most is not None:
            toll = weight * (base - rule.most) if base > rule.most else 0
            limit = replace(limit, most=max(rule.most - base, 0), toll=toll)
        yield limit


def _weekends(menu: Menu, employee: Employee, rule: Weekends) -> Iterator[Limit]:
    calendar = menu.problem.calendar
    worked = {duty.day for duty in employee.fixed}

    def track_of(weekends: list[tuple[int, ...]]) -> Track:
        days = tuple(day for weekend in weekends for day in weekend if day in calendar)
        amounts = np.zeros(menu.shape, np.int32)
        amounts[list(days), 1:] = 1
        sundays = frozenset(day for day in days if day - 1 in days)
        return menu.shared(("weekends", days), lambda: Track(amounts, sundays))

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


def _tightest(limits: list[Limit]) -> list[Limit]:
    """Merge the musts on one sum: long windows differ mostly in days outside the period."""
    musts: dict[tuple[Track, int, int], Limit] = {}
    for limit in limits:
        if limit.weight == np.inf:
            key = limit.track, limit.first, limit.last
            if other := musts.get(key):
                least, most = max(limit.least, other.least), min(limit.most, other.most)
                limit = replace(limit, least=least, most=most)
            musts[key] = limit
    return [*musts.values(), *(limit for limit in limits if limit.weight < np.inf)]
