"""Swap selection on proposals for the public wards, and on months like the thesis's."""

from collections.abc import Iterator
from pathlib import Path
from statistics import mean

from benchmarks import thesis_months
from benchmarks.harness import (
    Measurement,
    data_files,
    measure,
    print_table,
    read_proposed,
)
from solver import Problem, Settings, evaluate

SETTINGS = Settings(method="swaps", keep=0.8)
MOST_MEGABYTES = 1024
MONTHS = 72

PLAIN_SWAPS = {
    "Instance5": (29, 0.940),
    "Instance7": (30, 0.880),
    "Instance8": (28, 0.867),
    "Instance10": (68, 0.883),
    "Instance11": (40, 0.865),
    "Instance13": (79, 0.854),
    "Instance15": (75, 0.881),
}
"""Shortage and mean kept share after primary and secondary swaps alone, on all staff at once."""

THESIS = (
    ("Random demand", thesis_months.with_random_demand, (30.1, 0.25, "93.6%", 1.7, 5.2)),
    ("Random schedules", thesis_months.with_random_schedules, (92.0, 1.31, "89.6%", 3.4, 10.2)),
)
"""From its tables 9.1 and 9.2: short before and after, kept, and the mean and longest time."""


def run(data: Path) -> list[str]:
    wards = {path.stem: read_proposed(data, path) for path in data_files(data, "proposals/*.csv")}
    return [*_public_wards(wards), *_thesis_months()]


def _public_wards(wards: dict[str, Problem]) -> Iterator[str]:
    rows = []
    for name, problem in wards.items():
        (found,) = measure([problem], SETTINGS)
        score, plain = found.score, PLAIN_SWAPS.get(name)
        yield from missed_targets(name, problem, found)
        if plain and score.short > plain[0]:
            yield f"{name} is {score.short} short, and with plain swaps {plain[0]}."
        rows.append(
            (
                name,
                f"{len(problem.employees)} × {problem.days}",
                evaluate(problem, problem.proposed()).short,
                f"{plain[0]} ({plain[1]:.1%})" if plain else "",
                f"{score.short} ({score.mean_kept:.1%})",
                score.avoidable_short,
                f"{score.least_kept:.1%}",
                f"{found.seconds:.1f}",
                f"{found.megabytes:.0f}",
            )
        )
    header = (
        "Ward",
        "Staff × days",
        "As proposed",
        "Plain swaps",
        "Ours",
        "Corrected",
        "Least kept",
        "Seconds",
        "MB",
    )
    print_table("People short (and mean kept share) on the public wards", header, rows)


def _thesis_months() -> Iterator[str]:
    rows: list[tuple[object, ...]] = []
    spread = thesis_months.LARGEST - thesis_months.SMALLEST
    sizes = [thesis_months.SMALLEST + round(spread * n / max(MONTHS - 1, 1)) for n in range(MONTHS)]
    for name, make, (before, after, *others) in THESIS:
        problems = [make(staff, seed) for seed, staff in enumerate(sizes)]
        found = measure(problems, SETTINGS)
        for number, (problem, each) in enumerate(zip(problems, found, strict=True), 1):
            yield from missed_targets(f"{name}, month {number}", problem, each)
        rows.append((f"{name}: thesis", before, "", after, *others, ""))
        rows.append(
            (
                f"{name}: ours",
                f"{mean(evaluate(p, p.proposed()).avoidable_short for p in problems):.1f}",
                f"{mean(each.score.short for each in found):.2f}",
                f"{mean(each.score.avoidable_short for each in found):.2f}",
                f"{mean(each.score.mean_kept or 0 for each in found):.1%}",
                f"{mean(each.seconds for each in found):.2f}",
                f"{max(each.seconds for each in found):.2f}",
                f"{max(each.megabytes for each in found):.0f}",
            )
        )
    header = ("Months", "As proposed", "Short", "Corrected", "Kept", "Seconds", "Longest", "MB")
    print_table(
        f"Means of {MONTHS} months. Ours are made up, and are not the thesis's.", header, rows
    )


def missed_targets(name: str, problem: Problem, found: Measurement) -> Iterator[str]:
    seconds = 2 if len(problem.employees) <= 50 else 10
    if not found.score.legal:
        yield f"{name} is not legal."
    if (found.score.least_kept or 0) < SETTINGS.keep - 1e-9:
        yield f"{name} keeps only {found.score.least_kept:.1%} of a proposal."
    if found.seconds > seconds:
        yield f"{name} took {found.seconds:.1f} s, and the target is {seconds} s."
    if found.megabytes > MOST_MEGABYTES:
        yield f"{name} took {found.megabytes:.0f} MB, and the target is {MOST_MEGABYTES} MB."
