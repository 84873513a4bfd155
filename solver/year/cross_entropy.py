"""The choice of workforce by cross-entropy: the thesis's algorithm 5.1, with the repairs of 5.2."""

from collections.abc import Iterator

import numpy as np

from solver.watch import Watch
from solver.year.estimate import Estimate
from solver.year.flow import Coster, Costing
from solver.year.tables import Floats, Tables

SAMPLES, ELITE, SMOOTHING = 400, 40, 0.7
MOST_STEPS, STILL_STEPS = 60, 4
PATIENCE = 6
"""Searches in a row that neither found nor learnt anything."""
MOST_EXCHANGES = 2000
GAIN = 1e-6
TRACE = 1e-4
"""Employed for this share, the rest change no cost to speak of, and the duals show their worth."""


def choose(tables: Tables, watch: Watch, seed: int) -> Floats:
    """For each worker, the share of their contract for which they are employed."""
    chance, estimate, coster = np.random.default_rng(seed), Estimate(tables), Coster(tables)
    best, least, idle = tables.everyone, np.inf, 0
    while idle < PATIENCE and (least == np.inf or not watch.must_end()):
        shares = _polish(tables, estimate, _sample(tables, estimate, chance, watch), chance)
        idle += 1
        if estimate(shares[None])[0] >= least * (1 - GAIN):
            continue
        idle = 0
        estimate.learn(coster.cost(np.maximum(shares, TRACE)))
        for repaired, costing in repairs(tables, coster, shares):
            estimate.learn(costing)
            if costing.cost < least:
                best, least = repaired, costing.cost
                watch.report(short=round(costing.short.sum()), changed_days=0, cost=least)
            if watch.must_end():
                break
    return best


def _sample(
    tables: Tables, estimate: Estimate, chance: np.random.Generator, watch: Watch
) -> Floats:
    """Draw workforces, and move the odds of each worker toward the cheapest tenth of them."""
    optional, sized = tables.optional, np.flatnonzero(tables.least_share < 1)
    # As 5.5.2: on average, a draw has just the hours that the year asks.
    lacking = tables.demand.sum() - tables.usual[~optional].sum()
    on_offer = max(tables.year_most[optional].sum(), 1)
    odds = np.where(optional, np.clip(lacking / on_offer, 0.1, 0.9), 1)
    smallest = tables.least_share[sized]
    size, spread = (1 + smallest) / 2, 1 - smallest
    best, least, still = tables.everyone, np.inf, 0
    for _step in range(MOST_STEPS):
        hired = chance.random((SAMPLES, len(odds))) < odds
        sizes = np.clip(chance.normal(size, spread, (SAMPLES, len(sized))), smallest, 1)
        drawn = hired.astype(float)
        drawn[:, sized] *= sizes
        costs = estimate(drawn)
        elite = np.argsort(costs, kind="stable")[:ELITE]
        still += 1
        if costs[elite[0]] < least:
            best, least, still = drawn[elite[0]], costs[elite[0]], 0
        if still >= STILL_STEPS or watch.must_end():
            break
        odds += SMOOTHING * (hired[elite].mean(0) - odds)
        size += SMOOTHING * (sizes[elite].mean(0) - size)
        spread += SMOOTHING * (sizes[elite].std(0) - spread)
    return best


def _polish(
    tables: Tables, estimate: Estimate, shares: Floats, chance: np.random.Generator
) -> Floats:
    """Take one more, one fewer, or one for another, for as long as that is cheaper."""
    for _step in range(MOST_STEPS):
        spare, free = np.flatnonzero(tables.optional & (shares > 0)), np.flatnonzero(shares == 0)
        # The column past the last stands for nobody.
        goes, comes = (each.ravel() for each in np.meshgrid([*spare, -1], [*free, -1]))
        some = chance.permutation(len(goes))[:MOST_EXCHANGES]
        near, rows = np.tile([*shares, 0], (len(some) + 1, 1)), np.arange(1, len(some) + 1)
        near[rows, goes[some]], near[rows, comes[some]] = 0, 1
        best = estimate(near[:, :-1]).argmin()
        if not best:
            break
        shares = near[best, :-1]
    return shares


def repairs(tables: Tables, coster: Coster, shares: Floats) -> Iterator[tuple[Floats, Costing]]:
    """The workforce, and then with whoever is cheapest per hour in its shortest week, and so on.

    The thesis prints the greatest cost per hour, and describes the least. Here an open hour has a
    price, so repairing also ends when it no longer pays.
    """
    before = np.inf
    while True:
        costing = coster.cost(shares)
        yield shares, costing
        skill, week = np.unravel_index(costing.short.argmax(), costing.short.shape)
        able = np.flatnonzero((shares == 0) & tables.able[:, skill] & (tables.most[:, week] > 0))
        if costing.short[skill, week] < GAIN or not able.size or costing.cost >= before:
            return
        per_hour = tables.fixed[able] / tables.most[able, week] + tables.rate[able]
        shares, before = shares.copy(), costing.cost
        shares[able[per_hour.argmin()]] = 1
