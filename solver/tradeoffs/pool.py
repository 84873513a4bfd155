"""Legal rows for the integer program to choose from."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from numpy.random import Generator

from solver.engine.effort import Effort
from solver.engine.part import Part
from solver.engine.steps import anneal
from solver.rowsearch.menu import Array
from solver.tradeoffs.aims import Aim
from solver.tradeoffs.space import Candidate, Space

FEW_ROWS = 300
"""Someone with no more possible rows than this has them all in the pool."""
NEAR_ROWS = 12
SWEEPS = 25


def group_of(base: Candidate, size: int, random: Generator) -> Array:
    """Those at both ends of the spread, and others by lot."""
    order = np.argsort(base.excess + random.uniform(0, 1e-3, len(base.excess)))
    lots = random.random(len(order))
    lots[order[[0, -1]]] = -1
    lots[order[:3]] /= 3
    lots[order[-3:]] /= 3
    return np.sort(np.argsort(lots)[:size])


def load_prices(base: Candidate, aim: Aim, random: Generator) -> Array:
    """In wishes, for each person: dear for the most loaded, and negative for the least."""
    middle = (base.excess.max() + base.excess.min()) / 2
    place = (base.excess - middle) / (base.spread / 2 or 1)
    return min(max(aim.rate, 0.3), 4) * random.uniform(0.3, 1.2) * place**3


def swept(
    space: Space, base: Candidate, group: Array, prices: Array, random: Generator, effort: Effort
) -> Candidate:
    """The engine makes the group's rows anew, with a price on each person's load."""
    ward, own = space.ward, base.shoulds.copy()
    for number in group:
        person = ward.people[number]
        costs = space.regrets[number] + prices[number] * space.loads
        person.costs[:] = ward.day * (costs - costs.min(axis=1, keepdims=True))
        own[number] = person.cost(base.options[number])
    part = Part(ward, ward.rows(base.options, own), group, range(len(space.days)), 0)
    found = anneal(part, np.zeros(len(part.needs)), random, effort, sweeps=SWEEPS, is_cold=True)
    return space.candidate(part.laid_over(part.base, found.rows).options)


def rows_for(
    space: Space,
    person: int,
    known: Sequence[Candidate],
    price: float,
    random: Generator,
) -> Array:
    """Their rows in the known rosters, and the cheapest that are a day or two from the first."""
    allowed = space.ward.people[person].rules.allowed
    if np.log(allowed.sum(axis=1)).sum() <= np.log(FEW_ROWS):
        rows = np.array(list(product(*map(np.flatnonzero, allowed))), np.int16)
        return rows[space.shoulds(person, rows) < np.inf]
    row, (days, options) = known[0].options[person], np.nonzero(allowed)
    near = np.tile(row, (5 * len(days), 1))
    near[np.arange(len(near)), np.tile(days, 5)] = np.tile(options, 5)
    twice, cells = np.arange(len(days), len(near)), random.integers(len(days), size=4 * len(days))
    near[twice, days[cells]] = options[cells]
    near = np.unique(near, axis=0)
    costs = (space.regrets[person] + price * space.loads)[space.days, near].sum(axis=1)
    costs += space.shoulds(person, near) + (near != row).sum(axis=1) + 2 * random.random(len(near))
    best = np.argsort(costs)[:NEAR_ROWS]
    rows = np.vstack([near[best[costs[best] < np.inf]], *(each.options[person] for each in known)])
    return np.unique(rows, axis=0)
