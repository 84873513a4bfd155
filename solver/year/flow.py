"""The hours of a given workforce: the thesis's linear program 5.5.6, with skills and parts.

It is solved again and again with other bounds, so it stays warm in highspy.
"""

from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

from solver.year.tables import Floats, Tables

Indices = NDArray[np.int32]
INFINITY = highspy.kHighsInf


class Flow:
    """A worker's hours above their least come in steps, and so does a shortage."""

    def __init__(self, tables: Tables, *, steps: int = 1, short_steps: int = 1) -> None:
        self.tables, self.highs = tables, highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("presolve", "off")
        weeks = tables.year.weeks
        self.extra = self.add_columns(steps, len(tables.fixed), weeks)
        self.work = self.add_columns(len(tables.task_group), weeks)
        self.short = self.add_columns(short_steps, *tables.demand.shape)

        supply = np.arange(len(tables.groups) * weeks).reshape(-1, weeks)
        self.supply = self.add_rows(
            supply.shape,
            (supply[tables.group], self.extra, 1),
            (supply[tables.task_group], self.work, -1),
        )
        cover = np.arange(tables.demand.size).reshape(-1, weeks)
        self.cover = self.add_rows(
            cover.shape, (cover[tables.task_skill], self.work, 1), (cover, self.short, 1)
        )
        part, week = np.nonzero(tables.part_weeks)
        self.parts = self.add_rows(
            tables.part_owner.shape, (part, self.extra[:, tables.part_owner[part], week], 1)
        )
        self.bound_rows(self.cover, tables.demand, INFINITY)

    def add_columns(self, *shape: int) -> Indices:
        first, count = self.highs.getNumCol(), int(np.prod(shape))
        self.highs.addVars(count, np.zeros(count), np.full(count, INFINITY))
        return np.arange(first, first + count, dtype=np.int32).reshape(shape)

    def add_rows(self, shape: tuple[int, ...], *entries: tuple[Any, Indices, Any]) -> Indices:
        """Each entry has rows, counted from 0, with their columns and coefficients."""
        first, count = self.highs.getNumRow(), int(np.prod(shape))
        flat = [[each.ravel() for each in np.broadcast_arrays(*entry)] for entry in entries]
        rows, columns, values = map(np.concatenate, zip(*flat, strict=True))
        order, free = np.argsort(rows, kind="stable"), np.full(count, INFINITY)
        starts = np.searchsorted(rows[order], np.arange(count))
        self.highs.addRows(count, -free, free, len(rows), starts, columns[order], values[order])
        return np.arange(first, first + count, dtype=np.int32).reshape(shape)

    def bound_rows(self, rows: Indices, least: Any, most: Any) -> None:
        self.highs.changeRowsBounds(rows.size, rows.ravel(), _flat(least, rows), _flat(most, rows))

    def cap(self, columns: Indices, most: Any) -> None:
        least = np.zeros(columns.size)
        self.highs.changeColsBounds(columns.size, columns.ravel(), least, _flat(most, columns))

    def charge(self, columns: Indices, costs: Any) -> None:
        self.highs.changeColsCost(columns.size, columns.ravel(), _flat(costs, columns))

    def employ(self, shares: Floats, widths: Floats) -> None:
        tables, owners = self.tables, shares[self.tables.part_owner]
        self.cap(self.extra, widths * shares[:, None])
        self.bound_rows(self.supply, -tables.by_group(tables.least * shares[:, None]), INFINITY)
        self.bound_rows(self.parts, owners * tables.part_least, owners * tables.part_most)

    def solve(self) -> Any:
        self.highs.run()
        status = self.highs.getModelStatus()
        if status != highspy.HighsModelStatus.kOptimal:
            raise RuntimeError(f"The hours could not be shared out: {status}.")
        return self.highs.getSolution()


def _flat(figures: Any, like: Indices) -> Floats:
    return np.broadcast_to(figures, like.shape).astype(float).ravel()


@dataclass(frozen=True, kw_only=True)
class Costing:
    """The least cost of one workforce."""

    cost: float
    variable: float
    short: Floats
    prices: Floats
    """Both by skill and week."""
    constant: float
    slopes: Floats
    """By duality, no workforce pays less for extra and open hours than constant + slopes·shares."""


class Coster:
    def __init__(self, tables: Tables) -> None:
        self._flow = Flow(tables)
        self._flow.charge(self._flow.extra, tables.rate[:, None])
        self._flow.charge(self._flow.short, tables.year.short_cost)

    def cost(self, shares: Floats) -> Costing:
        flow, tables = self._flow, self._flow.tables
        flow.employ(shares, tables.room)
        solution = flow.solve()
        values, duals = np.array(solution.col_value), np.array(solution.row_dual)
        reduced, of_parts = np.array(solution.col_dual)[flow.extra[0]], duals[flow.parts]
        bounds = np.where(of_parts > 0, tables.part_least, tables.part_most)
        slopes = (
            np.minimum(reduced, 0) * tables.room - duals[flow.supply][tables.group] * tables.least
        )
        variable = float(tables.rate @ values[flow.extra[0]].sum(1))
        short, prices = values[flow.short[0]], duals[flow.cover]
        return Costing(
            cost=float(tables.fixed @ shares + variable + tables.year.short_cost * short.sum()),
            variable=variable,
            short=short,
            prices=prices,
            constant=float((prices * tables.demand).sum()),
            slopes=slopes.sum(1) + np.bincount(tables.part_owner, of_parts * bounds),
        )
