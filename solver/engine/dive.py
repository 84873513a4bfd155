"""From a mix of rows to a roster: fix what is surest, price again, and back up when it fails."""

from collections.abc import Iterator

import numpy as np

from solver.engine.columns import Columns, Pace, Point
from solver.engine.effort import Effort
from solver.engine.master import Mix
from solver.rowsearch.menu import Array

NONE, SURE, WHOLE = 1e-6, 0.8, 1 - 1e-6
"""Shares of the mix."""


class Dive:
    """Depth first, by rows or by cells. By rows, and given enough nodes, it tries everything."""

    def __init__(
        self,
        columns: Columns,
        pace: Pace,
        random: np.random.Generator,
        effort: Effort,
        *,
        by_cell: bool = False,
    ) -> None:
        self._columns, self._pace, self._random, self._effort = columns, pace, random, effort
        self._part = columns.part
        self._branches = self._by_cell if by_cell else self._by_row
        self.best, self.cost = self._part.rows, self._part.cost
        self.bound = np.inf
        """On whatever a dive by rows has not seen."""
        self.nodes_left = 0

    def run(self, root: Point, *, nodes: int, detours: int) -> None:
        """A detour is a second choice: a path through the tree may take only so many."""
        self.nodes_left = nodes
        self._explore(root, detours)

    def _explore(self, point: Point, detours: int) -> None:
        columns = self._columns
        mix = columns.master.mix()
        self._round(mix)
        for detour, branch in enumerate(self._branches(columns.allowed, mix)):
            cutoff = self._part.cutoff(self.cost)
            is_spent = detour > detours or self.nodes_left <= 0 or self._effort.is_halted
            if point.likely > cutoff or is_spent:
                self.bound = min(self.bound, point.bound)
                return
            self.nodes_left -= 1
            columns.allowed = branch
            below = columns.converge(point.prices, cutoff, self._pace)
            self._explore(below.at_least(point.bound), detours - detour)

    def _round(self, mix: Mix) -> None:
        """Each seat's largest share makes a roster, which is now and then a better one."""
        order = np.lexsort((-mix.shares, mix.seats))
        firsts = order[np.unique(mix.seats[order], return_index=True)[1]]
        if len(firsts) == len(self._part.staff):
            gaps = self._part.wanted - self._part.staffing(mix.rows[firsts])
            if (cost := self._part.cost_of(mix.own[firsts], gaps)) <= self.cost:
                self.best, self.cost = mix.rows[firsts], cost

    def _by_cell(self, allowed: Array, mix: Mix) -> Iterator[Array]:
        """The cells that are nearly sure are fixed. Failing that, the surest of them is barred."""
        cells = mix.by_cell(allowed.shape)
        is_mixed = (cells > NONE) & (cells < WHOLE)
        if not is_mixed.any():
            return
        score = np.where(is_mixed, cells + 0.05 * self._random.random(cells.shape), -1)
        surest = np.unravel_index(np.argmax(score), cells.shape)
        sure = is_mixed & (cells > SURE)
        sure[surest] = True
        yield np.where(sure.any(axis=2, keepdims=True), sure, allowed)
        branch = allowed.copy()
        branch[surest] = False
        yield branch

    def _by_row(self, allowed: Array, mix: Mix) -> Iterator[Array]:
        """A seat takes its surest row. Failing that, it differs from that row on its least sure
        day; or else agrees there and differs on the next; and so on."""
        is_open = (allowed.sum(axis=2) > 1).any(axis=1)[mix.seats]
        if not is_open.any():
            return
        days = np.arange(allowed.shape[1])
        sureness = mix.by_cell(allowed.shape)[mix.seats[:, None], days, mix.rows]
        score = sureness.mean(axis=1) + 0.02 * self._random.random(len(sureness))
        is_mixed = is_open & (mix.shares < WHOLE)
        chosen = np.argmax(np.where(is_mixed if is_mixed.any() else is_open, score, -1))
        seat, row = mix.seats[chosen], mix.rows[chosen]
        only = np.arange(allowed.shape[2]) == row[:, None]
        branch = allowed.copy()
        branch[seat] = only
        yield branch
        rest = allowed.copy()
        for day in np.argsort(sureness[chosen], kind="stable"):
            if rest[seat, day].sum() > 1:
                branch = rest.copy()
                branch[seat, day, row[day]] = False
                yield branch
                rest[seat, day] = only[day]
