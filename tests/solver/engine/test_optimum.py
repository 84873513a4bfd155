"""The engine against brute force, on problems with every kind of rule."""

from dataclasses import replace
from itertools import product
from random import Random

import numpy as np
import pytest

from solver import Progress, Settings, check_row, complete, evaluate, musts, solve
from solver.checker import check_team
from solver.score import wish_cost
from tests.solver.random_wards import random_ward, with_team_rule


class Bounds(Progress):
    def __init__(self):
        self.highest = -np.inf

    def report(self, update):
        self.highest = max(self.highest, -np.inf if update.bound is None else update.bound)


def legal_rows(problem, employee):
    """With what each costs its owner, by the checker alone."""
    for row in product(*(("", *duties) for duties in problem.duties_by_day)):
        violations = check_row(problem, employee, row)
        if not musts(violations):
            yield row, wish_cost(employee, row) + sum(each.cost for each in violations)


def all_rosters(problem, choices):
    """For each way to give everyone a row: the rows' own costs, and the gap in each demand."""
    own, staffed = np.zeros(1), np.zeros((1, len(problem.demands)), np.int8)
    for rows in choices:
        covers = [[row[d.day] == d.code for d in problem.demands] for row, _ in rows]
        own = (own[:, None] + [cost for _, cost in rows]).ravel()
        staffed = (staffed[:, None] + np.array(covers, np.int8)).reshape(len(own), -1)
    return own, np.array([demand.wanted for demand in problem.demands], np.int8) - staffed


def small_ward(seed):
    random = Random(seed)
    days, staff, skills = random.choice(((3, 3, ("",)), (4, 2, ("",)), (3, 2, ("a", "b"))))
    return random, random_ward(random, days=days, staff=staff, skills=skills)


@pytest.mark.parametrize("batch", range(2))
def test_from_scratch_it_finds_the_optimum_and_never_bounds_above_it(batch):
    solved = 0
    for seed in range(batch * 40, batch * 40 + 40):
        random, problem = small_ward(seed)
        problem = problem.with_proposals({})
        if seed % 3 == 0:
            problem = with_team_rule(random, problem)
        choices = [list(legal_rows(problem, each)) for each in problem.employees]
        if not all(choices):
            continue
        own, gaps = all_rosters(problem, choices)
        costs = own + 100 * gaps.clip(0).sum(axis=1) + (-gaps).clip(0).sum(axis=1)
        least = np.inf
        for at in np.argsort(costs):
            if costs[at] >= least:
                break
            picks = np.unravel_index(at, list(map(len, choices)))
            people = zip(problem.employees, choices, picks, strict=True)
            broken = check_team(problem, {each.id: rows[pick][0] for each, rows, pick in people})
            if not musts(broken):
                least = min(least, costs[at] + sum(each.cost for each in broken))
        if least == np.inf:
            continue

        bounds = Bounds()
        result = solve(problem, Settings(method="best", seed=seed), bounds)

        assert result.score.legal, seed
        assert result.score.cost.total == pytest.approx(least), seed
        assert result.cost == pytest.approx(least), seed
        assert least - 1 < bounds.highest <= least + 1e-6, seed
        assert result.ending == "finished"
        solved += 1
    assert solved > 10


def test_from_proposals_it_finds_the_least_shortage_and_then_the_fewest_changes():
    solved = 0
    for seed in range(80):
        _, problem = small_ward(seed)
        people = (
            replace(each, kudos=50, rules=tuple(r for r in each.rules if r.weight is None))
            for each in problem.employees
        )
        problem = replace(problem, employees=tuple(people))
        proposals = {e.id: complete(problem, e, wanted=e.proposal) for e in problem.employees}
        if not all(proposals.values()):
            continue
        problem = problem.with_proposals(proposals)
        changes = [
            [(row, len(each.changed_days(row))) for row, _ in legal_rows(problem, each)]
            for each in problem.employees
        ]
        settings = Settings(method="best", keep=0.3, seed=seed)
        most = settings.most_changes(problem.days)
        own, gaps = all_rosters(
            problem, [[each for each in rows if each[1] <= most] for rows in changes]
        )

        score = evaluate(problem, solve(problem, settings).roster)

        assert score.legal, seed
        assert (score.short, score.changed_days) == min(
            zip(gaps.clip(0).sum(axis=1), own, strict=True)
        ), seed
        solved += 1
    assert solved > 20
