"""The cost of many workforces at once, from below, by products of matrices."""

import numpy as np

from solver.year.flow import Costing
from solver.year.problem import ANYONE
from solver.year.tables import Floats, Tables


class Estimate:
    """It starts from the thesis's two conditions: enough hours in the year (5.5.3), and in each
    week (5.5.4). Those are not sufficient, so it learns a further one from each exact costing."""

    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        pools = [(np.asarray(tables.able.any(1)), tables.demand.sum(0))]
        if len(tables.skills) > 1:
            named = (index for index, skill in enumerate(tables.skills) if skill != ANYONE)
            pools += [(tables.able[:, skill], tables.demand[skill]) for skill in named]
        self._most = np.hstack([tables.most * able[:, None] for able, _demand in pools])
        self._demand = np.hstack([demand for _able, demand in pools])
        price = tables.year.short_cost
        self._constants = np.array([price * demand.sum() for _able, demand in pools])
        self._slopes = np.stack([-price * tables.year_most * able for able, _demand in pools], 1)

    def learn(self, costing: Costing) -> None:
        self._constants = np.append(self._constants, costing.constant)
        self._slopes = np.column_stack([self._slopes, costing.slopes])

    def __call__(self, workforces: Floats) -> Floats:
        year = self._tables.year
        gaps = np.maximum(self._demand - _product(workforces, self._most), 0)
        by_week = year.short_cost * gaps.reshape(len(gaps), -1, year.weeks).sum(2).max(1)
        learnt = (self._constants + _product(workforces, self._slopes)).max(1)
        return _product(workforces, self._tables.fixed) + np.maximum(by_week, learnt)


def _product(workforces: Floats, figures: Floats) -> Floats:
    """In slices so small that BLAS starts no threads, which crawl on a busy machine."""
    rows = max(2**17 // figures.size, 1) if figures.ndim > 1 else 32
    slices = range(0, len(workforces), rows)
    return np.concatenate([workforces[first : first + rows] @ figures for first in slices])
