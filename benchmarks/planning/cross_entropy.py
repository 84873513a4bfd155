"""Cross-entropy against the MILP, on the generator of the thesis's section 5.6.1."""

from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import mean
from time import perf_counter

from benchmarks.harness import print_table
from solver import Progress
from solver.watch import Watch
from solver.year import Worker, Year, assess, cross_entropy, milp
from solver.year.evening import even_plan
from solver.year.problem import Method
from solver.year.tables import Tables

CLASSES = [(10, 50), (20, 50), (40, 50), (100, 50)]
CASES = [(0.25, 0.1), (0.5, 0.3), (0.75, 0.6)]
"""Tightness and band."""
SECONDS, TARGET = 5, 0.02


def generate(people: int, weeks: int, tightness: float, band: float, seed: int = 0) -> Year:
    chance = Random(f"{people} {weeks} {tightness} {seed}")
    table = [[chance.randint(0, 1000) for _week in range(weeks)] for _each in range(people)]
    workers = tuple(
        Worker(
            id=str(number),
            hours=tuple(hours),
            band=(band,),
            fixed_cost=mean(hours) + 500 * chance.random(),
            optional=True,
        )
        for number, hours in enumerate(table)
    )
    demand = tuple(tightness * sum(week) for week in zip(*table, strict=True))
    # There, demand must be met. Here, one open hour costs as much as a person.
    return Year(weeks=weeks, demand={"": demand}, short_cost=1000, workers=workers)


def measure(year: Year, method: Method, seconds: float) -> tuple[float, float, float]:
    """The checker's cost, the seconds that the choice took, and the bound."""
    started, watch, tables = perf_counter(), Watch(seconds, Progress()), Tables(year)
    shares = (milp if method == "milp" else cross_entropy).choose(tables, watch, 0)
    taken = perf_counter() - started
    assessment = assess(year, even_plan(tables, shares)[0])
    assert not assessment.violations
    return assessment.cost, taken, watch.bound or 0


def run(data: Path) -> Iterator[str]:
    rows = []
    for people, weeks in CLASSES:
        for tightness, band in CASES:
            year = generate(people, weeks, tightness, band)
            best, taken, bound = measure(year, "milp", SECONDS)
            equal, needed, _none = measure(year, "cross-entropy", taken)
            tenth, used, _none = measure(year, "cross-entropy", taken / 10)
            rows.append(
                [
                    f"{people} × {weeks}",
                    f"{tightness}, {band}",
                    f"{best:.0f} in {taken:.1f} s",
                    f"{1 - bound / best:.2%}",
                    f"{equal / best - 1:+.2%} in {needed:.2f} s",
                    f"{tenth / best - 1:+.2%} in {used:.2f} s",
                ]
            )
            if (people, weeks) == CLASSES[-1] and tenth > best * (1 + TARGET):
                yield f"cross-entropy, tightness {tightness}: {tenth / best - 1:.1%} above the MILP"
    header = ["People × weeks", "Tightness, band", "MILP", "Its gap", "Equal time", "A tenth"]
    title = "Cross-entropy against the MILP. The thesis: a mean gap of 0.77% in about 1 s"
    print_table(title, header, rows)
