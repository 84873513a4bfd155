"""The steps that the search can take. Each works on a piece, and may run on any thread."""

import numpy as np
from numpy.random import Generator

from solver.design.piece import Piece
from solver.design.pricing import DesignedColumns, price
from solver.design.sweeps import Blends, Sweeps
from solver.engine.columns import Pace
from solver.engine.dive import Dive
from solver.engine.effort import Effort
from solver.engine.steps import WIDENING, Outcome
from solver.rowsearch.menu import Array

FADE, DAY_FADE = 0.75, 0.4
"""Of the pull, in each step. Hours tie the days together, so their prices need longer."""


def anneal(
    piece: Piece, prices: Array, random: Generator, effort: Effort, *, sweeps: int
) -> Outcome:
    """The pull grows until the rows lock into one roster."""
    floor, sweeper = piece.floor, Sweeps(piece, prices, random, effort)
    weakest = floor.fine * 2 ** random.uniform(-3, 0)
    strongest = max(floor.design.under_cost / 4, weakest)
    sweeper.run(np.geomspace(weakest, strongest, sweeps), creep=random.uniform(0.2, 0.5))
    sweeper.settle()
    return Outcome(part=piece, rows=sweeper.best)


class Relaxation:
    """A step that goes on where it left off, at an ever weaker pull. Any prices give a bound."""

    def __init__(self) -> None:
        self.turns = 0
        self._blends: Blends | None = None

    def __call__(self, piece: Piece, prices: Array, random: Generator, effort: Effort) -> Outcome:
        floor = piece.floor
        self._blends = blends = self._blends or Blends(piece, prices, random, effort)
        blends.effort = effort
        fade = DAY_FADE if len(piece.free) == 1 else FADE
        pull = max(floor.design.under_cost / 3 * fade**self.turns, floor.fine / 5)
        sweeps = round(30 * 1.15 ** min(self.turns, 15))
        prices = blends.run(np.geomspace(pull, fade * pull, sweeps), creep=1)
        self.turns += 1
        # That piece has the prices of each person's weekly hours, as the sweeps left them.
        bound = price(blends.piece, prices, WIDENING[0]).bound
        return Outcome(part=piece, rows=piece.rows, prices=prices, bound=bound)


def branch(
    piece: Piece, prices: Array, random: Generator, effort: Effort, *, nodes: int
) -> Outcome:
    """Branch-and-price. With enough `nodes` it proves its roster the best of the piece."""
    columns = DesignedColumns(piece, effort)
    widths = WIDENING if len(piece.free) > 1 else WIDENING[:1]
    pace = Pace(widths, piece.floor.grain / 20, rounds=100)
    root = columns.converge(prices, piece.cutoff(piece.cost), pace)
    dive = Dive(columns, pace, random, effort)
    dive.run(root, nodes=nodes, detours=nodes)
    return Outcome(part=piece, rows=dive.best, prices=root.prices, bound=min(dive.bound, dive.cost))
