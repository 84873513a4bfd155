"""Show what a fairer load costs in wishes, without a database."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from datetime import date
from pathlib import Path

from rostering.cli import report, status
from rostering.cli.inputs import add_problem_arguments, read_inputs
from rostering.cli.outputs import writing
from rostering.cli.solve import settings_with_flags
from solver import Problem, evaluate
from solver.formats import InputError, write_grid
from solver.formats.errors import quoted
from solver.tradeoffs import Weights, find_front
from solver.tradeoffs.measures import MOST_WEIGHT, USUAL_SECONDS


def add_arguments(parser: ArgumentParser) -> None:
    add_problem_arguments(parser)
    add = parser.add_argument
    add("--out", metavar="FOLDER", help="a new or empty folder for the rosters: 1.csv, 2.csv, …")
    add(
        "--weight",
        type=_shift_weight,
        action="append",
        default=[],
        metavar="SHIFT=N",
        help="the load of a shift or SHIFT:SKILL; default: 1 for 8 hours, 0.5 more for a night",
    )
    add(
        "--weekend",
        type=_weight,
        default=Weights.weekend,
        metavar="N",
        help="the extra load in a weekend; default: %(default)s",
    )
    add(
        "--holiday",
        type=_weight,
        default=Weights.holiday,
        metavar="N",
        help="the extra load on a holiday; default: %(default)s",
    )
    add("--holidays", type=date.fromisoformat, nargs="+", default=[], metavar="YYYY-MM-DD")
    add("--keep", type=float, metavar="SHARE", help="of each proposal, as for solve")
    add("--seconds", type=float, default=USUAL_SECONDS, metavar="N", help="default: %(default)s")
    add("--seed", type=int, metavar="N")


def run(arguments: Namespace) -> int:
    from rostering.cli.progress import terminal_progress

    problem, stored = read_inputs(arguments)
    if problem.design or not problem.employees:
        raise InputError("A front needs employees and fixed shifts.", file=arguments.problem)
    settings, weights = settings_with_flags(arguments, stored), _weights(arguments, problem)
    out = Path(arguments.out) if arguments.out else None
    if out:
        with writing(out):
            out.mkdir(parents=True, exist_ok=True)
            if any(out.iterdir()):
                raise InputError("This folder is not empty. Choose another for --out.", file=out)
    with terminal_progress() as progress:
        front = find_front(problem, settings, weights, progress)
    if not front.points:
        broken = report.violations(problem, evaluate(problem, front.first))
        report.show(["No legal roster was found."], broken)
        return status.RULE_BROKEN
    lines = ["Roster  Wishes given up  Spread  Short"]
    for number, point in enumerate(front.points, 1):
        lines.append(f"{number:6}  {point.wishes:15}  {point.spread:6.1f}  {point.short:5}")
        if out:
            with writing(out):
                write_grid(out / f"{number}.csv", problem, point.roster)
    report.show(
        lines, [report.entry("Written to", out)] if out else (), report.unchecked_rules(problem)
    )
    return status.DONE


def _weights(arguments: Namespace, problem: Problem) -> Weights:
    known = {name for duty in problem.duties for name in (duty.shift, duty.code)}
    for shift, _figure in arguments.weight:
        if shift not in known:
            choices = ", ".join(sorted(known))
            raise InputError(f"--weight: There is no shift {quoted(shift)}. Choose from {choices}.")
    return Weights(
        shifts=dict(arguments.weight),
        weekend=arguments.weekend,
        holiday=arguments.holiday,
        holidays=tuple(map(problem.calendar.day_of, arguments.holidays)),
    )


def _weight(text: str) -> float:
    try:
        if 0 <= float(text) <= MOST_WEIGHT:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"{quoted(text)} is not a weight from 0 to {MOST_WEIGHT}")


def _shift_weight(text: str) -> tuple[str, float]:
    shift, _sign, figure = text.rpartition("=")
    return shift, _weight(figure)
