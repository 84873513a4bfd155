"""Limits on a sum over a window of days: hours, shifts, weekends and changed days alike."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

import numpy as np

from solver.rowsearch.menu import FAR, Array

ENTRY = np.dtype(
    [
        *(
            (name, "i4")
            for name in ("limit", "track", "slot", "least", "most", "slowest", "fastest")
        ),
        *((name, "i4") for name in ("gate", "other_slot", "other_gate")),
        *((name, "f8") for name in ("weight", "toll", "scale")),
        *((name, "?") for name in ("joined", "closes")),
    ],
    align=True,
)
"""One limit on one of its days. `least` is what must be there by now for the rest to suffice, and
`slowest` and `fastest` are where an even pace towards the two bounds would be. An either-or
fails when this sum passes its `gate` and the one in `other_slot` has passed `other_gate`."""


@dataclass(frozen=True, eq=False)
class Track:
    """What each cell adds to a sum."""

    amounts: Array
    joined: frozenset[int] = frozenset()
    """Days that add nothing if the day before added something: a weekend counts once."""

    @cached_property
    def largest(self) -> int:
        return int(self.amounts.max())

    def along(self, row: Array) -> Array:
        """What each day of a row adds."""
        amounts = self.amounts[np.arange(len(row)), row]
        if self.joined:
            days = np.fromiter(self.joined, int)
            amounts[days[amounts[days - 1] > 0]] = 0
        return amounts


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
    unless: "Limit | None" = None
    """`most` may be passed as long as this limit, on the same days, is not."""

    @property
    def has_bounds(self) -> bool:
        return self.least > 0 or self.most < FAR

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
        limits = _tightest(limits)
        whole = [each for each in limits if (each.first, each.last) == (0, len(allowed) - 1)]
        self._caps = {
            each.track: each for each in whole if each.weight == np.inf and not each.unless
        }
        # Changed days come first, and so have slot 0.
        self.limits = [changes] if changes else []
        self._gates: dict[int, tuple[int, int]] = {}
        self.binding = sorted(filter(self._can_bind, limits), key=lambda each: each.first)
        for limit in self.binding:
            if limit.unless:
                # Both sums are only counted. The second judges them.
                self._gates[len(self.limits) + 1] = limit.most, limit.unless.most
                self.limits.append(replace(limit.unless, most=FAR))
                limit = replace(limit, most=FAR, unless=None)
            self.limits.append(limit)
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
        entries["gate"] = FAR
        for number, (limit, span, end) in enumerate(zip(self.limits, days, ends, strict=True)):
            part = entries[end - len(span) : end]
            peaks = self.peaks(limit.track)[span]
            so_far = peaks.cumsum()
            part["limit"] = number
            part["track"], part["slot"] = self.tracks.index(limit.track), self.slots[number]
            part["least"] = limit.least - (so_far[-1] - so_far)
            part["most"], part["weight"], part["toll"] = limit.most, limit.weight, limit.toll
            share = so_far / max(so_far[-1], 1)
            part["slowest"], part["fastest"] = limit.least * share, np.ceil(limit.most * share)
            part["scale"] = 1 / max(peaks.max(), 1)
            if limit.track.joined:
                part["joined"][1:] = [day in limit.track.joined for day in span[1:]]
            part["closes"][-1] = number + 1 not in self._gates
            if number in self._gates:
                part["gate"], part["other_gate"] = self._gates[number]
                part["other_slot"] = self.slots[number - 1]
        order = np.argsort(day_of, kind="stable")
        return entries[order], np.searchsorted(day_of[order], np.arange(len(self.allowed) + 1))

    def _can_bind(self, limit: Limit) -> bool:
        most = self.peaks(limit.track)[limit.first : limit.last + 1].sum()
        if (cap := self._caps.get(limit.track)) and cap is not limit:
            most = min(most, cap.most)
        if limit.unless and not self._can_bind(limit.unless):
            return False
        return bool(limit.least > 0 or most > limit.most)


def _tightest(limits: list[Limit]) -> list[Limit]:
    """Merge the musts on one sum: long windows differ mostly in days outside the period."""
    musts: dict[tuple[Track, int, int], Limit] = {}
    for limit in limits:
        if limit.weight == np.inf and not limit.unless:
            key = limit.track, limit.first, limit.last
            if other := musts.get(key):
                least, most = max(limit.least, other.least), min(limit.most, other.most)
                limit = replace(limit, least=least, most=most)
            musts[key] = limit
    return [*musts.values(), *(limit for limit in limits if limit.weight < np.inf or limit.unless)]
