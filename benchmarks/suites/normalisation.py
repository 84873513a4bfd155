"""AMACSN against extreme-value normalisation, by the social score of the paper that proposed it."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from pathlib import Path
from statistics import fmean, stdev
from typing import get_args

import solver
from benchmarks.harness import print_table
from benchmarks.shop_week import shop_week
from solver import Problem, Settings
from solver.method import Normalisation
from solver.normalisation import social_scores
from solver.utility import Utility

SEEDS = range(1, 9)
SETTINGS = Settings(from_scratch=True, work=40)
WEIGHTINGS = ("share", "root")
"""The paper's plain sum of utilities, and our default."""
PAPER = {
    "Paper, instance 1": ((1.877, 0.645), (2.104, 0.461)),
    "Paper, instance 2": ((1.871, 0.860), (2.235, 0.541)),
}
"""Table 1: the mean and the spread, by extreme values and by AMACSN."""


@dataclass(frozen=True)
class Outcome:
    mean: float
    spread: float
    lowest: float
    utility: float
    gaps: float


def outcome(problem: Problem, settings: Settings) -> Outcome:
    result = solver.solve(problem, settings)
    assert result.score.legal
    rows = [result.roster[each.id] for each in problem.employees]
    utilities = [Utility(problem, each) for each in problem.employees]
    worth = [[utility.of(row) for row in rows] for utility in utilities]
    scores, own = social_scores(worth), fmean(row[person] for person, row in enumerate(worth))
    gaps = result.score.short + result.score.over
    return Outcome(scores.mean(), scores.std(), scores.min(), own, gaps)
