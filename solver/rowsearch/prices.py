"""Lagrangian prices for the musts that the table cannot count, such as a cap on nights.

A price rises while the table's own best row passes the limit, and falls while it leaves room.
Whatever the prices, the table less their worth stays a lower bound.
"""

import numpy as np

from solver.rowsearch.compiled import STATE, RuleArrays
from solver.rowsearch.kernel import kernel_inline, kernel_inner
from solver.rowsearch.menu import Array
from solver.rowsearch.plan import Layout
from solver.rowsearch.scratch import Scratch
from solver.rowsearch.table import ahead

PRICE = np.dtype([("price", "f8"), ("step", "f8"), ("bound", "f8")])
"""Negative for a sum that falls short. `step` is the last change, and `bound` what is aimed at."""
FASTER, SLOWER, SMALLEST = 1.5, 0.5, 0.1


@kernel_inline
def _amount(
    rules: RuleArrays, layout: Layout, track: int, day: int, after: bool, option: int
) -> int:
    return 0 if after and layout.joined[track, day] else rules.amounts[day, option, track]


@kernel_inner
def charge(rules: RuleArrays, layout: Layout, costs: Array, prices: Array, charged: Array) -> float:
    """Write the costs with the prices in them. Returns what the limits are worth at those."""
    days, options = costs.shape
    for day in range(days):
        for option in range(options):
            cost = costs[day, option] + rules.cells[day, option]
            charged[day, 0, option] = charged[day, 1, option] = cost
    worth = 0.0
    for limit in layout.priced:
        price = prices[limit.limit].price
        if price:
            prices[limit.limit].bound = limit.most if price > 0 else limit.least
            worth += price * prices[limit.limit].bound
            for day in range(limit.first, limit.last + 1):
                for after in range(2):
                    for option in range(options):
                        amount = _amount(rules, layout, limit.track, day, after > 0, option)
                        charged[day, after, option] += price * amount
    return worth


@kernel_inner
def follow_table(rules: RuleArrays, layout: Layout, scratch: Scratch, row: Array) -> None:
    """Write the table's own best row."""
    state, tail, at = rules.first_label[STATE], 0, 0
    for day in range(len(rules.cells)):
        on_duty, least, best = rules.on_duty[day, state], np.inf, 0
        for option in range(len(layout.tail)):
            arc, step = rules.arcs[day, state, min(option, 1)], layout.steps[day, on_duty, option]
            cost = (
                scratch.costs[day, on_duty, option] + arc.cost + layout.barriers[step.barrier, at]
            )
            cost += layout.transition[day, tail, layout.head[option]]
            if cost < np.inf:
                line = layout.line[day + 1, arc.to] + layout.tail[option]
                value = ahead(layout, scratch, day + 1, line, at + step.shift)
                if value < np.inf and cost + value + scratch.paid[at + step.shift] < least:
                    least, best = cost + value + scratch.paid[at + step.shift], option
        row[day], at = best, at + layout.steps[day, on_duty, best].shift
        state, tail = rules.arcs[day, state, min(best, 1)].to, layout.tail[best]


@kernel_inner
def adjust(rules: RuleArrays, layout: Layout, row: Array, prices: Array, scale: float) -> bool:
    """One step for each price, larger while it goes the same way. Returns whether any moved."""
    moved = False
    for limit in layout.priced:
        total, largest, entry = 0, 1, prices[limit.limit]
        for day in range(limit.first, limit.last + 1):
            amount = _amount(
                rules, layout, limit.track, day, day > 0 and row[day - 1] > 0, row[day]
            )
            total, largest = total + amount, max(largest, amount)
        if total > limit.most or (entry.price < 0 and total > limit.least):
            way = 1.0
        elif total < limit.least or (entry.price > 0 and total < limit.most):
            way = -1.0
        else:
            continue
        step = abs(entry.step) * (FASTER if entry.step * way > 0 else SLOWER)
        entry.step = way * max(step, SMALLEST * scale / largest)
        price = entry.price + entry.step
        entry.price = 0 if price * entry.price < 0 else price
        moved = True
    return moved
