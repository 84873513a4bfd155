"""The integer program that picks one row from the pool for each person."""

from collections import defaultdict
from collections.abc import Mapping

import highspy
import numpy as np
import pulp
from pulp import LpAffineExpression as Sum

from solver.rowsearch.menu import Array
from solver.swaps.selection import Terms
from solver.tradeoffs.aims import Aim
from solver.tradeoffs.space import SLACK, Candidate, Space

Picks = dict[int, list[pulp.LpVariable]]


def choose(
    space: Space, base: Candidate, pool: Mapping[int, Array], aim: Aim, seconds: float
) -> Candidate | None:
    """The best roster by the aim that is found in time. Whoever has no pool keeps their row."""
    model = pulp.LpProblem("front", pulp.LpMinimize)
    picks = {
        person: [model.add_variable(f"p{person}_{n}", cat=pulp.LpBinary) for n in range(len(rows))]
        for person, rows in pool.items()
    }
    for own in picks.values():
        model += pulp.lpSum(own) == 1

    def change(person: int, figures: Array, before: float) -> Sum:
        pairs = zip(picks[person], (figures - before).tolist(), strict=True)
        return Sum([(pick, figure) for pick, figure in pairs if figure])

    def cells_change(person: int, cells: Array) -> Sum:
        before = cells[space.days, base.options[person]].sum()
        return change(person, cells[space.days, pool[person]].sum(axis=1), before)

    shoulds = (change(n, space.shoulds(n, rows), base.shoulds[n]) for n, rows in pool.items())
    model += pulp.lpSum(shoulds) <= space.limits[2] - base.shoulds.sum() + SLACK
    _hold_cover(model, space, base, pool, picks)

    loads = {person: cells_change(person, space.loads) for person in pool}
    total, high, low = (model.add_variable(name) for name in ("total", "high", "low"))
    model += total == pulp.lpSum(loads.values())
    for person, (before, share) in enumerate(zip(base.excess, space.shares, strict=True)):
        excess = loads.get(person, Sum()) - float(share) * total + float(before)
        model += excess <= high
        model += excess >= low

    regret = pulp.lpSum(cells_change(n, space.regrets[n]) for n in pool)
    wishes = pulp.lpSum(cells_change(n, space.wishes[n]) for n in pool) + base.wishes
    more, wider = (model.add_variable(name, 0) for name in ("more", "wider"))
    model += more >= wishes - aim.reference[0]
    model += wider >= high - low - aim.reference[1]
    model += regret + aim.rate * (high - low) + aim.wall * (more + aim.rate * wider)

    model.solve(pulp.HiGHS(msg=False, timeLimit=seconds, gapRel=0, mip_allow_restart=False))
    if model.solverModel.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
        return None
    options = base.options.copy()
    for person, own in picks.items():
        options[person] = pool[person][np.argmax([pick.value() for pick in own])]
    return space.candidate(options)


def _hold_cover(
    model: pulp.LpProblem, space: Space, base: Candidate, pool: Mapping[int, Array], picks: Picks
) -> None:
    cover = space.ward.cover
    arrivals: defaultdict[int, Terms] = defaultdict(list)
    for person, rows in pool.items():
        covers = space.ward.people[person].covers
        before = np.bincount(covers[space.days, base.options[person]].ravel(), None, len(base.gaps))
        for pick, row in zip(picks[person], rows, strict=True):
            more = np.bincount(covers[space.days, row].ravel(), None, len(base.gaps)) - before
            for need in np.flatnonzero(more).tolist():
                arrivals[need].append((pick, int(more[need])))
    arrivals.pop(cover.nothing, None)
    untouched = base.gaps.copy()
    untouched[list(arrivals)] = 0
    sides = ((1, cover.under_costs, space.limits[0]), (-1, cover.over_costs, space.limits[1]))
    for side, (sign, costs, limit) in enumerate(sides):
        spent = Sum()
        for need in (need for need in arrivals if costs[need]):
            gap = model.add_variable(f"gap{side}_{need}", 0)
            model += gap >= sign * (int(base.gaps[need]) - Sum(arrivals[need]))
            spent += float(costs[need]) * gap
        model += spent <= float(limit - costs @ (sign * untouched).clip(0)) + SLACK
