"""A narrow search forwards, which the table guides and every rule holds."""

import numpy as np

from solver.rowsearch.compiled import LAST_DAY, LAST_OPTION, STATE, SUMS, RuleArrays
from solver.rowsearch.kernel import kernel_inline, kernel_inner
from solver.rowsearch.menu import Array
from solver.rowsearch.plan import Layout
from solver.rowsearch.scratch import Scratch
from solver.rowsearch.table import ahead
from solver.rowsearch.walk import take_step


@kernel_inner
def _sink(heap: Array, promise: Array, at: int, size: int) -> None:
    item = heap[at]
    while 2 * at + 1 < size:
        child = 2 * at + 1
        if child + 1 < size and promise[heap[child + 1]] < promise[heap[child]]:
            child += 1
        if promise[item] <= promise[heap[child]]:
            break
        heap[at] = heap[child]
        at = child
    heap[at] = item


@kernel_inline
def _is_new(seen: Array, slots: int, labels: Array, number: int, fields: int) -> bool:
    """Enter a label in the hash table `seen`, unless its like is there."""
    code = 0
    for field in range(fields):
        code = code * 1_000_003 + labels[number, field]
    at = ((code * 2_654_435_761) >> 16 & 0xFFFFFF) % slots
    while seen[at] >= 0:
        same = True
        for field in range(fields):
            same &= labels[seen[at], field] == labels[number, field]
        if same:
            return False
        at = (at + 1) % slots
    seen[at] = number
    return True


@kernel_inline
def _off_pace(rules: RuleArrays, label: Array, day: int) -> float:
    """By how many duties the musts' sums are too early or too late, which the table cannot see."""
    duties = 0.0
    for number in range(rules.first_entry[day], rules.first_entry[day + 1]):
        entry = rules.entries[number]
        if entry.weight == np.inf and not entry.closes:
            total = label[SUMS + entry.slot]
            duties += entry.scale * max(total - entry.fastest, entry.slowest - total, 0)
    return duties


@kernel_inline
def _tilt(rules: RuleArrays, prices: Array, label: Array, day: int, option: int) -> float:
    """What the prices add to the step from `label`. A window that closes gives its own back."""
    yesterday, tilt = label[LAST_OPTION] if label[LAST_DAY] == day - 1 else 0, 0.0
    for number in range(rules.first_entry[day], rules.first_entry[day + 1]):
        entry = rules.entries[number]
        price = prices[entry.limit]
        if price.price and entry.closes:
            tilt += price.price * (price.bound - label[SUMS + entry.slot])
        elif price.price and not (entry.joined and rules.amounts[day - 1, yesterday, entry.track]):
            tilt += price.price * rules.amounts[day, option, entry.track]
    return tilt


@kernel_inner
def _list_candidates(
    rules: RuleArrays, layout: Layout, scratch: Scratch, day: int, alive: int, cutoff: float
) -> tuple[int, float]:
    """Put each `parent * options + option` on the heap, with what the table promises of it."""
    options, now, waiting, dropped = len(layout.tail), day % 2, 0, np.inf
    for parent in range(alive):
        label = scratch.labels[now, parent]
        on_duty, here = rules.on_duty[day, label[STATE]], scratch.place[now, parent]
        tail = layout.tail[label[LAST_OPTION]] if on_duty else 0
        so_far = scratch.spent[now, parent] + scratch.tilt[now, parent] - scratch.paid[here]
        for option in range(options):
            arc, step = (
                rules.arcs[day, label[STATE], min(option, 1)],
                layout.steps[day, on_duty, option],
            )
            cost = (
                scratch.costs[day, on_duty, option] + arc.cost + layout.barriers[step.barrier, here]
            )
            cost += layout.transition[day, tail, layout.head[option]]
            if cost == np.inf:
                continue
            line, at = layout.line[day + 1, arc.to] + layout.tail[option], here + step.shift
            value = ahead(layout, scratch, day + 1, line, at)
            if value == np.inf:
                continue
            promise = so_far + cost + value + scratch.paid[at]
            if promise >= cutoff:
                dropped = min(dropped, promise)
                continue
            scratch.heap[waiting] = parent * options + option
            scratch.promise[parent * options + option] = promise
            waiting += 1
    for top in range(waiting // 2 - 1, -1, -1):
        _sink(scratch.heap, scratch.promise, top, waiting)
    return waiting, dropped


@kernel_inner
def beam(
    rules: RuleArrays,
    layout: Layout,
    scratch: Scratch,
    costs: Array,
    change_costs: Array,
    prices: Array,
    worth: float,
    width: int,
    cutoff: float,
    pacing: float,
) -> tuple[int, float]:
    """Keep the most promising labels of each day, and write the rows that reach the end.

    `pacing` holds back the labels whose sums grow unevenly. Returns the number of rows, which are
    cheapest first, and the least promise dropped.
    """
    days, options = costs.shape
    fields, labels, heap, promise = (
        len(rules.first_label),
        scratch.labels,
        scratch.heap,
        scratch.promise,
    )
    for field in range(fields):
        labels[0, 0, field] = rules.first_label[field]
    scratch.spent[0, 0], scratch.tilt[0, 0], scratch.place[0, 0] = 0, -worth, 0
    is_priced = False
    for limit in layout.priced:
        is_priced |= prices[limit.limit].price != 0
    alive, dropped = 1, np.inf

    for day in range(days):
        now, then = day % 2, 1 - day % 2
        waiting, too_dear = _list_candidates(rules, layout, scratch, day, alive, cutoff)
        for slot in range(4 * width):
            scratch.seen[slot] = -1
        alive, dropped = 0, min(dropped, too_dear)
        # A promise starts as the table's, and is made exact only if it reaches the top of the heap.
        while waiting and alive < width:
            candidate = heap[0]
            parent, option = candidate // options, candidate % options
            before, label = labels[now, parent], labels[then, alive]
            for field in range(fields):
                label[field] = before[field]
            total = scratch.spent[now, parent] + costs[day, option]
            total += take_step(rules, label, day, option)
            exact, tilt = total, scratch.tilt[now, parent]
            step = layout.steps[day, rules.on_duty[day, before[STATE]], option]
            at = scratch.place[now, parent] + step.shift
            if total < np.inf:
                if len(change_costs) and rules.amounts[day, option, 0]:
                    total += change_costs[before[SUMS] + 1] - change_costs[before[SUMS]]
                if is_priced:
                    tilt += _tilt(rules, prices, before, day, option)
                exact = total
                if day < days - 1:
                    line = layout.line[day + 1, label[STATE]] + layout.tail[option]
                    exact += tilt + ahead(layout, scratch, day + 1, line, at)
                    if pacing:
                        exact += pacing * _off_pace(rules, label, day)
            if promise[candidate] + 1e-3 < exact < cutoff:
                promise[candidate] = exact
            else:
                if exact >= cutoff:
                    dropped = min(dropped, exact)
                # Of equal labels only the cheapest goes on, but all finished rows are of use.
                elif day == days - 1 or _is_new(
                    scratch.seen, 4 * width, labels[then], alive, fields
                ):
                    scratch.spent[then, alive], scratch.tilt[then, alive] = total, tilt
                    scratch.came_from[day, alive], scratch.place[then, alive] = candidate, at
                    alive += 1
                waiting -= 1
                heap[0] = heap[waiting]
            _sink(heap, promise, 0, waiting)
        if waiting:
            dropped = min(dropped, promise[heap[0]])
        if not alive:
            return 0, dropped

    for number in range(alive):
        scratch.totals[number] = scratch.spent[days % 2, number]
        parent = number
        for day in range(days - 1, -1, -1):
            scratch.rows[number, day] = scratch.came_from[day, parent] % options
            parent = scratch.came_from[day, parent] // options
    return alive, dropped
