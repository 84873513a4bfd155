"""The best rows for one person at given costs."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from solver.rowsearch.beam import beam
from solver.rowsearch.compiled import CompiledRules, RuleArrays
from solver.rowsearch.kernel import kernel
from solver.rowsearch.menu import Array
from solver.rowsearch.plan import Layout, make_layout
from solver.rowsearch.prices import PRICE, adjust, charge, follow_table
from solver.rowsearch.scratch import Scratch, Sizes, scratch_for
from solver.rowsearch.table import fill

WIDTHS = (16, 64, 512, 4096)
PRICE_ROUNDS = 12
NO_CHANGE_COSTS = np.zeros(0)


@dataclass(frozen=True)
class Found:
    rows: Array
    """Distinct legal rows of options, cheapest first. A narrow beam may find none."""
    costs: Array
    """Of each row: its cells, its changed days and its shoulds."""
    bound: float
    """No legal row costs less, float32 rounding aside. Infinite proves that there is none."""


class RowSearch:
    """Made once for a person, then asked at any costs, from any number of threads at once."""

    def __init__(self, rules: CompiledRules, *, budget: int = 2_000_000) -> None:
        """A larger `budget` of table values is slower, and gives better rows and bounds."""
        self.rules = rules
        self.layout = layout = make_layout(rules, budget)
        lines, line = int(layout.line[-1, -1]) + len(layout.order), len(layout.excess)
        fields = len(rules.arrays.first_label)
        days, options = rules.allowed.shape
        self.sizes = Sizes(days, options, lines, line, lines * line, fields, 1)

    def new_prices(self) -> Array:
        """For `search` to keep up to date, from one call to the next at similar costs."""
        return np.zeros(len(self.rules.sums.limits), PRICE)

    def search(
        self,
        costs: Array,
        change_costs: Array | None = None,
        *,
        width: int = 16,
        prices: Array | None = None,
        tries: int = 1,
        pacing: float = 0,
        scale: float = 1,
    ) -> Found:
        """Up to `width` cheap rows.

        `costs` is by day and option, and infinite bars a cell. `change_costs[n]` is the cost of
        n changed days, for n up to the `most_changes` of the rules: 0 for none, and never falling.
        Until it finds a row, it `tries` again at other prices, which move in steps of `scale`.
        """
        costs, change_costs = self._checked(costs, change_costs)
        scratch = scratch_for(self.sizes._replace(width=width))
        prices = self.new_prices() if prices is None else prices
        count, bound = find_rows(
            self.rules.arrays,
            self.layout,
            scratch,
            costs,
            change_costs,
            prices,
            width,
            tries,
            np.inf,
            float(pacing),
            float(scale),
        )
        order = np.argsort(scratch.totals[:count], kind="stable")
        return Found(scratch.rows[order, : len(costs)], scratch.totals[order], bound)

    def best(self, costs: Array, *, within: float = np.inf) -> Array | None:
        """One row, with ever wider beams until it is proven `within` so much of the best.

        While a beam finds none, it is tried again at an even pace.
        """
        finite = costs[costs < np.inf]
        scale = float(np.ptp(finite)) + 1 if len(finite) else 1.0
        best, least, bound, prices = None, np.inf, -np.inf, self.new_prices()
        for width, pacing in product(WIDTHS, (0, scale)):
            if pacing and best is not None:
                continue
            tries = PRICE_ROUNDS if pacing and width == WIDTHS[0] else 1
            found = self.search(
                costs, width=width, prices=prices, tries=tries, pacing=pacing, scale=scale
            )
            bound = max(bound, found.bound)
            if len(found.rows) and found.costs[0] < least:
                best, least = found.rows[0], found.costs[0]
            if bound == np.inf or (best is not None and least - bound <= within):
                break
        return best

    def _checked(self, costs: Array, change_costs: Array | None) -> tuple[Array, Array]:
        """The kernels trust every index."""
        if costs.shape != self.rules.allowed.shape:
            raise ValueError(f"Costs of shape {costs.shape}, not {self.rules.allowed.shape}.")
        most = self.rules.most_changes
        if change_costs is None or most is None:
            change_costs = NO_CHANGE_COSTS
        elif len(change_costs) <= most:
            raise ValueError(f"Costs are needed for 0 to {most} changed days.")
        return np.ascontiguousarray(costs, float), np.ascontiguousarray(change_costs, float)


@kernel
def find_rows(
    rules: RuleArrays,
    layout: Layout,
    scratch: Scratch,
    costs: Array,
    change_costs: Array,
    prices: Array,
    width: int,
    tries: int,
    cutoff: float,
    pacing: float,
    scale: float,
) -> tuple[int, float]:
    """Rows that cost less than `cutoff`, left in the scratch. Returns how many, and a bound."""
    for at in range(len(layout.excess)):
        scratch.paid[at] = layout.excess[at]
        if len(change_costs):
            scratch.paid[at] += change_costs[layout.changes[at]]
    bound = -np.inf
    for _ in range(tries):
        worth = charge(rules, layout, costs, prices, scratch.costs)
        bound = max(bound, fill(rules, layout, scratch) - worth)
        if bound >= cutoff:
            break
        count, dropped = beam(
            rules, layout, scratch, costs, change_costs, prices, worth, width, cutoff, pacing
        )
        if not pacing:
            for number in range(count):
                dropped = min(dropped, scratch.totals[number])
            bound = max(bound, dropped)
        moved = False
        if len(layout.priced):
            row = scratch.came_from[:, 0]
            follow_table(rules, layout, scratch, row)
            moved = adjust(rules, layout, row, prices, scale)
        if count or not moved or bound >= cutoff:
            return count, bound
    return 0, bound
