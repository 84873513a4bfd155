"""The engine's augmented Lagrangian sweeps, over designed rows."""

import numpy as np

from solver.design.floor import Floor
from solver.design.kernels import blend, charge, cost_cells, shift_cover, sweep_day
from solver.design.piece import Piece
from solver.engine.effort import Effort
from solver.engine.sweeps import RIGID
from solver.rowsearch.menu import Array

WIDTH = 4
FEW_STARTS = 4


def first_roster(floor: Floor) -> Array:
    """The starting frames, with the activities that are needed most."""
    roster = np.zeros((*floor.start.shape, 1 + floor.window), np.int16)
    roster[..., 0] = floor.start
    if len(roster):
        piece = Piece(floor, roster, *map(np.arange, floor.start.shape))
        market = piece.market(np.zeros(len(piece.needs)))
        cells = np.empty(market.needs.shape)
        for seat, options in enumerate(floor.start):
            charge(market, seat, RIGID, 1.0, cells)
            roster[seat] = piece.filled(market, seat, cells, options, 0)[0]
            shift_cover(market, roster[seat], 1)
    return roster


class Sweeps:
    """Each person in turn takes their best row."""

    def __init__(
        self, piece: Piece, prices: Array, random: np.random.Generator, effort: Effort
    ) -> None:
        self.piece, self._random, self.effort = piece, random, effort
        self.best, self.cost = piece.rows, piece.cost
        self.market = piece.market(prices.copy())
        self._rows, self._own = piece.rows.reshape(-1, *piece.shape).copy(), piece.own.copy()
        self._cells = np.empty(self.market.needs.shape)
        self._shares = np.empty((0, *self._cells.shape))
        # A little noise lets equal rows take turns.
        size = 2 * (len(piece.staff) + self.market.frames[0].size)
        self._noise = random.random(size) * piece.floor.grain / 100

    def run(self, pulls: Array, creep: float) -> Array:
        """Returns the mean of the prices, in which the later ones count for more."""
        prices, piece = self.market.prices, self.piece
        mean = prices.copy()
        for turn, pull in enumerate(pulls):
            if self.effort.is_halted:
                break
            self._sweep(pull)
            step = pull * self.market.gaps
            mean += 3 / (turn + 3) * ((prices - step).clip(-piece.under, piece.over) - mean)
            (prices - creep * step).clip(-piece.under, piece.over, out=prices)
        return mean

    def settle(self) -> None:
        """At the true costs, until nobody can do better alone."""
        before = np.inf
        while not self.effort.is_halted and (cost := self._sweep(RIGID)) < before - 1e-9:
            before = cost

    def _sweep(self, pull: float) -> float:
        piece, market = self.piece, self.market
        order = self._random.permutation(len(piece.staff))
        noise = self._noise[self._random.integers(len(self._noise) // 2) :]
        if len(piece.free) == 1:
            sweep_day(piece.shapes, market, order, pull, noise, self._rows, self._own, self._shares)
        else:
            for seat in order.tolist():
                self._respond(seat, pull, noise[seat : seat + market.frames[0].size])
        self.effort.searches += len(order)
        return self._keep_best()

    def _keep_best(self) -> float:
        cost = self.piece.cost_of(self._own, self.market.gaps)
        if cost <= self.cost + 1e-9:
            self.best, self.cost = self._rows.reshape(len(self._own), -1).copy(), cost
        return cost

    def _respond(self, seat: int, pull: float, noise: Array) -> None:
        piece, market, cells, row = self.piece, self.market, self._cells, self._rows[seat]
        shift_cover(market, row, -1)
        charge(market, seat, pull, 1.0, cells)
        shoulds = self._own[seat] - piece.plain_cost(market, seat, row)
        options, shoulds = self._options(seat, noise, shoulds)
        row[:], self._own[seat] = piece.filled(market, seat, cells, options, shoulds)
        shift_cover(market, row, 1)

    def _options(self, seat: int, noise: Array, shoulds: float) -> tuple[Array, float]:
        """The best frames and what their shoulds cost. The beam may miss those that they have."""
        costs = self.piece.option_costs(seat, self._cells)
        costs += noise.reshape(costs.shape)
        days, options = np.arange(len(costs)), self._rows[seat, :, 0]
        now = costs[days, options]
        self._shortlist(costs)
        costs[days, options] = now
        found = self.piece.choose(seat, costs, WIDTH)
        if len(found.rows) and found.costs[0] < now.sum() + shoulds:
            return found.rows[0], found.costs[0] - costs[days, found.rows[0]].sum()
        return options, shoulds

    def _shortlist(self, costs: Array) -> None:
        """Of each length keep only the best early start and the best late one, for speed."""
        starts, lengths = self.piece.shapes.starts.shape[1], len(self.piece.shapes.lengths)
        if starts > FEW_STARTS:
            frames = costs[:, 1 : 1 + starts * lengths].reshape(-1, starts, lengths)
            cut = self._random.integers(1, starts)
            for band in (frames[:, :cut], frames[:, cut:]):
                band[band > band.min(axis=1, keepdims=True)] = np.inf


class Blends(Sweeps):
    """Each holds a mix of rows, as in the master, and moves it towards their best row. This is
    the Frank-Wolfe method, and its prices near the master's without a line for each need."""

    def __init__(
        self, piece: Piece, prices: Array, random: np.random.Generator, effort: Effort
    ) -> None:
        super().__init__(piece, prices, random, effort)
        self._shares = np.eye(len(piece.floor.activities))[self._rows[..., 1:]]
        rows = list(enumerate(self._rows))
        self._shoulds = self._own - [piece.plain_cost(self.market, *each) for each in rows]
        self._own -= [cost_cells(self.market, *each) for each in rows]

    def _keep_best(self) -> float:
        return np.inf  # a mix is no roster

    def _respond(self, seat: int, pull: float, noise: Array) -> None:
        market, cells, row = self.market, self._cells, self._rows[seat]
        charge(market, seat, pull, 0.0, cells)
        options, self._shoulds[seat] = self._options(seat, noise, self._shoulds[seat])
        row[:], own = self.piece.filled(market, seat, cells, options, self._shoulds[seat])
        extra = own - cost_cells(market, seat, row) - self._own[seat]
        self._own[seat] += extra * blend(market, cells, pull, row, extra, self._shares[seat])
