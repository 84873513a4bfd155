"""Make a team and one period of it in the database."""

import sys
from argparse import ArgumentParser, Namespace

from rostering.cli import report, status
from rostering.cli.inputs import add_problem_arguments, read_inputs
from solver import Settings
from solver.formats.errors import located


def add_arguments(parser: ArgumentParser) -> None:
    add_problem_arguments(parser)
    parser.add_argument(
        "--name", default="", metavar="TEAM", help="the team's name (default: the problem's)"
    )


def run(arguments: Namespace) -> int:
    problem, settings = read_inputs(arguments)

    from django.core.exceptions import ImproperlyConfigured

    from rostering.operations.startup import prepare_database

    try:
        prepare_database()
    except ImproperlyConfigured as error:
        print(f"evenshift: {error}", file=sys.stderr)
        return status.BAD_INPUT

    from rostering.problems.load import load_problem

    with located(file=arguments.problem):
        loaded = load_problem(problem, name=arguments.name)
    period, notes = loaded.period, list(loaded.notes)
    if settings != Settings():
        notes.append("Left out are the settings of the run; choose them when you optimise.")
    proposals = sum(each.proposal is not None for each in problem.employees)
    planners = ", ".join(member.name for member in loaded.planners)
    report.show(
        [
            f"Made the team {period.team} with the period {period}.",
            f"Employees: {len(loaded.members)}. Proposals: {proposals}. "
            f"Stage: {period.get_stage_display()}.",
            f"With `evenshift serve` running, it is at {period.get_absolute_url()}",
            f"Open to: {planners}."
            if planners
            else "Nobody can open it yet. The first administrator becomes its manager.",
            *(f"Note: {note}" for note in notes),
        ]
    )
    return status.DONE
