"""AMACSN against extreme-value normalisation, by the social score of the paper that proposed it."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from multiprocessing import get_context
from pathlib import Path
from statistics import fmean

import numpy as np

import solver
from benchmarks.harness import print_table
from benchmarks.shop_week import shop_week
from solver import Problem, Settings
from solver.engine.crew import cores
from solver.kudos import STEEPNESS
from solver.normalisation import Floats, social_scores
from solver.problem import MEAN_KUDOS
from solver.utility import Utility

SEEDS = range(1, 7)
SETTINGS = Settings(from_scratch=True, work=40, seconds=3600, weighting="share")
"""The paper's plain sum of utilities. Runs end by their work, so the figures repeat."""
PAPER = {
    "Paper, instance 1": ((1.877, 0.645), (2.104, 0.461)),
    "Paper, instance 2": ((1.871, 0.860), (2.235, 0.541)),
}
"""Table 1: the mean and the spread, by extreme values and by AMACSN."""


@dataclass(frozen=True)
class Outcome:
    worth: Floats
    """To each person, of each person's row."""
    gaps: int

    @property
    def figures(self) -> tuple[float, float]:
        scores = social_scores(self.worth)
        return scores.mean(), scores.std()


def run(data: Path) -> Iterator[str]:
    solver.warm_up()
    with ProcessPoolExecutor(cores(), get_context("spawn")) as pool:
        weeks = list(pool.map(_compare, SEEDS))
    figures = np.array([[each.figures for each in week] for week in weeks])
    rows = [_row(f"Seed {seed}", each) for seed, each in zip(SEEDS, figures, strict=True)]
    rows.append(_row("Mean", figures.mean(axis=0)))
    rows += [(*_row(name, np.array(each)), "–", "–") for name, each in PAPER.items()]
    header = ("Week", "Extreme-value", "AMACSN", "Gain", "Aimed at the score", "Gain")
    print_table("Social score: the mean ± the spread between people", header, rows)
    extreme, social = (fmean(week[kind].gaps for week in weeks) for kind in (0, 1))
    print(f"Places short or over: {extreme:.1f} by extreme values, and {social:.1f} by AMACSN.\n")
    if social > extreme + 1:
        yield "AMACSN covers the demand worse than extreme values do."


def _row(name: str, figures: Floats) -> tuple[str, ...]:
    (plain, spread), *others = figures
    cells = ((f"{mean:.3f} ± {apart:.3f}", f"{mean / plain - 1:+.1%}") for mean, apart in others)
    return (name, f"{plain:.3f} ± {spread:.3f}", *(cell for pair in cells for cell in pair))


def _compare(seed: int) -> tuple[Outcome, Outcome, Outcome]:
    problem, settings = shop_week(seed), replace(SETTINGS, seed=seed)
    extreme = _outcome(problem, settings)
    social = _outcome(problem, replace(settings, normalisation="social"))
    return extreme, social, _outcome(_aimed_at_the_score(problem, extreme), settings)


def _aimed_at_the_score(problem: Problem, typical: Outcome) -> Problem:
    """Weighs each utility as the score itself will, to show what any multipliers could gain."""
    people = len(typical.worth)
    multipliers = 1 / typical.worth[~np.eye(people, dtype=bool)].reshape(people, -1).std(axis=1)
    balances = (MEAN_KUDOS + 1) * (multipliers / multipliers.mean()) ** (1 / STEEPNESS) - 1
    pairs = zip(problem.employees, balances.tolist(), strict=True)
    return replace(problem, employees=tuple(replace(each, kudos=kudos) for each, kudos in pairs))


def _outcome(problem: Problem, settings: Settings) -> Outcome:
    result = solver.solve(problem, settings)
    if not result.score.legal:
        raise AssertionError(f"{problem.name} is not legal: {result.score.violations[0]}")
    rows = [result.roster[each.id] for each in problem.employees]
    utilities = [Utility(problem, each) for each in problem.employees]
    worth = np.array([[utility.of(row) for row in rows] for utility in utilities])
    return Outcome(worth, result.score.short + result.score.over)
