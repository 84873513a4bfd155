"""Column generation: price everyone's rows at the master's duals until none would improve it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numba.typed import List

from solver.engine.effort import Effort
from solver.engine.master import Master
from solver.engine.part import Part
from solver.engine.seat import Seat
from solver.rowsearch.kernel import kernel_allocating, kernel_inline
from solver.rowsearch.menu import Array
from solver.rowsearch.scratch import Scratch, scratch_for
from solver.rowsearch.search import find_rows

SMOOTHING = 0.6
ROWS_PER_SEAT = 2
TRIES = 2
ROUNDING = 1e-6
"""Of float32 tables, as a share of the value."""


@dataclass(frozen=True)
class Point:
    """Prices, each seat's cheapest row at them, and the lower bound that follows."""

    prices: Array
    values: Array
    likely: float
    """The bound if the beam missed no row."""
    bound: float

    def at_least(self, bound: float) -> "Point":
        """With a bound that is known to hold too."""
        return replace(self, bound=max(self.bound, bound))


class Pace(NamedTuple):
    """How hard to try."""

    widths: tuple[int, ...]
    """Of the beam, in turn. With several, only a proven bound ends the search early."""
    slack: float
    """How far above its least the master may be left."""
    rounds: int


class Columns:
    def __init__(self, part: Part, effort: Effort) -> None:
        self.part, self.master = part, Master(part)
        self.allowed = part.allowed
        """By seat, day and option. A dive narrows it."""
        self._effort = effort
        self._rows = np.empty((len(part.staff), ROWS_PER_SEAT, len(part.days)), np.int16)
        self._own = np.empty((len(part.staff), ROWS_PER_SEAT))
        self.master.add(np.arange(len(part.staff)), part.rows, part.own)

    def converge(self, start: Array, cutoff: float, pace: Pace) -> Point:
        """From the prices `start`, until the master is at its least, or that is above `cutoff`.

        The master's duals leap about, so rows are priced between them and the best point so far.
        """
        master = self.master
        master.allow(self.allowed)
        prices, values = master.solve()
        centre = self._price(start, np.full(len(values), np.inf), pace.widths[0])
        if self._add(prices, values):
            prices, values = master.solve()
        for _ in range(pace.rounds):
            sure = centre.bound if len(pace.widths) > 1 else centre.likely
            if sure > cutoff or master.value - sure <= pace.slack or self._effort.is_halted:
                break
            for weight, width in (
                (SMOOTHING, pace.widths[0]),
                *((0, each) for each in pace.widths),
            ):
                cutoffs = weight * centre.values + (1 - weight) * values if weight else values
                point = self._price(weight * centre.prices + (1 - weight) * prices, cutoffs, width)
                # A centre above the master owes its height to rows that the beam missed.
                if point.likely > centre.likely or centre.likely > master.value + pace.slack:
                    centre, point = point, centre
                centre = centre.at_least(point.bound)
                is_improved = self._add(prices, values)
                if is_improved or master.value - centre.bound <= pace.slack:
                    break
            if not is_improved:
                return replace(centre, likely=master.value)
            master.drop_stale()
            prices, values = master.solve()
        return replace(centre, likely=min(centre.likely, master.value))

    def _price(self, prices: Array, cutoffs: Array, width: int) -> Point:
        part, scratch = self.part, scratch_for(self.part.sizes._replace(width=width))
        values, bounds = _price_all(
            part.seats,
            scratch,
            self.allowed,
            prices,
            width,
            cutoffs,
            part.ward.fine,
            self._rows,
            self._own,
        )
        self._effort.searches += len(cutoffs)
        worth = -prices @ self.part.wanted
        bound = np.inf if (bounds == np.inf).any() else (bounds - ROUNDING * np.abs(bounds)).sum()
        return Point(prices, values, worth + values.sum(), worth + bound)

    def _add(self, prices: Array, values: Array) -> bool:
        """Those of the rows just found that would improve the master."""
        seats, places = np.nonzero(self._own < np.inf)
        if not len(seats):
            return False
        rows, own = self._rows[seats, places], self._own[seats, places]
        reduced = own + prices[self.part.needs_met(seats, rows)].sum(axis=1) - values[seats]
        useful = reduced < -1e-5 * self.part.ward.fine
        if useful.any():
            self.master.add(seats[useful], rows[useful], own[useful])
        return bool(useful.any())


@kernel_allocating
def _price_all(
    seats: List,
    scratch: Scratch,
    allowed: Array,
    prices: Array,
    width: int,
    cutoffs: Array,
    fine: float,
    rows: Array,
    own: Array,
) -> tuple[Array, Array]:
    values, bounds, costs = np.empty(len(seats)), np.empty(len(seats)), np.empty(allowed.shape[1:])
    for number, seat in enumerate(seats):
        _charge(seat, allowed[number], prices, costs)
        cutoff = cutoffs[number] - 1e-5 * fine
        values[number], bounds[number] = _cheapest(
            seat, scratch, costs, width, cutoff, fine, rows[number], own[number]
        )
    return values, bounds


@kernel_inline
def _charge(seat: Seat, allowed: Array, prices: Array, costs: Array) -> None:
    own_costs, covers = seat.costs, seat.covers
    days, options, widest = covers.shape
    for day in range(days):
        for option in range(options):
            cost = own_costs[day, option] if allowed[day, option] else np.inf
            for place in range(widest):
                cost += prices[covers[day, option, place]]
            costs[day, option] = cost


@kernel_inline
def _cheapest(
    seat: Seat,
    scratch: Scratch,
    costs: Array,
    width: int,
    cutoff: float,
    fine: float,
    rows: Array,
    own: Array,
) -> tuple[float, float]:
    """Write a few rows below `cutoff`, and what they cost their owner, which is infinite for none.

    Returns the least value seen, and a bound on any.
    """
    rules, layout, own_costs, change_costs, _, cap_prices = seat
    count, bound = find_rows(
        rules,
        layout,
        scratch,
        costs,
        change_costs,
        cap_prices,
        width,
        TRIES,
        cutoff,
        0.0,
        3 * fine,
    )
    least = max(cutoff, bound) if cutoff < np.inf else bound
    for number in range(len(own)):
        own[number] = np.inf
        if number < count:
            best = np.argmin(scratch.totals[:count])
            own[number], scratch.totals[best] = scratch.totals[best], np.inf
            least = own[0] if number == 0 else least
            for day in range(len(costs)):
                option = rows[number, day] = scratch.rows[best, day]
                own[number] -= costs[day, option] - own_costs[day, option]
    return least, bound
