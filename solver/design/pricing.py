"""The engine's column generation, with rows that are designed instead of chosen."""

import numpy as np

from solver.design.kernels import charge
from solver.design.piece import Piece
from solver.engine.columns import ROUNDING, Columns, Point
from solver.engine.effort import Effort
from solver.rowsearch.menu import Array


def price(
    piece: Piece,
    prices: Array,
    width: int,
    *,
    allowed: Array | None = None,
    into: tuple[Array, Array] | None = None,
) -> Point:
    """The Lagrangian bound at these prices. The best rows and their own costs go `into` arrays."""
    market, days = piece.market(prices), np.arange(len(piece.free))
    cells = np.empty(market.needs.shape)
    values, bounds = np.empty((2, len(piece.staff)))
    for seat in range(len(values)):
        charge(market, seat, 0.0, 0.0, cells)
        if allowed is None:
            costs = piece.option_costs(seat, cells)
        else:
            mask = allowed[seat].reshape(*piece.shape, -1)
            fee, refunds = _steer(cells, mask[:, 1:, : len(piece.floor.activities)])
            costs = piece.option_costs(seat, cells) + refunds[:, None]
            is_kept = costs < market.frames[seat] + fee / 2
            costs[~(is_kept & mask[:, 0, : costs.shape[1]])] = np.inf
        found = piece.choose(seat, costs, width)
        values[seat], bounds[seat] = found.costs[0] if len(found.rows) else found.bound, found.bound
        if into:
            rows, own = into
            own[seat] = np.inf
            for at, options in enumerate(found.rows[: own.shape[1]]):
                shoulds = found.costs[at] - costs[days, options].sum()
                row, own[seat, at] = piece.filled(market, seat, cells, options, shoulds)
                rows[seat, at] = row.ravel()
    worth = -prices @ piece.wanted
    bound = np.inf if (bounds == np.inf).any() else (bounds - ROUNDING * np.abs(bounds)).sum()
    return Point(prices, values, worth + values.sum(), worth + bound)


def _steer(cells: Array, allowed: Array) -> tuple[float, Array]:
    """Make a barred cell dearer than any day, and pay as much for a slot that must be worked.

    Returns that fee, and for each day what to add so that a row which obeys costs what it did.
    """
    fee = 4 * np.abs(cells).max() * cells.shape[1] + 1
    is_forced = ~allowed[..., 0]
    cells[..., 1:] += fee * (1.0 - allowed[..., 1:] - is_forced[..., None])
    return fee, fee * is_forced.sum(axis=1)


class DesignedColumns(Columns):
    def __init__(self, piece: Piece, effort: Effort) -> None:
        super().__init__(piece, effort)
        self._piece = piece

    def _price(self, prices: Array, cutoffs: Array, width: int) -> Point:
        self._effort.searches += len(cutoffs)
        allowed = None if self.allowed is self._piece.allowed else self.allowed
        return price(self._piece, prices, width, allowed=allowed, into=(self._rows, self._own))
