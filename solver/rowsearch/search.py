"""The best rows for one person at given costs."""

import threading
from dataclasses import dataclass

import numpy as np

from solver.rowsearch import walk
from solver.rowsearch.compiled import CompiledRules, RuleArrays
from solver.rowsearch.menu import FAR, Array
from solver.rowsearch.table import Plan, fill

WIDTHS = (64, 512, 4096)
PRICE_ROUNDS = 16

_scratch = threading.local()


@dataclass(frozen=True)
class Found:
    rows: Array
    """Distinct legal rows of options, cheapest first. A narrow beam may find none."""
    costs: Array
    """Of each row: its cells, its changed days and its shoulds."""
    bound: float
    """No legal row costs less, float32 rounding aside. Infinite proves that there is none."""


def judge(rules: CompiledRules, rows: Array) -> Array:
    """What the shoulds cost in each of many rows of options. Infinite for an illegal row."""
    costs = np.empty(len(rows))
    label = np.empty_like(rules.arrays.first_label)
    walk.judge_rows(rules.arrays, np.ascontiguousarray(rows, np.int16), label, costs)
    return costs


class RowSearch:
    """Made once for a person, then asked at any costs, from any number of threads at once."""

    def __init__(self, rules: CompiledRules, *, budget: int = 2_000_000) -> None:
        """A larger `budget` of table values is slower, and gives better rows and bounds."""
        self.rules = rules
        self._plan = Plan(rules, budget)

    def search(self, costs: Array, change_costs: Array | None = None, *, width: int = 16) -> Found:
        """Up to `width` cheap rows.

        `costs` is by day and option, and infinite bars a cell. `change_costs[n]` is the cost of
        n changed days, for n up to the `most_changes` of the rules: 0 for none, and never falling.
        """
        costs, change_costs = self._checked(costs, change_costs)
        return self._beam(*self._table(costs, change_costs), costs, change_costs, width, 0.0)

    def best(self, costs: Array, *, within: float = np.inf) -> Array | None:
        """One row, with ever wider beams until it is proven `within` so much of the best."""
        costs, no_changes = self._checked(costs, None)
        pacing = float(np.ptp(costs[costs < np.inf])) + 1 if (costs < np.inf).any() else 0.0
        best, least, bound = None, np.inf, -np.inf
        for width in WIDTHS:
            table, paid = self._table(costs, no_changes)
            for paced in (0.0, pacing):
                if paced and best is not None:
                    continue
                found = self._beam(table, paid, costs, no_changes, width, paced)
                bound = max(bound, found.bound)
                if len(found.rows) and found.costs[0] < least:
                    best, least = found.rows[0], found.costs[0]
                if bound == np.inf or (best is not None and least - bound <= within):
                    return best
            if best is None and width == WIDTHS[0]:
                best = self._under_prices(costs, pacing)
                if best is not None:
                    least = costs[range(len(best)), best].sum() + judge(self.rules, best[None])[0]
                    if least - bound <= within:
                        return best
        return best

    def _under_prices(self, costs: Array, scale: float) -> Array | None:
        """Show the table the caps that it cannot count, as prices that rise while passed."""
        rules, no_changes = self.rules, np.zeros(0)
        entries = rules.arrays.entries.copy()
        entries["most"][entries["weight"] == np.inf] = FAR
        uncapped = rules.arrays._replace(entries=entries)
        caps = [limit for limit in rules.sums.limits if limit.weight == np.inf]
        costs = costs.copy()
        for attempt in range(PRICE_ROUNDS):
            table, paid = self._table(costs, no_changes)
            for pacing in (0.0, scale) if attempt else ():
                found = self._beam(table, paid, costs, no_changes, WIDTHS[0], pacing)
                if len(found.rows):
                    return found.rows[0]
            for row in self._beam(table, paid, costs, no_changes, 8, 0.0, uncapped).rows[:1]:
                for cap in caps:
                    if cap.added_by(row) > cap.most:
                        amounts = cap.track.amounts[cap.first : cap.last + 1]
                        costs[cap.first : cap.last + 1] += (
                            scale * 1.3**attempt / 4 * amounts / amounts.max()
                        )
        return None

    def _checked(self, costs: Array, change_costs: Array | None) -> tuple[Array, Array]:
        """The kernels trust every index."""
        if costs.shape != self.rules.menu.shape:
            raise ValueError(f"Costs of shape {costs.shape}, not {self.rules.menu.shape}.")
        most = self.rules.most_changes
        if change_costs is None or most is None:
            change_costs = np.zeros(0)
        elif len(change_costs) <= most:
            raise ValueError(f"Costs are needed for 0 to {most} changed days.")
        return np.ascontiguousarray(costs, float), np.ascontiguousarray(change_costs, float)

    def _table(self, costs: Array, change_costs: Array) -> tuple[Array, Array]:
        plan, arrays = self._plan, self.rules.arrays
        paid = plan.excess + change_costs[plan.changes] if len(change_costs) else plan.excess
        size = plan.lines * plan.size
        # Fresh memory for each search would cost more in page faults than the search itself.
        if len(getattr(_scratch, "values", ())) < size:
            _scratch.values = np.empty(size, np.float32)
        table = _scratch.values[:size].reshape(plan.lines, plan.size)
        fill(arrays, plan.layout, costs + arrays.cells, paid + plan.shortfall, table)
        return table, paid

    def _beam(
        self,
        table: Array,
        paid: Array,
        costs: Array,
        change_costs: Array,
        width: int,
        pacing: float,
        arrays: RuleArrays | None = None,
    ) -> Found:
        labels = np.tile(self.rules.arrays.first_label, (2, width, 1))
        rows, totals = np.empty((width, len(costs)), np.int16), np.empty(width)
        arrays, layout = arrays or self.rules.arrays, self._plan.layout
        count, dropped = walk.beam(
            arrays, layout, table, paid, costs, change_costs, pacing, labels, rows, totals
        )
        order = np.argsort(totals[:count], kind="stable")
        bound = float(table[0, 0])
        if not pacing:
            bound = max(bound, totals[:count].min(initial=dropped))
        return Found(rows[order], totals[order], bound)
