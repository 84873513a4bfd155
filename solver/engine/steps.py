"""The steps that the search can take. Each works on a part, and may run on any thread."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from solver.engine.columns import Columns, Pace
from solver.engine.dive import Dive
from solver.engine.effort import Effort
from solver.engine.part import Part
from solver.engine.schedule import Schedule
from solver.engine.sweeps import Share, Sweeper
from solver.rowsearch.menu import Array

NARROW = (8,)
WIDENING = (8, 64, 512)
"""Widths of the beam. The wider ones are tried only to prove that no row was missed."""


@dataclass(frozen=True, kw_only=True)
class Outcome:
    part: Part
    rows: Array
    prices: Array | None = None
    bound: float = -np.inf
    """On the part's cost."""
    is_exhausted: bool = False
    """The step ran out of things to try."""


Step = Callable[[Part, Array, Generator, Effort], Outcome]


def anneal(
    part: Part,
    prices: Array,
    random: Generator,
    effort: Effort,
    *,
    sweeps: int,
    is_cold: bool = False,
    is_afresh: bool = False,
    share: Share = map,
    hands: int = 1,
) -> Outcome:
    schedule = Schedule.of(part.ward, random, sweeps=sweeps, is_cold=is_cold)
    sweeper = Sweeper(part, prices, random, effort, hands)
    if is_afresh:
        sweeper.forget()
    sweeper.run(schedule, share)
    return Outcome(part=part, rows=sweeper.best, prices=sweeper.prices)


def prove(part: Part, prices: Array, random: Generator, effort: Effort, *, nodes: int) -> Outcome:
    """The linear program's bound, and with `nodes` the better one of a search below it."""
    columns, slack = Columns(part, effort), part.ward.grain / 20
    root = columns.converge(prices, part.cutoff(part.cost), Pace(NARROW, slack, rounds=150))
    if columns.master.value - root.likely > part.ward.fine and root.likely <= part.cutoff(
        part.cost
    ):
        return Outcome(part=part, rows=part.rows, bound=root.bound)
    thorough = Pace(WIDENING, slack, rounds=40)
    root = columns.converge(root.prices, part.cutoff(part.cost), thorough).at_least(root.bound)
    search = Dive(columns, thorough, random, effort)
    search.run(root, nodes=nodes, detours=nodes)
    bound = min(search.bound, search.cost)
    return Outcome(part=part, rows=search.best, prices=root.prices, bound=bound)


def dive(part: Part, prices: Array, random: Generator, effort: Effort) -> Outcome:
    columns, pace = Columns(part, effort), Pace(NARROW, 0.3 * part.ward.fine, rounds=100)
    root = columns.converge(prices, part.cutoff(part.cost), pace)
    search = Dive(columns, pace, random, effort, by_cell=random.random() < 0.5)
    search.run(root, nodes=2 * len(part.staff), detours=2)
    return Outcome(part=part, rows=search.best, is_exhausted=search.nodes_left > 0)
