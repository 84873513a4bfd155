"""Sweeps: each person in turn takes their best row at prices that follow the cover.

A need's price is its multiplier, which creeps up while it is short, plus a pull towards the number
wanted. With a weak pull the multipliers settle near the linear program's, and rows roam freely.
As the pull grows, the rows lock into one roster. This is an augmented Lagrangian method.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numba.typed import List

from solver.engine.effort import Effort
from solver.engine.part import Part
from solver.engine.schedule import Schedule
from solver.engine.seat import Seat
from solver.rowsearch.kernel import kernel_allocating, kernel_inline
from solver.rowsearch.menu import Array
from solver.rowsearch.scratch import Scratch, scratch_for
from solver.rowsearch.search import find_rows

WIDTH = 8
TRIES = 2
RIGID = 1e9
"""A pull at which a price is the true cost."""

Share = Callable[[Callable[[int], None], Iterable[int]], Iterable[None]]
"""Like `map`, perhaps on several threads."""


class Market(NamedTuple):
    prices: Array
    under: Array
    over: Array
    gaps: Array
    """The gaps are the sum of these lines. Each thread writes only its own."""
    pull: float
    fine: float


class Sweeper:
    def __init__(
        self, part: Part, prices: Array, random: np.random.Generator, effort: Effort, hands: int = 1
    ) -> None:
        """With more `hands`, so many threads share each sweep, and a run cannot be repeated."""
        self.part, self.prices = part, prices
        self.best, self.cost = part.rows, part.cost
        self._random, self._effort = random, effort
        self._rows, self._own, self._best_own = part.rows.copy(), part.own.copy(), part.own
        self._gaps = np.zeros((hands, len(part.needs)), np.int64)
        self._gaps[0] = part.wanted - part.staffing(part.rows)

    def run(self, schedule: Schedule, share: Share = map) -> None:
        part = self.part
        for pull in schedule.pulls():
            if self._effort.is_halted:
                return
            gaps = self._sweep(pull, share)
            self.prices = np.clip(
                self.prices - schedule.creep * pull * gaps, -part.under, part.over
            )
        self._settle(share)
        self._rows[:], self._own[:] = self.best, self._best_own
        self._gaps[:] = 0
        self._gaps[0] = part.wanted - part.staffing(self.best)
        self._settle(share)

    def forget(self) -> None:
        """Let the next roster count as the best, even if the part had a better one."""
        self.cost = np.inf

    def _settle(self, share: Share) -> None:
        """At the true costs, until nobody can do better alone."""
        before = np.inf
        while not self._effort.is_halted:
            cost = self.part.cost_of(self._own, self._sweep(RIGID, share))
            if cost > before - self.part.ward.grain / 2:
                return
            before = cost

    def _sweep(self, pull: float, share: Share) -> Array:
        part, hands = self.part, len(self._gaps)
        order, seed = self._random.permutation(len(part.staff)), int(self._random.integers(2**31))
        market = Market(self.prices, part.under, part.over, self._gaps, float(pull), part.ward.fine)
        turns = iter([order] if hands == 1 else np.array_split(order, 4 * hands))

        def work(hand: int) -> None:
            scratch = scratch_for(part.sizes._replace(width=WIDTH))
            for seats in turns:
                _take_turns(part.seats, seats, scratch, market, hand, seed, self._rows, self._own)

        list(share(work, range(hands)))
        self._effort.searches += len(order)
        gaps = self._gaps.sum(axis=0)
        if (cost := part.cost_of(self._own, gaps)) <= self.cost:
            self.best, self._best_own, self.cost = self._rows.copy(), self._own.copy(), cost
        return gaps


@kernel_allocating
def _take_turns(
    seats: List,
    order: Array,
    scratch: Scratch,
    market: Market,
    hand: int,
    seed: int,
    rows: Array,
    own: Array,
) -> None:
    costs = np.empty(seats[0].costs.shape)
    for number in order:
        noise = seed + 7919 * number
        own[number] = _respond(
            seats[number], scratch, market, hand, noise, costs, rows[number], own[number]
        )


@kernel_inline
def _respond(
    seat: Seat,
    scratch: Scratch,
    market: Market,
    hand: int,
    seed: int,
    costs: Array,
    row: Array,
    own: float,
) -> float:
    """Replace `row` by a cheaper one, if there is one. Returns what the row costs its owner."""
    rules, layout, own_costs, change_costs, covers, cap_prices = seat
    prices, under, over, gaps, pull, fine = market
    days, options, widest = covers.shape
    now = own
    for day in range(days):
        for option in range(options):
            costs[day, option] = own_costs[day, option]
            if costs[day, option] == np.inf:
                continue
            # A little noise lets equal rows take turns.
            seed = (seed * 1_103_515_245 + 12_345) & 0x7FFFFFFF
            cost = fine * 0.01 * seed / 0x7FFFFFFF
            for place in range(widest):
                need, gap = covers[day, option, place], 0
                for line in range(len(gaps)):
                    gap += gaps[line, need]
                for held in range(widest):
                    gap += covers[day, row[day], held] == need
                cost += min(max(prices[need] + pull * (0.5 - gap), -under[need]), over[need])
            costs[day, option] += cost
            now += cost if option == row[day] else 0
    cutoff = now - 1e-4 * fine
    count, _ = find_rows(
        rules,
        layout,
        scratch,
        costs,
        change_costs,
        cap_prices,
        WIDTH,
        TRIES,
        cutoff,
        0.0,
        3 * fine,
    )
    if not count:
        return own
    best = np.argmin(scratch.totals[:count])
    own = scratch.totals[best]
    for day in range(days):
        option = scratch.rows[best, day]
        own -= costs[day, option] - own_costs[day, option]
        if option != row[day]:
            for place in range(widest):
                gaps[hand, covers[day, row[day], place]] += 1
                gaps[hand, covers[day, option, place]] -= 1
            row[day] = option
    return own
