"""The steps that the search can take. Each works on a piece, and may run on any thread."""

import numpy as np
from numpy.random import Generator

from solver.design.piece import Piece
from solver.design.pricing import DesignedColumns, price
from solver.design.sweeps import Sweeps
from solver.engine.columns import Pace
from solver.engine.dive import Dive
from solver.engine.effort import Effort
from solver.engine.steps import WIDENING, Outcome
from solver.rowsearch.menu import Array

STAGE = 20
"""Sweeps between two bounds."""


def anneal(
    piece: Piece, prices: Array, random: Generator, effort: Effort, *, sweeps: int
) -> Outcome:
    """The pull grows until the rows lock into one roster."""
    floor, sweeper = piece.floor, Sweeps(piece, prices, random, effort)
    weakest = floor.fine * 2 ** random.uniform(-1, 1)
    strongest = max(floor.design.under_cost / 2, weakest)
    sweeper.run(np.geomspace(weakest, strongest, sweeps), creep=random.uniform(0.1, 0.4))
    sweeper.settle()
    return Outcome(part=piece, rows=sweeper.best)


def relax(
    piece: Piece, prices: Array, random: Generator, effort: Effort, *, pulls: Array
) -> Outcome:
    """The pull fades, so that the prices near the linear program's. Any prices give a bound."""
    sweeper = Sweeps(piece, prices, random, effort)
    sweeper.run(pulls[: len(pulls) // 2], creep=0.5)
    prices = sweeper.run(pulls[len(pulls) // 2 :], creep=0.5)
    bound = -np.inf if effort.is_halted else price(piece, prices, WIDENING[0]).bound
    return Outcome(part=piece, rows=sweeper.best, prices=prices, bound=bound)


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
