"""Walking forwards through the days under every rule: to judge rows, and to find good ones."""

import numpy as np

from solver.rowsearch.compiled import LAST_DAY, LAST_OPTION, STATE, SUMS, RuleArrays
from solver.rowsearch.kernel import kernel, kernel_inline
from solver.rowsearch.menu import FAR, Array
from solver.rowsearch.spacing import admit, admit_fixed
from solver.rowsearch.table import Layout


@kernel_inline
def _rest_cost(rests: Array, minutes: int) -> float:
    cost = 0.0
    for rule in range(len(rests)):
        if minutes < rests[rule, 0]:
            cost += rests[rule, 1] * (rests[rule, 0] - minutes)
    return cost


@kernel_inline
def _is_spaced(rules: RuleArrays, label: Array, day: int, option: int) -> bool:
    spacing, fixed, at = rules.spacing, rules.fixed, rules.memory_at
    if option:
        duty = rules.times[day, option]
        if len(fixed) and not admit_fixed(spacing, fixed, label, at, day, duty.start):
            return False
        if not admit(spacing, label, at, duty.start, duty.end, day, duty.nights, True):
            return False
    until = FAR if day == len(rules.cells) - 1 else day
    return len(fixed) == 0 or admit_fixed(spacing, fixed, label, at, until, FAR)


@kernel_inline
def _step(rules: RuleArrays, label: Array, day: int, option: int) -> float:
    """Extend `label` by a day. Returns what that costs, which is infinite if it is illegal."""
    arc = rules.arcs[day, label[STATE], min(option, 1)]
    cost = rules.cells[day, option] + arc.cost
    label[STATE] = arc.to
    yesterday = label[LAST_OPTION] if label[LAST_DAY] == day - 1 else 0
    if option:
        duty = rules.times[day, option]
        rested_since = duty.fixed_end
        if label[LAST_OPTION]:
            last = rules.times[label[LAST_DAY], label[LAST_OPTION]]
            if last.fixed_start < duty.start:
                cost += _rest_cost(rules.rests, last.fixed_start - last.end)
            else:
                rested_since = last.end
            if yesterday:
                cost += rules.follow[yesterday, option]
                if duty.clock < last.clock:
                    cost += rules.rotation
        cost += _rest_cost(rules.rests, duty.start - rested_since)
        label[LAST_DAY], label[LAST_OPTION] = day, option
    if day == len(rules.cells) - 1 and label[LAST_OPTION]:
        last = rules.times[label[LAST_DAY], label[LAST_OPTION]]
        cost += _rest_cost(rules.rests, last.fixed_start - last.end)

    if len(rules.spacing) and not _is_spaced(rules, label, day, option):
        return np.inf

    for number in range(rules.first_entry[day], rules.first_entry[day + 1]):
        entry = rules.entries[number]
        before = total = label[SUMS + entry.slot]
        if not (entry.joined and rules.amounts[day - 1, yesterday, entry.track]):
            total += rules.amounts[day, option, entry.track]
        if total > entry.most and total > before:
            cost += entry.weight * (total - max(before, entry.most))
            if before <= entry.most:
                cost += entry.toll
        if total < entry.least and (entry.closes or entry.weight == np.inf):
            cost += entry.weight * (entry.least - total)
        if entry.gate < FAR:
            if total > entry.gate and label[SUMS + entry.other_slot] > entry.other_gate:
                cost = np.inf
            if entry.closes:
                label[SUMS + entry.other_slot] = 0
        label[SUMS + entry.slot] = 0 if entry.closes else total
    return cost


@kernel
def judge_rows(rules: RuleArrays, rows: Array, label: Array, costs: Array) -> None:
    for number in range(len(rows)):
        for field in range(len(label)):
            label[field] = rules.first_label[field]
        cost = 0.0
        for day in range(rows.shape[1]):
            cost += _step(rules, label, day, rows[number, day])
            if cost == np.inf:
                break
        costs[number] = cost


@kernel
def beam(
    rules: RuleArrays,
    layout: Layout,
    table: Array,
    paid: Array,
    costs: Array,
    change_costs: Array,
    pacing: float,
    labels: Array,
    rows: Array,
    totals: Array,
) -> tuple[int, float]:
    """Keep the most promising labels of each day, and write the rows that reach the end.

    `paid` is the part of a table value that the steps have charged already. `pacing` holds back
    the labels whose sums grow unevenly. Returns the number of rows, and the least promise dropped.
    """
    days, options = costs.shape
    width, fields = labels.shape[1:]
    spent = np.zeros((2, width))
    came_from = np.empty((days, width), np.int64)
    # A candidate is `parent * options + option`. Its promise starts as the table's, and is made
    # exact only if it reaches the top of the heap.
    heap = np.empty(width * options, np.int64)
    promise = np.empty(width * options)
    place = np.empty(width * options, np.int64)
    ahead = np.empty(width * options)
    seen = np.empty(4 * width, np.int64)
    levels = np.empty(len(layout.counters), np.int64)
    alive, dropped = 1, np.inf

    for day in range(days):
        now, then = day % 2, 1 - day % 2
        waiting = 0
        for parent in range(alive):
            label = labels[now, parent]
            on_duty = rules.on_duty[day, label[STATE]]
            tail = layout.tail[label[LAST_OPTION]] if on_duty else 0
            here = 0
            for number in range(len(levels)):
                counter = layout.counters[number]
                levels[number] = (
                    0 if counter.slot < 0 else label[SUMS + counter.slot] // counter.unit
                )
                here += levels[number] * counter.stride
            for option in range(options):
                arc = rules.arcs[day, label[STATE], min(option, 1)]
                cost = costs[day, option] + rules.cells[day, option] + arc.cost
                cost += layout.transition[day, tail, layout.head[option]]
                at = 0
                for number in range(len(levels)):
                    level = levels[number] + layout.rises[day, on_duty, option, number]
                    at += level * layout.counters[number].stride
                    if level >= layout.counters[number].levels:
                        cost = np.inf
                if cost == np.inf:
                    continue
                candidate = parent * options + option
                ahead[candidate] = table[layout.line[day + 1, arc.to] + layout.tail[option], at]
                if ahead[candidate] < np.inf:
                    promise[candidate] = spent[now, parent] + cost + ahead[candidate] - paid[here]
                    place[candidate], heap[waiting] = at, candidate
                    waiting += 1
        for top in range(waiting // 2 - 1, -1, -1):
            _sink(heap, promise, top, waiting)

        seen[:] = -1
        alive = 0
        while waiting and alive < width:
            candidate = heap[0]
            parent, option = candidate // options, candidate % options
            label = labels[then, alive]
            for field in range(fields):
                label[field] = labels[now, parent, field]
            total = spent[now, parent] + costs[day, option] + _step(rules, label, day, option)
            if len(change_costs) and total < np.inf and rules.amounts[day, option, 0]:
                changes = labels[now, parent, SUMS]
                total += change_costs[changes + 1] - change_costs[changes]
            exact = total
            if day < days - 1:
                exact += ahead[candidate] - paid[place[candidate]]
                if pacing:
                    exact += pacing * _off_pace(rules, label, day)
            if promise[candidate] + 1e-6 < exact < np.inf:
                promise[candidate] = exact
            else:
                # Of equal labels only the cheapest goes on, but all finished rows are of use.
                if exact < np.inf and (day == days - 1 or _is_new(seen, labels[then], alive)):
                    spent[then, alive], came_from[day, alive] = total, candidate
                    alive += 1
                waiting -= 1
                heap[0] = heap[waiting]
            _sink(heap, promise, 0, waiting)
        if waiting:
            dropped = min(dropped, promise[heap[0]])

    for number in range(alive):
        totals[number] = spent[days % 2, number]
        parent = number
        for day in range(days - 1, -1, -1):
            rows[number, day] = came_from[day, parent] % options
            parent = came_from[day, parent] // options
    return alive, dropped


@kernel
def _off_pace(rules: RuleArrays, label: Array, day: int) -> float:
    """By how many duties the musts' sums are too early or too late, which the table cannot see."""
    duties = 0.0
    for entry in rules.entries[rules.first_entry[day] : rules.first_entry[day + 1]]:
        if entry.weight == np.inf and not entry.closes:
            total = label[SUMS + entry.slot]
            duties += entry.scale * max(total - entry.fastest, entry.slowest - total, 0)
    return duties


@kernel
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


@kernel
def _is_new(seen: Array, labels: Array, number: int) -> bool:
    """Enter a label in the hash table `seen`, unless its like is there."""
    code = 0
    for field in range(labels.shape[1]):
        code = (code * 1_000_003 + labels[number, field]) % 2_147_483_647
    at = code % len(seen)
    while seen[at] >= 0:
        same = True
        for field in range(labels.shape[1]):
            same &= labels[seen[at], field] == labels[number, field]
        if same:
            return False
        at = (at + 1) % len(seen)
    seen[at] = number
    return True
