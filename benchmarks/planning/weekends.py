"""Weekends first against the direct solve, on the public wards, in equal time."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from benchmarks.harness import data_files, print_table, read_proposed, read_ward
from solver import Problem, Result, Settings, solve, warm_up
from solver.stages.shares import fair_shares, half_share, tallies

WARDS = (2, 4, 5, 7, 8, 10, 11, 15, 16)
PROPOSED = (7, 8, 11)
DIRECT = Settings(seconds=2.5)
PAPER = "2.1%", "28.9%"
"""Half weekends with and without the stage, in van der Veen's table 7.4."""


def wards(data: Path, plain: tuple[int, ...], proposed: tuple[int, ...]) -> dict[str, Problem]:
    found = {str(n): read_ward(data_files(data, f"nrp/Instance{n}.txt")[0]) for n in plain}
    for number in proposed:
        (path,) = data_files(data, f"proposals/Instance{number}.csv")
        found[f"{number}, proposed"] = read_proposed(data, path)
    return found


def run(data: Path) -> Iterator[str]:
    warm_up()
    rows, measured = [], []
    for name, problem in wards(data, WARDS, PROPOSED).items():
        results = solve(problem, replace(DIRECT, first="weekends")), solve(problem, DIRECT)
        if not all(each.score.legal for each in results):
            yield f"Instance {name} has an illegal roster."
        figures = [_figures(problem, each) for each in results]
        measured.append(figures)
        rows.append([name, *_cells(*figures)])
    first, direct = (list(map(fmean, zip(*e, strict=True))) for e in zip(*measured, strict=True))
    rows += [["Mean", *_cells(first, direct)], ["Paper", *PAPER, *[""] * 4, "+19%", ""]]
    columns = ("Half weekends", "Short at weekends", "Off share", "Cost")
    header = ["Instance", *(text for each in columns for text in (each, "direct"))]
    print_table(f"Weekends first, and the direct solve, in {DIRECT.seconds} s each", header, rows)
    if first[0] >= direct[0]:
        yield f"Weekends first leaves {first[0]:.1%} half weekends, no fewer than {direct[0]:.1%}."


def _figures(problem: Problem, result: Result) -> list[float]:
    counted, shares = tallies(problem, result.roster), fair_shares(problem)
    on_weekends = (each for each in problem.demands if problem.calendar.weekday(each.day) >= 5)
    return [
        half_share(list(counted.values())),
        sum(max(each.wanted - result.score.staffed[each.id], 0) for each in on_weekends),
        max(abs(counted[who].worked - shares[who].fair) for who in shares),
        result.score.cost.total,
    ]


def _cells(first: list[float], direct: list[float]) -> list[str]:
    pairs = zip((".1%", ".0f", ".1f", ".0f"), first, direct, strict=True)
    return [format(each, style) for style, *both in pairs for each in both]
