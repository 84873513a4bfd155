"""Sick calls in a tight ward of 50, against the least repair of an exact integer program."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from multiprocessing import get_context
from pathlib import Path
from random import Random
from statistics import mean, median
from time import perf_counter

import solver
from benchmarks.dutch_ward import dutch_ward
from benchmarks.exact_repair import least_repair
from benchmarks.harness import print_table
from solver import OFF, Absence, Problem, Roster, Settings, check, evaluate, musts
from solver.amending import Amending
from solver.repair import find_repairs
from solver.score import staffing

STAFF, WEEKS, ABSENCES = 50, 4, 50
MEDIAN_SECONDS, SHARE_LEAST = 2, 0.95


@dataclass(frozen=True)
class Case:
    problem: Problem
    roster: Roster
    absent: str
    shifts: dict[int, str]
    now: int


@dataclass(frozen=True)
class Answer:
    covered: int
    changes: int
    seconds: float
    is_legal: bool
    offers: int = 1


def run(data: Path) -> Iterator[str]:
    problem = dutch_ward(staff=STAFF, weeks=WEEKS)
    result = solver.solve(problem, Settings(method="best", work=40, seconds=600))
    if not result.score.legal:
        yield "The roster to be repaired is not legal."
        return
    cases = list(sick_calls(problem, result.roster, ABSENCES, Random(0)))
    ours = list(map(searched, cases))
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        exact = list(pool.map(solved_exactly, cases))
    pairs = list(zip(ours, exact, strict=True))
    least = [(a.covered, a.changes) == (b.covered, b.changes) for a, b in pairs]
    print_table(
        f"{ABSENCES} absences in a ward of {STAFF}, whose {WEEKS} weeks begin with "
        f"{result.score.short} places open and {result.score.over} people too many. "
        f"{sum(each.changes > each.covered for each in exact)} need a chain of changes.",
        ("Method", "Covered", "Changes", "Least", "Repairs", "Median s", "Longest s"),
        [_row("Search", ours, sum(least)), _row("Exact MIP", exact, len(exact))],
    )
    if not all(each.is_legal for each in (*ours, *exact)):
        yield "A repair is not legal."
    if any((-a.covered, a.changes) < (-b.covered, b.changes) for a, b in pairs):
        yield "The search beat the integer program, which therefore is not exact."
    if (seconds := median(each.seconds for each in ours)) >= MEDIAN_SECONDS:
        yield f"The repairs take a median {seconds:.1f} s, and the target is {MEDIAN_SECONDS} s."
    if mean(least) < SHARE_LEAST:
        yield f"{mean(least):.0%} of first repairs are least, and the target is {SHARE_LEAST:.0%}."


def sick_calls(problem: Problem, roster: Roster, count: int, random: Random) -> Iterator[Case]:
    """Each on the same roster, called in at 05:00 on a working day, and leaving a place open."""
    short = evaluate(problem, roster).short
    while count:
        ill, first = random.choice(problem.employees), random.randrange(problem.days - 2)
        days, row = range(first, first + random.randint(1, 3)), roster[ill.id]
        shifts = {day: row[day] for day in days if row[day]}
        after = {**roster, ill.id: tuple(OFF if d in days else code for d, code in enumerate(row))}
        if first in shifts and evaluate(problem, after).short > short:
            away = replace(ill, absences=(*ill.absences, *(Absence(day=day) for day in days)))
            employees = tuple(away if each is ill else each for each in problem.employees)
            now = problem.calendar.minute(first) + 5 * 60
            yield Case(replace(problem, employees=employees), after, ill.id, shifts, now)
            count -= 1


def searched(case: Case) -> Answer:
    """The time is for the whole list, which the planner gets at once."""
    started, amending = perf_counter(), Amending(case.problem, case.roster)
    repairs = find_repairs(amending, absent=case.absent, shifts=case.shifts, now=case.now).repairs
    seconds = perf_counter() - started
    rosters = [amending.roster_with(each.cells) for each in repairs] or [dict(case.roster)]
    answers = [_judged(case, each, seconds) for each in rosters]
    return replace(answers[0], offers=len(repairs), is_legal=all(a.is_legal for a in answers))


def solved_exactly(case: Case) -> Answer:
    started = perf_counter()
    rows = least_repair(
        case.problem, case.roster, absent=case.absent, shifts=case.shifts, now=case.now
    )
    return _judged(case, rows, perf_counter() - started)


def _judged(case: Case, roster: Roster, seconds: float) -> Answer:
    problem = case.problem
    changed = [
        (who, day, was, code)
        for who, row in roster.items()
        for day, (was, code) in enumerate(zip(case.roster[who], row, strict=True))
        if was != code
    ]
    starts = [problem.duties_by_day[d][c].start for _, d, *codes in changed for c in codes if c]
    people = tuple(problem.employees_by_id[who] for who in {each[0] for each in changed})
    broken = musts(check(replace(problem, employees=people), roster))
    before, after = staffing(problem, case.roster), staffing(problem, roster)
    gains = [min(after[d.id], d.wanted) - min(before[d.id], d.wanted) for d in problem.demands]
    left = {
        each for d, code in case.shifts.items() for each in problem.duties_by_day[d][code].covers
    }
    covered = sum(gain > 0 for d, gain in zip(problem.demands, gains, strict=True) if d.id in left)
    is_legal = not broken and min(gains) >= 0 and all(start > case.now for start in starts)
    return Answer(covered, len(changed), seconds, is_legal)


def _row(name: str, answers: list[Answer], least: int) -> tuple[object, ...]:
    return (
        name,
        sum(each.covered for each in answers),
        sum(each.changes for each in answers),
        f"{least} of {len(answers)}",
        f"{mean(each.offers for each in answers):.1f}",
        f"{median(each.seconds for each in answers):.2f}",
        f"{max(each.seconds for each in answers):.2f}",
    )
