"""The PROBLEM and --proposals arguments, which several commands take."""

from argparse import ArgumentParser, Namespace

from solver import Problem, Settings
from solver.formats import read_grid, read_run


def add_problem_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("problem", metavar="PROBLEM", help="Evenshift's JSON, or benchmark text")
    parser.add_argument(
        "--proposals",
        metavar="GRID",
        help="what the employees proposed, as CSV; it replaces any proposals in PROBLEM",
    )


def read_inputs(arguments: Namespace) -> tuple[Problem, Settings]:
    """The problem with its proposals, and the settings stored with it."""
    problem, settings = read_run(arguments.problem)
    if arguments.proposals is not None:
        problem = problem.with_proposals(read_grid(arguments.proposals, problem))
    return problem, settings
