"""Annualised hours: a department like the thesis's case (section 4.6), and the time it takes."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from random import Random

from benchmarks.harness import print_table
from solver.year import Worker, Year, assess, plan_year
from solver.year.problem import Method

CONTRACTS = {36: 9, 32: 10, 34.11: 2, 30.32: 4, 28.8: 1, 26.53: 1, 25.36: 1, 24.63: 1, 24: 1, 16: 2}
"""Table 4.1: hours a week, and how many people have them."""
DEMAND, WEEKS, TARGET = 693, 52, 5
PAPER = {(0, 1.7): 1.35, (0.1, 1.7): 1.34, (0, 5): 1.51, (0.1, 5): 1.38, (0.25, 5): 1.34}
"""Table 4.2: cost per hour of demand, by band and by the subcontractor's rate."""


def department(band: float, rate: float, seed: int = 0) -> Year:
    """Its absences are not printed. These take a quarter of the hours, as its costs imply."""
    chance = Random(seed)
    workers: list[Worker] = []
    for hours in (hours for hours, count in CONTRACTS.items() for _each in range(count)):
        summer = chance.randrange(22, 36)
        others = [week for week in range(WEEKS) if not summer <= week < summer + 3]
        leave = {*range(summer, summer + 3), *chance.sample(others, 4)}
        away = [1 if week in leave else chance.uniform(0.05, 0.22) for week in range(WEEKS)]
        worker = Worker(
            id=str(len(workers)),
            kind="full-time" if hours == 36 else "part-time",
            hours=(hours,),
            away=tuple(away),
            band=(band,),
            fixed_cost=WEEKS * hours,
            optional=True,
        )
        workers.append(worker)
    agency = Worker(id="agency", kind="subcontractor", most=(DEMAND,), hourly_cost=rate)
    return Year(demand={"": (DEMAND,)}, short_cost=100, workers=(*workers, agency))


def run(data: Path) -> Iterator[str]:
    rows = []
    plan_year(department(0, 1), seconds=0.01)  # loads the optimisers
    for (band, rate), printed in PAPER.items():
        free = department(band, rate)
        kept = replace(free, workers=tuple(replace(each, optional=False) for each in free.workers))
        row: list[object] = [f"{band:.0%}", rate, printed]
        cases: list[tuple[Year, Method | None]] = [
            (free, "milp"),
            (free, "cross-entropy"),
            (kept, None),
        ]
        for year, method in cases:
            result = plan_year(year, method=method, seconds=TARGET - 1)
            cost = assess(year, result.plan).cost
            gap = f", gap {1 - (result.bound or 0) / cost:.2%}" if method == "milp" else ""
            row.append(f"{cost / DEMAND / WEEKS:.4f} in {result.seconds:.1f} s{gap}")
            if result.seconds >= TARGET:
                yield f"32 staff, band {band:.0%}, rate {rate}: {result.seconds:.1f} s"
        rows.append(row)
    header = ["Band", "Agency rate", "Thesis", "MILP", "Cross-entropy", "Keeping all 32"]
    print_table("32 staff × 52 weeks: cost per hour of demand", header, rows)
