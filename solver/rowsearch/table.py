"""The least cost from each day and state to the last day, under the rules that fit a table.

Whatever is left out only makes a row dearer, so every value is a lower bound.
"""

import numpy as np

from solver.rowsearch.compiled import STATE, RuleArrays
from solver.rowsearch.kernel import kernel_inline, kernel_inner
from solver.rowsearch.menu import Array
from solver.rowsearch.plan import Layout
from solver.rowsearch.scratch import Scratch


@kernel_inner
def _lower(values: Array, at: int, source: Array, start: int, count: int, cost: float) -> None:
    # Unsigned indices spare Numba its test for negative ones, which would stop vectorisation.
    extra, to, origin = np.float32(cost), np.uint64(at), np.uint64(start)
    for step in range(np.uint64(max(count, 0))):
        old, new = values[to + step], source[origin + step] + extra
        values[to + step] = new if new < old else old


@kernel_inner
def _lower_within(
    values: Array, at: int, source: Array, start: int, count: int, cost: float, barrier: Array
) -> None:
    extra, to, origin = np.float32(cost), np.uint64(at), np.uint64(start)
    for step in range(np.uint64(max(count, 0))):
        old, new = values[to + step], source[origin + step] + extra + barrier[step]
        values[to + step] = new if new < old else old


@kernel_inline
def _clear(values: Array, at: int, count: int) -> None:
    for step in range(np.uint64(max(count, 0))):
        values[np.uint64(at) + step] = np.inf


@kernel_inner
def _find_bands(layout: Layout, costs: Array, days: int, band: Array) -> None:
    """By layer, the places in a line that a legal row can pass through, from and up to."""
    major = layout.counters[0]
    band[0, 0] = band[0, 1] = 0
    for day in range(days):
        least, most = major.levels, 0
        for option in range(len(layout.tail)):
            if costs[day, 0, option] < np.inf:
                least = min(least, layout.steps[day, 1, option].rise)
                most = max(most, layout.steps[day, 0, option].rise)
        band[day + 1, 0], band[day + 1, 1] = band[day, 0] + least, band[day, 1] + most
    least, most = band[days, 0], band[days, 1]
    for day in range(days + 1):
        low = max(band[day, 0], layout.least - (most - band[day, 1]))
        high = min(band[day, 1], major.levels - 1 - (least - band[day, 0]))
        band[day, 0], band[day, 1] = low * major.stride, max(high + 1, low) * major.stride


@kernel_inner
def _find_live_lines(rules: RuleArrays, layout: Layout, costs: Array, is_live: Array) -> None:
    days, options = rules.cells.shape
    for line in range(min(layout.line[days, -1] + len(layout.order), len(is_live))):
        is_live[line] = False
    is_live[layout.line[0, rules.first_label[STATE]]] = True
    for day in range(days):
        for state in range(rules.on_duty.shape[1]):
            on_duty, reached = rules.on_duty[day, state], False
            if on_duty < 0:
                break
            for tail in range(len(layout.order) if on_duty else 1):
                reached |= is_live[layout.line[day, state] + tail]
            for option in range(options if reached else 0):
                arc = rules.arcs[day, state, min(option, 1)]
                if costs[day, 0, option] + arc.cost < np.inf:
                    is_live[layout.line[day + 1, arc.to] + layout.tail[option]] = True


@kernel_inner
def _by_head(rules: RuleArrays, layout: Layout, scratch: Scratch, day: int, state: int) -> None:
    """The best that each class of today's options leads to."""
    size, on_duty, band = len(layout.excess), rules.on_duty[day, state], scratch.band
    for head in range(layout.transition.shape[2]):
        scratch.is_open[head] = False
    for option in range(len(layout.tail)):
        arc = rules.arcs[day, state, min(option, 1)]
        cost = scratch.costs[day, on_duty, option] + arc.cost
        if cost == np.inf:
            continue
        head, step = layout.head[option], layout.steps[day, on_duty, option]
        if not scratch.is_open[head]:
            scratch.is_open[head] = True
            _clear(scratch.by_head, head * size + band[day, 0], band[day, 1] - band[day, 0])
        low = max(band[day, 0], band[day + 1, 0] - step.shift)
        count = min(band[day, 1], band[day + 1, 1] - step.shift) - low
        after = (layout.line[day + 1, arc.to] + layout.tail[option]) * size + low + step.shift
        if step.barrier:
            barrier = layout.barriers[step.barrier, low:]
            _lower_within(
                scratch.by_head, head * size + low, scratch.table, after, count, cost, barrier
            )
        else:
            _lower(scratch.by_head, head * size + low, scratch.table, after, count, cost)


@kernel_inner
def _by_tail(layout: Layout, scratch: Scratch, day: int, line: int, on_duty: bool) -> None:
    """A class of yesterday's options starts from its parent, which allows less than it does."""
    size, low = len(layout.excess), scratch.band[day, 0]
    count, table = scratch.band[day, 1] - low, scratch.table
    for tail in layout.order:
        if (tail and not on_duty) or not scratch.is_live[line + tail]:
            continue
        parent = layout.parent[tail] if on_duty else -1
        while parent >= 0 and not scratch.is_live[line + parent]:
            parent = layout.parent[parent]
        at = (line + tail) * size + low
        _clear(table, at, count)
        if parent >= 0:
            _lower(table, at, table, (line + parent) * size + low, count, 0.0)
        for head in range(layout.transition.shape[2]):
            cost = layout.transition[day, tail, head]
            inherited = np.inf if parent < 0 else layout.transition[day, parent, head]
            if scratch.is_open[head] and cost < inherited:
                _lower(table, at, scratch.by_head, head * size + low, count, cost)


@kernel_inner
def fill(rules: RuleArrays, layout: Layout, scratch: Scratch) -> float:
    """Fill the table backwards at `scratch.costs`. Returns its value for the whole row."""
    days, size, band = len(rules.cells), len(layout.excess), scratch.band
    _find_bands(layout, scratch.costs, days, band)
    for day in range(days + 1):
        if band[day, 0] == band[day, 1]:
            return np.inf
    _find_live_lines(rules, layout, scratch.costs, scratch.is_live)
    for day in range(days, -1, -1):
        for state in range(rules.on_duty.shape[1]):
            on_duty, line, reached = rules.on_duty[day, state], layout.line[day, state], False
            if on_duty < 0:
                break
            for each in range(line, line + (len(layout.order) if on_duty else 1)):
                reached |= scratch.is_live[each]
                if day == days and scratch.is_live[each]:
                    for at in range(band[day, 0], band[day, 1]):
                        scratch.table[each * size + at] = scratch.paid[at] + layout.shortfall[at]
            if reached and day < days:
                _by_head(rules, layout, scratch, day, state)
                _by_tail(layout, scratch, day, line, on_duty > 0)
    return scratch.table[layout.line[0, rules.first_label[STATE]] * size]


@kernel_inline
def ahead(layout: Layout, scratch: Scratch, layer: int, line: int, at: int) -> float:
    """The table's value, less what the steps so far have charged of it."""
    if not scratch.band[layer, 0] <= at < scratch.band[layer, 1]:
        return np.inf
    return scratch.table[line * len(layout.excess) + at] - scratch.paid[at]
