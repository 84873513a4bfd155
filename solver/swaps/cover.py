"""How far each demand is from being met."""

import numpy as np

from solver.rowsearch.menu import Array, Menu


class Cover:
    """Arrays by demand. Their last place stands for no demand, and pads lists of demands."""

    def __init__(self, menu: Menu) -> None:
        demands = menu.problem.demands
        self.menu = menu
        self.nothing = len(demands)
        self.gaps = np.array([*(demand.wanted for demand in demands), 0])
        self.under_costs = np.array([*(demand.under_cost for demand in demands), 0], float)
        self.over_costs = np.array([*(demand.over_cost for demand in demands), 0], float)
        # The yardstick for a burden, which must never outweigh a gap.
        self.cheapest_gap = min((cost for cost in self.under_costs if cost > 0), default=1.0)

    def demands_of(self, row: Array) -> Array:
        return self.menu.covers[np.arange(len(row)), row]

    def add(self, row: Array, people: int = 1) -> None:
        np.subtract.at(self.gaps, self.demands_of(row), people)
        self.gaps[self.nothing] = 0

    def remove(self, row: Array) -> None:
        self.add(row, -1)

    def prices(self) -> Array:
        """What one more person in each cell would cost. Filling a gap is negative."""
        # Of two gaps the deeper goes first, since fewer ways are left to close it.
        relief = self.under_costs * (1 + 0.1 * (1 - 1 / self.gaps.clip(1)))
        return np.where(self.gaps > 0, -relief, self.over_costs)[self.menu.covers].sum(axis=2)

    @property
    def short(self) -> int:
        return int(self.gaps.clip(0).sum())

    @property
    def cost(self) -> float:
        return float(self.under_costs @ self.gaps.clip(0) + self.over_costs @ (-self.gaps).clip(0))
