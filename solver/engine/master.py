"""The linear program that mixes rows, kept warm in HiGHS from one round to the next."""

from typing import NamedTuple

import highspy
import numpy as np

from solver.engine.part import Part
from solver.rowsearch.menu import Array

PRIMAL, DUAL = 4, 1
"""New columns leave the primal simplex a feasible start, and new bounds the dual one."""
OPTIONS = {"output_flag": False, "presolve": "off", "threads": 1, "simplex_scale_strategy": 0}
COLUMNS_PER_LINE = 6
"""Beyond so many for each line of the program, the stale ones are dropped."""


class Mix(NamedTuple):
    """The rows that the master uses, and how much of each."""

    seats: Array
    rows: Array
    own: Array
    shares: Array

    def by_cell(self, shape: tuple[int, ...]) -> Array:
        cells = np.zeros(shape)
        np.add.at(
            cells, (self.seats[:, None], np.arange(shape[1]), self.rows), self.shares[:, None]
        )
        return cells


class Master:
    """A line for each need and each seat. Its columns are the shortage and surplus of each need,
    a very dear stand-in for each seat, and then the rows."""

    def __init__(self, part: Part) -> None:
        self.part = part
        self.needs, seats = len(part.needs) - 1, len(part.staff)
        self.seats: Array = np.zeros(0, np.intp)
        self.rows: Array = np.zeros((0, len(part.days)), np.int16)
        self.own: Array = np.zeros(0)
        self.value = np.inf
        self._is_open: Array = np.zeros(0, bool)
        self._days = np.arange(len(part.days))
        self._way = DUAL
        self._highs = highs = highspy.Highs()
        for option, value in OPTIONS.items():
            highs.setOptionValue(option, value)
        sums = np.append(part.wanted[:-1], np.ones(seats))
        none = np.zeros(0, np.int32)
        highs.addRows(len(sums), sums, sums, 0, none, none, np.zeros(0))
        needs = np.arange(self.needs)
        dear = 2 * part.cost + 1
        costs = np.concatenate([part.under[:-1], part.over[:-1], np.full(seats, dear)])
        lines = np.concatenate([needs, needs, self.needs + np.arange(seats)])
        signs = np.repeat([1.0, -1.0, 1.0], [self.needs, self.needs, seats])
        self._first = len(costs)
        self._add(costs, np.arange(len(costs)), lines, signs)

    def add(self, seats: Array, rows: Array, own: Array) -> None:
        lines = np.column_stack([self.part.needs_met(seats, rows), self.needs + seats])
        is_line = lines != self.needs
        is_line[:, -1] = True
        ends = is_line.sum(axis=1).cumsum()
        self._add(own, np.append(0, ends[:-1]), lines[is_line], np.ones(ends[-1]))
        self.seats, self.own = np.append(self.seats, seats), np.append(self.own, own)
        self.rows = np.concatenate([self.rows, rows])
        self._is_open = np.append(self._is_open, np.ones(len(seats), bool))

    def allow(self, allowed: Array) -> None:
        """Only the rows whose cells are all allowed, by seat, day and option."""
        is_open = np.asarray(allowed[self.seats[:, None], self._days, self.rows].all(axis=1))
        changed = np.flatnonzero(is_open != self._is_open)
        if len(changed):
            columns, upper = (
                (self._first + changed).astype(np.int32),
                np.where(is_open[changed], np.inf, 0),
            )
            self._highs.changeColsBounds(len(changed), columns, np.zeros(len(changed)), upper)
            self._is_open, self._way = is_open, DUAL

    def solve(self) -> tuple[Array, Array]:
        """Returns the price of covering each need, and what each seat's rows cost at those."""
        highs = self._highs
        highs.setOptionValue("simplex_strategy", self._way)
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            # HiGHS also refuses to run where an earlier model chose another number of threads.
            highspy.Highs.resetGlobalScheduler(True)
            highs.clearSolver()
            highs.run()
        self._way, self._solution = PRIMAL, highs.getSolution()
        self.value = highs.getObjectiveValue()
        duals = np.array(self._solution.row_dual)
        prices = np.clip(np.append(-duals[: self.needs], 0), -self.part.under, self.part.over)
        return prices, duals[self.needs :]

    def mix(self) -> Mix:
        shares = np.array(self._solution.col_value[self._first :])
        used = np.flatnonzero(shares > 1e-6)
        return Mix(self.seats[used], self.rows[used], self.own[used], shares[used])

    def drop_stale(self) -> None:
        most = COLUMNS_PER_LINE * (self.needs + len(self.part.staff))
        if len(self.own) <= most:
            return
        reduced = np.array(self._solution.col_dual[self._first :])
        reduced = np.where(self._is_open[: len(reduced)], reduced, np.inf)
        stale = np.argsort(reduced, kind="stable")[most // 2 :]
        stale = np.sort(stale[reduced[stale] > 1e-6])
        self._highs.deleteCols(len(stale), (self._first + stale).astype(np.int32))
        self.seats, self.rows, self.own, self._is_open = (
            np.delete(each, stale, axis=0)
            for each in (self.seats, self.rows, self.own, self._is_open)
        )

    def _add(self, costs: Array, starts: Array, lines: Array, values: Array) -> None:
        count = len(costs)
        bounds = np.zeros(count), np.full(count, np.inf)
        matrix = starts.astype(np.int32), lines.astype(np.int32), values
        self._highs.addCols(count, costs, *bounds, len(lines), *matrix)
