"""Choose a year's workforce, and who works how much in which week."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from datetime import timedelta
from pathlib import Path

from rostering.cli import report, status
from rostering.cli.outputs import ENDINGS, require_writable, writing
from solver.formats import InputError
from solver.formats.table import Figure, as_text, format_table
from solver.formats.year import read_year
from solver.year import METHODS, Plan, Year, assess, plan_year, shortages
from solver.year.solving import SECONDS

_CAUSES = {
    "nobody": "nobody with the skill is there",
    "at-most": "everyone with the skill works their most",
    "other-skill": "those with the skill are needed in another",
    "hours-spent": "the hours are needed in other weeks",
    "too-dear": "extra hours cost more than open ones",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("year", metavar="YEAR", help="the year's demand and people, as JSON")
    parser.add_argument("--out", metavar="CSV", help="write the hours by person, skill and week")
    parser.add_argument("--method", choices=METHODS, help="default: by the number of open choices")
    parser.add_argument(
        "--seconds", type=float, default=SECONDS, metavar="N", help=f"default: {SECONDS}"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")


def run(arguments: Namespace) -> int:
    from rostering.cli.progress import terminal_progress

    if not 0 < arguments.seconds < float("inf"):
        raise InputError("--seconds: It must be a number above 0.")
    if arguments.seed < 0:
        raise InputError("--seed: It must be at least 0.")
    year, out = read_year(arguments.year), arguments.out and Path(arguments.out)
    if out:
        require_writable(out, inputs=(arguments.year,))
    with terminal_progress(of_roster=False) as progress:
        result = plan_year(
            year,
            method=arguments.method,
            seconds=arguments.seconds,
            seed=arguments.seed,
            progress=progress,
        )
    plan, assessment = result.plan, assess(year, result.plan)
    ending = f"{result.method} {ENDINGS[result.ending]} after {result.seconds:.1f} s"
    lines = [
        report.entry("Method", ending),
        report.entry("Cost", f"{assessment.cost:.2f} (wages and fees {assessment.wages:.2f})"),
        report.entry("Hours short", f"{assessment.hours_short:.1f}"),
    ]
    if result.bound is not None:
        room = assessment.cost - result.bound
        lines.append(report.entry("Proven", f"at most {room:.2f} cheaper is possible"))
    if out:
        with writing(out):
            out.write_bytes(format_table(_rows(year, plan)))
        lines.append(report.entry("Written to", out))
    gaps = (
        f"Weeks {each.first + 1}-{each.last + 1}, {each.skill or 'anyone'}: "
        f"{each.hours:.1f} h short, as {_CAUSES[each.cause]}"
        for each in shortages(year, plan, assessment)
    )
    report.show(lines, _choices(year, plan), gaps)
    return status.DONE


def _choices(year: Year, plan: Plan) -> Iterator[str]:
    for worker in year.workers:
        name, share = worker.name or worker.id, plan.shares.get(worker.id)
        if worker.kind == "subcontractor":
            yield report.entry("Buy", f"{sum(plan.weeks_of(worker.id)):.1f} h from {name}")
        elif worker.is_open and share:
            yield report.entry("Employ", name if share == 1 else f"{name}, for {share:.0%}")
        elif worker.is_open:
            yield report.entry("Do without", name)


def _rows(year: Year, plan: Plan) -> Iterator[list[str]]:
    start, weeks = year.start, range(year.weeks)
    labels = (str(start + timedelta(weeks=week) if start else week + 1) for week in weeks)
    yield ["id", "name", "skill", *labels]
    for worker in year.workers:
        for skill, hours in plan.hours.get(worker.id, {}).items():
            texts = map(as_text, (worker.id, worker.name, skill))
            yield [*texts, *(Figure(f"{each:.2f}") for each in hours)]
