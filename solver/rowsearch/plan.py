"""The shape of one person's table: which sums it counts, and which get a price instead."""

from math import ceil, prod
from typing import NamedTuple

import numpy as np

from solver.rowsearch.compiled import CompiledRules
from solver.rowsearch.menu import Array
from solver.rowsearch.sums import Limit, Track

LARGEST = 32_000_000
"""The most values in a table with one counter. Rows rarely reach their hours without it."""
MOST_MINORS = 4
FINE = 96
"""A counter with more levels is rounded to a larger unit, if one is nearly right for all duties."""
ROUNDING = 0.02

COUNTER = np.dtype([(name, "i4") for name in ("slot", "unit", "levels", "stride")])
STEP = np.dtype([(name, "i4") for name in ("rise", "shift", "barrier")])
"""What an option adds: to the major counter, to the place in a line, and to which minor ones."""
PRICED = np.dtype([(name, "i4") for name in ("limit", "track", "first", "last", "least", "most")])


class Layout(NamedTuple):
    """A table has a line for each (layer, state, tail), and in it a value for each set of levels.

    Counters are sums over all the days. The major one lies outermost, so that the levels which a
    row can reach are one stretch of a line. The minor ones rise by at most 1 a day.
    """

    line: Array
    """By layer and state: the line of tail 0. A state after a day off has no other."""
    tail: Array
    head: Array
    transition: Array
    order: Array
    parent: Array
    counters: Array
    least: int
    """The major level at which a legal row ends, at the least."""
    steps: Array
    """By day, whether the day before had a duty, and option."""
    barriers: Array
    """For each set of minor counters, infinite where one of them cannot rise."""
    excess: Array
    shortfall: Array
    changes: Array
    """By place in a line: what the shoulds on the counters cost, and the changed days."""
    priced: Array
    """The musts that no counter holds."""
    joined: Array
    """By track and day: whether a duty on the day before makes this one free."""


class _Counter(NamedTuple):
    track: Track
    limits: list[Limit]
    slot: int
    unit: int
    levels: int
    least: int = 0


def make_layout(rules: CompiledRules, budget: int) -> Layout:
    """With the counters that fit `budget` values."""
    sums, transitions = rules.sums, rules.transitions
    sizes = np.choose(rules.arrays.on_duty + 1, [0, 1, transitions.cost.shape[1]])
    major, *minors = chosen = _choose_counters(rules, int(sizes.sum()), budget)
    strides = [prod(each.levels for each in chosen[number + 1 :]) for number in range(len(chosen))]
    places = np.arange(major.levels * strides[0])

    days, options = rules.allowed.shape
    steps = np.zeros((days, 2, options), STEP)
    barriers = np.zeros((1 << len(minors), len(places)), np.float32)
    excess, shortfall = np.zeros((2, len(places)))
    changes = np.zeros(len(places), np.int32)
    for number, (counter, stride) in enumerate(zip(chosen, strides, strict=True)):
        rises = np.repeat(_rounded(counter.track.amounts, counter.unit)[:, None], 2, axis=1)
        rises[list(counter.track.joined), 1] = 0
        steps["shift"] += rises * stride
        levels = places // stride % counter.levels
        if number == 0:
            steps["rise"] = rises
        else:
            steps["barrier"] |= (rises > 0) << (number - 1)
            with_it = np.arange(len(barriers)) >> (number - 1) & 1 == 1
            barriers[np.ix_(with_it, levels == counter.levels - 1)] = np.inf
        for limit in counter.limits:
            if number or limit.weight < np.inf:
                excess += limit.excess_costs(levels * counter.unit)
                shortfall += limit.shortfall_costs(levels * counter.unit)
        if counter.slot == 0 and rules.most_changes is not None:
            changes[:] = levels

    counted = {id(limit) for counter in chosen for limit in counter.limits}
    priced = [
        (number, sums.tracks.index(limit.track), limit.first, limit.last, limit.least, limit.most)
        for number, limit in enumerate(sums.limits)
        if limit.weight == np.inf and id(limit) not in counted and limit.has_bounds
    ]
    joined = np.zeros((len(sums.tracks), days), bool)
    for number, track in enumerate(sums.tracks):
        joined[number, list(track.joined)] = True
    counters = zip(chosen, strides, strict=True)
    return Layout(
        line=(sizes.cumsum().reshape(sizes.shape) - sizes).astype(np.int32),
        tail=transitions.tail,
        head=transitions.head,
        transition=transitions.cost,
        order=transitions.order,
        parent=transitions.parent,
        counters=np.array([(c.slot, c.unit, c.levels, stride) for c, stride in counters], COUNTER),
        least=major.least,
        steps=steps,
        barriers=barriers,
        excess=excess,
        shortfall=shortfall,
        changes=changes,
        priced=np.array(priced, PRICED),
        joined=joined,
    )


def _choose_counters(rules: CompiledRules, lines: int, budget: int) -> list[_Counter]:
    sums, last = rules.sums, len(rules.allowed) - 1
    whole: dict[Track, list[tuple[Limit, int]]] = {}
    for limit, slot in zip(sums.limits, sums.slots, strict=True):
        if (limit.first, limit.last) == (0, last) and limit.has_bounds:
            whole.setdefault(limit.track, []).append((limit, slot))
    found = [_counter(rules, track, limits) for track, limits in whole.items()]

    def urgency(counter: _Counter) -> tuple[bool, bool, bool, int]:
        """A beam mends an excess on its own far better than a shortfall."""
        is_changes = counter.slot == 0 and rules.most_changes is not None
        has_least = any(each.least for each in counter.limits)
        return has_least, is_changes, bool(counter.track.joined), -counter.levels

    major = _Counter(Track(np.zeros(rules.allowed.shape, np.int32)), [], -1, 1, 1)
    minors: list[_Counter] = []
    size = lines
    for counter in sorted(found, key=urgency, reverse=True):
        is_first = size == lines
        if size * counter.levels > (LARGEST if is_first and urgency(counter)[0] else budget):
            continue
        if counter.track.largest == 1 and not is_first and len(minors) < MOST_MINORS:
            minors.append(counter)
        elif major.slot < 0:
            major = counter
        else:
            continue
        size *= counter.levels
    return [major, *minors]


def _counter(rules: CompiledRules, track: Track, limits: list[tuple[Limit, int]]) -> _Counter:
    musts = [limit for limit, _ in limits if limit.weight == np.inf]
    least = max((limit.least for limit in musts), default=0)
    most = min([int(rules.sums.peaks(track).sum()), *(limit.most for limit in musts)])
    amounts = np.unique(track.amounts[rules.allowed])
    amounts = amounts[amounts > 0]
    unit = int(np.gcd.reduce(amounts)) or 1
    lowest, highest = ceil(least / unit), most // unit
    if highest > FINE and len(musts) == len(limits):
        # Bounds that are wider by the worst rounding keep the table a lower bound.
        units = np.arange(amounts[0], unit, -1)
        ratios = _rounded(amounts, units[:, None]) * units[:, None] / amounts
        for at in np.flatnonzero(np.ptp(ratios, axis=1) <= ROUNDING)[:1]:
            unit = int(units[at])
            lowest = ceil(least * ratios[at].min() / unit - 1e-9)
            highest = int(most * ratios[at].max() / unit + 1e-9)
    counted = [limit for limit, _ in limits]
    return _Counter(track, counted, limits[0][1], unit, max(highest, 0) + 1, lowest)


def _rounded(amounts: Array, unit: int | Array) -> Array:
    return (amounts + unit // 2) // unit
