"""Walking forwards through the days under every rule: to judge rows, and to find good ones."""

import numpy as np

from solver.rowsearch.compiled import LAST_DAY, LAST_OPTION, STATE, SUMS, CompiledRules, RuleArrays
from solver.rowsearch.kernel import kernel, kernel_inline, kernel_inner
from solver.rowsearch.menu import FAR, Array
from solver.rowsearch.spacing import admit, admit_fixed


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


@kernel_inner
def take_step(rules: RuleArrays, label: Array, day: int, option: int) -> float:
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
    if label[LAST_OPTION]:
        last = rules.times[label[LAST_DAY], label[LAST_OPTION]]
        is_rested = not option and rules.times[day, 0].end - last.end >= rules.longest_rest
        if day == len(rules.cells) - 1:
            cost += _rest_cost(rules.rests, last.fixed_start - last.end)
        elif is_rested and last.fixed_start - last.end >= rules.longest_rest:
            label[LAST_DAY] = label[LAST_OPTION] = 0  # so that more labels are alike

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
def _judge_rows(rules: RuleArrays, rows: Array, labels: Array, so_far: Array, costs: Array) -> None:
    """A row starts from where it parts with the one before, which is often near its end."""
    days, known = rows.shape[1], 0
    for number in range(len(rows)):
        day = 0
        while day < known and rows[number, day] == rows[number - 1, day]:
            day += 1
        while day < days and so_far[day] < np.inf:
            for field in range(labels.shape[1]):
                labels[day + 1, field] = labels[day, field]
            so_far[day + 1] = so_far[day] + take_step(
                rules, labels[day + 1], day, rows[number, day]
            )
            day += 1
        costs[number], known = so_far[day], day


def judge(rules: CompiledRules, rows: Array) -> Array:
    """What the shoulds cost in each of many rows of options. Infinite for an illegal row."""
    return _walk(rules, rows)[0]


def label_after(rules: CompiledRules, first_days: Array) -> Array:
    """What is remembered after the first days of a legal row."""
    return _walk(rules, first_days[None])[1]


def _walk(rules: CompiledRules, rows: Array) -> tuple[Array, Array]:
    layers, costs = rows.shape[1] + 1, np.empty(len(rows))
    labels = np.tile(rules.arrays.first_label, (layers, 1))
    _judge_rows(rules.arrays, np.ascontiguousarray(rows, np.int16), labels, np.zeros(layers), costs)
    return costs, labels[-1]
