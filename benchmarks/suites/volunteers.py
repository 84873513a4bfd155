"""How long one person waits for their best moves, and how far volunteers alone can get."""

from dataclasses import replace
from pathlib import Path
from statistics import median
from time import process_time

from benchmarks.dutch_ward import dutch_ward, with_own_proposals
from benchmarks.harness import print_table
from solver import evaluate
from solver.problem import Volunteered
from solver.volunteering import Volunteer

MOST_MILLISECONDS = 500


def run(data: Path) -> list[str]:
    """Each in turn takes their best move, once."""
    problem, times = with_own_proposals(dutch_ward()), []
    before = evaluate(problem, problem.adjusted())
    for place, employee in enumerate(problem.employees):
        started = process_time()
        best = Volunteer(problem, employee).best(4) if employee.proposal else []
        times.append(1000 * (process_time() - started))
        if best:
            move, people = Volunteered(cells=dict(best[0])), list(problem.employees)
            people[place] = replace(employee, volunteered=(move,), pinned=tuple(move.cells))
            problem = replace(problem, employees=tuple(people))
    after = evaluate(problem, problem.adjusted())
    print_table(
        "Four best moves each, for 40 people and six weeks under the Dutch pack",
        ("Median CPU ms", "Slowest", "Open places", "After one move each"),
        [(f"{median(times):.0f}", f"{max(times):.0f}", before.short, after.short)],
    )
    missed = [] if after.legal else ["A volunteer's move broke a rule."]
    if median(times) >= MOST_MILLISECONDS:
        missed.append(f"The median is {median(times):.0f} ms; the target is {MOST_MILLISECONDS}.")
    return missed
