"""The second step: give up a little cover, where that buys the most utility."""

import numpy as np

from solver.engine.ward import Rows, Ward
from solver.rowsearch.menu import Array
from solver.watch import Watch

DISCOUNTS = 0.4 ** np.arange(1, 13)
"""On the cover's prices. The best bargains are found first, at the highest price."""


def cover_cost(ward: Ward, gaps: Array) -> float:
    """Of the demands alone: no rule on who works with whom is given up."""
    gaps = gaps[: ward.cover.nothing]
    return float(ward.under[: len(gaps)] @ gaps.clip(0) + ward.over[: len(gaps)] @ (-gaps).clip(0))


def spend_tolerance(ward: Ward, best: Rows, tolerance: float, watch: Watch) -> Rows:
    """A roster whose cover costs at most `tolerance` more, and that people like better."""
    budget, demands = (1 + tolerance) * cover_cost(ward, best.gaps) + 1e-9, ward.cover.nothing
    days = np.arange(ward.problem.days)
    for discount in DISCOUNTS:
        for number in ward.movable:
            spare = budget - cover_cost(ward, best.gaps)
            if spare < ward.least_cover_cost or watch.must_end():
                return best
            person, row = ward.people[number], best.options[number]
            gaps = best.gaps.copy()
            np.add.at(gaps, person.covers[days, row], 1)
            prices = np.where(gaps > 0, -ward.under, ward.over)
            prices[:demands] *= np.where(np.abs(prices[:demands]) <= spare, discount, 1)
            costs = person.costs_near(row) + prices[person.covers].sum(axis=2)
            for found in person.search.search(costs, width=8).rows:
                options, own = best.options.copy(), best.own.copy()
                options[number], own[number] = found, person.cost(found)
                tried = ward.rows(options, own)
                cover = cover_cost(ward, tried.gaps)
                extra = cover - cover_cost(ward, best.gaps)
                if cover <= budget and tried.cost - (1 - discount) * extra < best.cost - 1e-9:
                    best = tried
                    break
    return best
