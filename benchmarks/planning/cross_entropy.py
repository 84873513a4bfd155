"""Cross-entropy against the MILP, on the generator of the thesis's section 5.6.1."""

from collections.abc import Iterator
from dataclasses import replace
from math import cos, inf
from pathlib import Path
from random import Random
from statistics import mean
from time import perf_counter

from benchmarks.harness import print_table
from benchmarks.planning.year import department
from solver import Progress
from solver.watch import Watch
from solver.year import Worker, Year, assess, cross_entropy, milp
from solver.year.evening import even_plan
from solver.year.problem import Method
from solver.year.tables import Tables

SIZES, POOLS, WEEKS = (20, 40, 100), (100, 200, 400), 50
CASES = [(0.25, 0.1), (0.5, 0.3), (0.75, 0.6)]
"""The tightness α and the band p."""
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
    if shares is None:
        return inf, taken, 0
    assessment = assess(year, even_plan(tables, shares)[0])
    assert not assessment.violations
    return assessment.cost, taken, watch.bound or 0


def pool(people: int, seed: int = 0) -> Year:
    """More like a page's: two skills, seasons, an agency, and contracts whose size is open."""
    chance, models, workers = Random(seed), department(0.1, 1.7, seed).workers[:-1], []
    for number in range(people):
        model = chance.choice(models)
        worker = replace(
            model,
            id=str(number),
            skills=("senior", "nurse") if number % 3 == 0 else ("nurse",),
            fixed_cost=model.fixed_cost * chance.uniform(0.9, 1.2),
            least_share=chance.choice([0.5, 1]),
        )
        workers.append(worker)
    hours = [people * (14 + 2 * cos(week / 8.3)) for week in range(52)]
    shares = {"senior": 0.25, "nurse": 0.75}
    agency = Worker(
        id="agency", kind="subcontractor", skills=("nurse",), most=(people,), hourly_cost=1.7
    )
    demand = {skill: tuple(share * each for each in hours) for skill, share in shares.items()}
    return Year(demand=demand, short_cost=5, workers=(*workers, agency))


def _above(cost: float, best: float) -> str:
    return f"{cost / best - 1:+.2%}" if best < inf else "a plan"


def run(data: Path) -> Iterator[str]:
    years = {
        (people, f"α {tightness}, p {band}"): generate(people, WEEKS, tightness, band)
        for people in SIZES
        for tightness, band in CASES
    }
    largest = {key for key in years if key[0] == SIZES[-1]}
    years |= {(people, "two skills, open sizes"): pool(people) for people in POOLS}
    rows = []
    for (people, case), year in years.items():
        best, taken, bound = measure(year, "milp", SECONDS)
        equal, needed, _none = measure(year, "cross-entropy", taken)
        tenth, used, _none = measure(year, "cross-entropy", taken / 10)
        rows.append(
            [
                people,
                case,
                f"{taken:.1f} s, " + (f"gap {1 - bound / best:.2%}" if best < inf else "no plan"),
                f"{_above(equal, best)} in {needed:.2f} s",
                f"{_above(tenth, best)} in {used:.2f} s",
            ]
        )
        if (people, case) in largest and tenth > best * (1 + TARGET):
            yield f"cross-entropy, {case}: {tenth / best - 1:.1%} above the MILP"
    header = ["People", "Case", "MILP", "Cross-entropy, equal time", "A tenth of the time"]
    title = "Cost against the MILP's. The thesis: a mean gap of 0.77% in about 1 s"
    print_table(title, header, rows)
