"""How long the checker takes over one person's six weeks, with a year of history."""

from dataclasses import replace
from pathlib import Path
from statistics import median
from time import perf_counter

from benchmarks.dutch_ward import dutch_ward, with_own_proposals
from benchmarks.harness import print_table
from solver import Employee, Problem, check_row
from solver.packs import pack_files

MOST_MILLISECONDS = 5
REPEATS = 15


def run(data: Path) -> list[str]:
    rows, missed = [], []
    for pack in pack_files():
        problem = with_own_proposals(dutch_ward(pack=pack))
        people = problem.employees
        bare = [_milliseconds(problem, replace(each, fixed=(), known_before=0)) for each in people]
        full = [_milliseconds(problem, each) for each in people]
        figures = (f"{figure:.2f}" for figure in (median(bare), median(full), max(full)))
        rows.append((pack, len(people[0].rules), *figures))
        if max(full) >= MOST_MILLISECONDS:
            missed.append(f"{pack} takes {max(full):.1f} ms; the target is {MOST_MILLISECONDS} ms.")
    header = ("Pack", "Rules", "Without history", "With a year", "Slowest person")
    print_table("Milliseconds to check one person's six weeks (medians)", header, rows)
    return missed


def _milliseconds(problem: Problem, employee: Employee) -> float:
    row, times = employee.proposal or problem.empty_row(), []
    for _ in range(REPEATS):
        started = perf_counter()
        check_row(problem, employee, row)
        times.append(1000 * (perf_counter() - started))
    return median(times)
