"""The least cost from each day and state to the period's end, under the rules that fit a table.

Whatever is left out only makes a row dearer, so every value is a lower bound.
"""

from typing import NamedTuple

import numpy as np

from solver.rowsearch.cells import transitions
from solver.rowsearch.compiled import CompiledRules, RuleArrays
from solver.rowsearch.kernel import kernel
from solver.rowsearch.menu import Array
from solver.rowsearch.sums import Limit, Track

LARGEST = 32_000_000
"""The most values in a table with one counter. Rows rarely reach their hours without it."""

COUNTER = np.dtype([(name, "i8") for name in ("slot", "unit", "levels", "stride")])


class Layout(NamedTuple):
    """A table has a line for each (layer, state, tail), and in it a value for each set of levels.

    Counters are sums over the whole period, in units of their greatest common divisor. The first
    has the most levels and lies innermost, so that the loops over it vectorise.
    """

    line: Array
    """By layer and state: the line of tail 0. A state after a day off has no other."""
    tail: Array
    head: Array
    transition: Array
    counters: Array
    rises: Array
    """Levels added, by day, whether the day before had a duty, option and counter."""
    band: Array
    """By layer: the first counter's levels, from and up to, that a legal row can pass through."""


class Plan:
    """Chooses the counters that fit `budget` values, and knows what their levels cost."""

    def __init__(self, rules: CompiledRules, budget: int) -> None:
        arrays, days = rules.arrays, rules.menu.problem.days
        tail, head, transition = transitions(rules.menu, rules.employee)
        sizes = np.choose(arrays.on_duty + 1, [0, 1, transition.shape[1]])
        self.lines = int(sizes.sum())
        chosen = _choose_counters(rules, self.lines, budget)
        levels = [each.levels for each in chosen]
        self.size = int(np.prod(levels))
        strides = np.cumprod([1, *levels[:-1]])
        counters = [
            (each.slot, each.unit, each.levels, stride)
            for each, stride in zip(chosen, strides, strict=True)
        ]

        rises = np.zeros((days, 2, len(tail), len(chosen)), np.int32)
        self.excess, self.shortfall = np.zeros((2, self.size))
        self.changes = np.zeros(self.size, int)
        for number, (each, stride) in enumerate(zip(chosen, strides, strict=True)):
            rises[..., number] = each.track.amounts[:, None] // each.unit
            rises[list(each.track.joined), 1, :, number] = 0
            sums = np.arange(self.size) // stride % each.levels * each.unit
            for limit in each.limits:
                self.excess += limit.excess_costs(sums)
                self.shortfall += limit.shortfall_costs(sums)
            if each.slot == 0 and rules.most_changes is not None:
                self.changes = sums

        inner = chosen[0]
        reach = np.append(0, (rises[:, 0, :, 0] * rules.allowed).max(axis=1).cumsum())
        least = max((each.least for each in inner.limits if each.weight == np.inf), default=0)
        band = np.stack([least // inner.unit - (reach[-1] - reach), reach + 1], axis=1)
        self.layout = Layout(
            line=sizes.cumsum().reshape(sizes.shape) - sizes,
            tail=tail,
            head=head,
            transition=transition,
            counters=np.array(counters, COUNTER),
            rises=rises,
            band=band.clip(0, inner.levels),
        )


class _Counter(NamedTuple):
    track: Track
    limits: list[Limit]
    slot: int
    unit: int
    levels: int


def _choose_counters(rules: CompiledRules, lines: int, budget: int) -> list[_Counter]:
    sums, last = rules.sums, rules.menu.problem.days - 1
    found: dict[Track, _Counter] = {}
    for limit, slot in zip(sums.limits, sums.slots, strict=True):
        if (limit.first, limit.last) != (0, last):
            continue
        track = limit.track
        if track not in found:
            unit = int(np.gcd.reduce(track.amounts[rules.allowed])) or 1
            found[track] = _Counter(track, [], slot, unit, sums.peaks(track).sum() // unit + 1)
        counter = found[track]
        counter.limits.append(limit)
        if limit.weight == np.inf:
            levels = min(counter.levels, limit.most // counter.unit + 1)
            found[track] = counter._replace(levels=levels)

    def urgency(counter: _Counter) -> tuple[bool, ...]:
        """A beam mends an excess on its own far better than a shortfall."""
        is_changes = counter.slot == 0 and rules.most_changes is not None
        return any(each.least for each in counter.limits), is_changes, bool(counter.track.joined)

    chosen: list[_Counter] = []
    size = lines
    for counter in sorted(found.values(), key=lambda c: (urgency(c), -c.levels), reverse=True):
        if size * counter.levels <= (budget if chosen or not urgency(counter)[0] else LARGEST):
            chosen.append(counter)
            size *= counter.levels
    idle = _Counter(Track(np.zeros(rules.menu.shape, np.int32)), [], -1, 1, 1)
    return sorted(chosen, key=lambda counter: -counter.levels) or [idle]


@kernel
def fill(rules: RuleArrays, layout: Layout, costs: Array, ending: Array, table: Array) -> None:
    """Fill `table` backwards from `ending`, the cost of each set of levels after the last day."""
    days, options = costs.shape
    tails, heads = layout.transition.shape[1:]
    size, inner = len(ending), layout.counters[0].levels
    by_head = np.empty((heads, size), np.float32)
    open_head = np.empty(heads, np.bool_)
    live_tail = np.empty(tails, np.bool_)
    for line in range(layout.line[days, 0], len(table)):
        for at in range(size):
            table[line, at] = ending[at]

    for day in range(days - 1, -1, -1):
        low, high = layout.band[day, 0], layout.band[day, 1]
        live_tail[:] = False
        for option in range(1, options):
            if costs[day - 1, option] < np.inf:
                live_tail[layout.tail[option]] = True
        for state in range(rules.on_duty.shape[1]):
            on_duty = rules.on_duty[day, state]
            if on_duty < 0:
                break
            open_head[:] = False
            for option in range(options):
                arc = rules.arcs[day, state, min(option, 1)]
                cost = costs[day, option] + arc.cost
                if cost == np.inf:
                    continue
                head = layout.head[option]
                if not open_head[head]:
                    open_head[head] = True
                    by_head[head, :] = np.inf
                after = table[layout.line[day + 1, arc.to] + layout.tail[option]]
                rises = layout.rises[day, on_duty, option]
                count = min(high, inner - rises[0]) - low
                for outer in range(0, size, inner):
                    shift = rises[0]
                    for number in range(1, len(rises)):
                        counter = layout.counters[number]
                        level = outer // counter.stride % counter.levels + rises[number]
                        shift += rises[number] * counter.stride if level < counter.levels else size
                    if shift < size:
                        _relax(by_head[head], outer + low, after, outer + low + shift, count, cost)
            for tail in range(tails if on_duty else 1):
                if on_duty and not live_tail[tail]:
                    continue
                values = table[layout.line[day, state] + tail]
                values[:] = np.inf
                for head in range(heads):
                    cost = layout.transition[day, tail, head]
                    if open_head[head] and cost < np.inf:
                        count = size - inner + high - low
                        _relax(values, low, by_head[head], low, count, np.float64(cost))


@kernel
def _relax(values: Array, at: int, source: Array, start: int, count: int, cost: float) -> None:
    # Unsigned indices spare Numba its test for negative ones, which would stop vectorisation.
    extra, to, origin = np.float32(cost), np.uint64(at), np.uint64(start)
    for step in range(np.uint64(max(count, 0))):
        old, new = values[to + step], source[origin + step] + extra
        values[to + step] = new if new < old else old
