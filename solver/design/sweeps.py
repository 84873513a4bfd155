"""The engine's augmented Lagrangian sweeps, over designed rows."""

import numpy as np

from solver.design.floor import Floor
from solver.design.kernels import charge, shift_cover, sweep_day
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
            charge(market, seat, RIGID, cells)
            roster[seat] = piece.filled(market, seat, cells, options, 0)[0]
            shift_cover(market, roster[seat], 1)
    return roster


class Sweeps:
    def __init__(
        self, piece: Piece, prices: Array, random: np.random.Generator, effort: Effort
    ) -> None:
        self.piece, self._random, self._effort = piece, random, effort
        self.best, self.cost = piece.rows, piece.cost
        self.market = piece.market(prices.copy())
        self.rows, self.own = piece.rows.reshape(-1, *piece.shape).copy(), piece.own.copy()
        self._cells = np.empty(self.market.needs.shape)

    def run(self, pulls: Array, creep: float) -> Array:
        """Returns the mean of the prices, which swing about the linear program's."""
        prices, piece = self.market.prices, self.piece
        total, count = prices.copy(), 1
        for pull in pulls:
            if self._effort.is_halted:
                break
            self._sweep(pull)
            np.clip(prices - creep * pull * self.market.gaps, -piece.under, piece.over, out=prices)
            total, count = total + prices, count + 1
        return total / count

    def settle(self) -> None:
        """At the true costs, until nobody can do better alone."""
        before = np.inf
        while not self._effort.is_halted and (cost := self._sweep(RIGID)) < before - 1e-9:
            before = cost

    def _sweep(self, pull: float) -> float:
        piece, market = self.piece, self.market
        order = self._random.permutation(len(piece.staff))
        # A little noise lets equal rows take turns.
        noise = self._random.random(len(order) + market.frames[0].size) * piece.floor.grain / 100
        if len(piece.free) == 1:
            sweep_day(piece.shapes, market, order, pull, noise, self.rows, self.own)
        else:
            for seat in order.tolist():
                self._respond(seat, pull, noise[seat : seat + market.frames[0].size])
        self._effort.searches += len(order)
        cost = piece.cost_of(self.own, market.gaps)
        if cost <= self.cost + 1e-9:
            self.best, self.cost = self.rows.reshape(len(order), -1).copy(), cost
        return cost

    def _respond(self, seat: int, pull: float, noise: Array) -> None:
        piece, market, cells, row = self.piece, self.market, self._cells, self.rows[seat]
        shift_cover(market, row, -1)
        charge(market, seat, pull, cells)
        costs = piece.option_costs(seat, cells)
        costs += noise.reshape(costs.shape)
        days, options = np.arange(len(row)), row[:, 0]
        now, shoulds = costs[days, options], self.own[seat] - piece.plain_cost(market, seat, row)
        self._shortlist(costs)
        costs[days, options] = now
        found = piece.choose(seat, costs, WIDTH)
        # The beam may miss the frames that they have.
        if len(found.rows) and found.costs[0] < now.sum() + shoulds:
            options = found.rows[0]
            shoulds = found.costs[0] - costs[days, options].sum()
        row[:], self.own[seat] = piece.filled(market, seat, cells, options, shoulds)
        shift_cover(market, row, 1)

    def _shortlist(self, costs: Array) -> None:
        """Of each length keep only the best early start and the best late one, for speed."""
        starts, lengths = self.piece.shapes.starts.shape[1], len(self.piece.shapes.lengths)
        if starts > FEW_STARTS:
            frames = costs[:, 1 : 1 + starts * lengths].reshape(-1, starts, lengths)
            cut = self._random.integers(1, starts)
            for band in (frames[:, :cut], frames[:, cut:]):
                band[band > band.min(axis=1, keepdims=True)] = np.inf
