"""The part of `evenshift solve` that settles weekends or days off first."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import get_args

from rostering.cli import report
from solver import Problem, Result, Roster, Settings
from solver.formats import InputError, read_grid
from solver.method import FirstStage
from solver.stages.fit import objection
from solver.stages.shares import fair_shares, half_share, tallies
from solver.work import LOOSE_LOCKS

OPEN = "?"
"""In a grid of locks, a cell that is not locked."""


def add_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("two stages")
    group.add_argument(
        "--first",
        choices=get_args(FirstStage),
        help="settle and lock the weekends, the days off, or the days off and nights first",
    )
    group.add_argument(
        "--stage-only",
        action="store_const",
        const=True,
        help=f"end after that stage, and write its locks to --out; {OPEN} is an open cell",
    )
    group.add_argument("--locks", metavar="GRID", help="keep these locks, as --stage-only writes")


def prepared(problem: Problem, settings: Settings, arguments: Namespace) -> Problem:
    if settings.first and (why := objection(problem, settings.first)):
        raise InputError(f"--first {settings.first}: {why}", file=arguments.problem)
    if arguments.locks is None:
        return problem
    rows = read_grid(arguments.locks, problem, marks=(OPEN, *LOOSE_LOCKS))
    return problem.with_locks(
        {who: {d: cell for d, cell in enumerate(row) if cell != OPEN} for who, row in rows.items()}
    )


def to_write(problem: Problem, settings: Settings, result: Result) -> Roster:
    if not (settings.stage_only and result.settled):
        return result.roster
    return {
        each.id: tuple(each.locked.get(day, OPEN) for day in range(problem.days))
        for each in problem.with_locks(result.settled.locks).employees
    }


def summary(problem: Problem, settings: Settings, result: Result) -> Iterator[str]:
    if result.settled is None:
        return
    locked = report.count(sum(map(len, result.settled.locks.values())), "cell")
    yield report.entry("First stage", f"{settings.first}, {locked} locked")
    if settings.stage_only:
        yield report.entry("", "the figures above are of a legal sketch of the rest")
    for who, days in result.settled.loosened.items():
        when = ", ".join(map(problem.calendar.label, days))
        text = f"{problem.employees_by_id[who].label}: no legal roster was found with {when} locked"
        yield report.entry("Left open", text)
    if settings.first == "weekends":
        counted, shares = tallies(problem, result.roster), fair_shares(problem)
        halves = sum(each.halves for each in counted.values())
        yield report.entry("Half weekends", f"{halves} ({half_share([*counted.values()]):.1%})")
        for each in problem.employees:
            tally, fair = counted[each.id], shares[each.id].fair
            half = f", {tally.halves} half" if tally.halves else ""
            worked = report.count(tally.worked, "weekend")
            yield f"  {each.label}: {worked}{half} (fair: {fair:.1f})"
