"""Blocks: Thomas's size and larger ones, beside his own integer program on HiGHS."""

from collections.abc import Iterator
from pathlib import Path
from statistics import fmean
from time import monotonic

import pulp

from benchmarks.block_cases import STARTS, coffee_shop
from benchmarks.harness import print_table
from solver import Problem, Settings, solve
from solver.blocks.weights import Taste
from solver.rules import Total

SIZES = [(4, 3, 1, 10), (12, 7, 2, 3), (30, 28, 4, 1)]
"""Staff, days, people in each block, and seeds. The first is the paper's: 4 × 18 blocks."""
TARGET, LIMIT = 1, 20


def thomas(problem: Problem) -> tuple[float, int]:
    """The most weight by the paper's model, and the places that it must leave open."""
    model = pulp.LpProblem("blocks", pulp.LpMaximize)
    blocks = sorted(problem.demands, key=lambda each: (each.day, each.shift))
    weight, rows = pulp.LpAffineExpression(), []
    for employee in problem.employees:
        taste = Taste(problem, employee)
        row = [
            model.add_variable(f"{employee.id}_{n}", 0, taste.weights[each.id] > 0, pulp.LpInteger)
            for n, each in enumerate(blocks)
        ]
        weight += pulp.lpDot([taste.weights[each.id] for each in blocks], row)
        for first in range(len(row)):
            model += pulp.lpSum(row[first : first + len(STARTS)]) <= 2
        (load,) = employee.rules
        assert isinstance(load, Total)
        for first, last in load.window.spans(problem.calendar):
            taken = pulp.lpSum(row[first * len(STARTS) : (last + 1) * len(STARTS)])
            model += taken >= load.least
            model += taken <= load.most
        rows.append(row)
    short = [model.add_variable(f"short{n}", 0) for n in range(len(blocks))]
    for block, gap, *crew in zip(blocks, short, *rows, strict=True):
        model += pulp.lpSum(crew) + gap == block.wanted
    model += weight - 100 * pulp.lpSum(short)
    model.solve(pulp.HiGHS(msg=False, gapRel=0))
    return pulp.value(weight), round(sum(each.value() for each in short))


def run(data: Path) -> Iterator[str]:
    settings, rows = Settings(method="blocks", seconds=LIMIT), []
    solve(coffee_shop(4, 3, 1, seed=99), settings)  # loads the optimisers
    for size in SIZES:
        staff, days, wanted, seeds = size
        ours, theirs, shares, liked, gaps = [], [], [], [], [0, 0]
        for seed in range(seeds):
            problem = coffee_shop(staff, days, wanted, seed)
            started = monotonic()
            result = solve(problem, settings)
            solved = monotonic()
            most, short = thomas(problem)
            ours.append(solved - started)
            theirs.append(monotonic() - solved)
            got = [Taste(problem, each).tally(result.roster[each.id]) for each in problem.employees]
            shares.append(sum(each.value for each in got) / most)
            liked.append(sum(each.preferred for each in got) / sum(each.blocks for each in got))
            gaps = [gaps[0] + result.score.short, gaps[1] + short]
            if not result.score.legal or result.score.short > short:
                yield f"{staff} staff, seed {seed}: a broken rule, or a needless gap"
        if size == SIZES[0] and max(ours) >= TARGET:
            yield f"The paper's size took {max(ours):.2f} s"
        rows.append(
            [
                f"{staff} × {days * len(STARTS)}",
                seeds,
                "about 1 h" if size == SIZES[0] else "",
                f"{max(ours):.2f} s",
                f"{max(theirs):.2f} s",
                f"{min(shares):.2%}",
                "{} / {}".format(*gaps),
                f"{fmean(liked):.0%}",
            ]
        )
    header = ["Staff × blocks", "Cases", "Paper", "Ours", "Its model on HiGHS"]
    header += ["Weight, of the optimum", "Open: ours / optimum", "Preferred"]
    print_table("Blocks: the slowest and worst of each size", header, rows)
