"""The PROBLEM and --proposals arguments, which several commands take."""

import sys
from argparse import ArgumentParser, Namespace

from solver import Problem, Settings
from solver.formats import read_grid, read_run
from solver.work import Row


def add_problem_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("problem", metavar="PROBLEM", help="Evenshift's JSON, or benchmark text")
    parser.add_argument(
        "--proposals",
        metavar="GRID",
        help="what the employees proposed, as CSV or a workbook; it replaces those in PROBLEM",
    )
    add_sheet_argument(parser, "--proposals-sheet", "the proposals")


def add_sheet_argument(parser: ArgumentParser, flag: str, holds: str) -> None:
    text = f"the workbook's sheet with {holds} (default: the first visible one that fits)"
    parser.add_argument(flag, metavar="NAME", default="", help=text)


def read_grid_aloud(
    path: str, problem: Problem, *, sheet: str, complete: bool = False
) -> dict[str, Row]:
    """With the notes on how it was read on standard error."""
    return read_grid(
        path,
        problem,
        complete=complete,
        sheet=sheet,
        tell=lambda note: print(f"evenshift: {path}: {note}", file=sys.stderr),
    )


def read_inputs(arguments: Namespace) -> tuple[Problem, Settings]:
    """The problem with its proposals, and the settings stored with it."""
    problem, settings = read_run(arguments.problem)
    if arguments.proposals is not None:
        rows = read_grid_aloud(arguments.proposals, problem, sheet=arguments.proposals_sheet)
        problem = problem.with_proposals(rows)
    return problem, settings
