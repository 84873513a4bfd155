"""Show a roster's cost, cover and violations."""

from argparse import ArgumentParser, Namespace

from rostering.cli import report, status
from rostering.cli.inputs import add_problem_arguments, read_inputs
from solver import evaluate
from solver.formats import read_grid


def add_arguments(parser: ArgumentParser) -> None:
    add_problem_arguments(parser)
    parser.add_argument("grid", metavar="GRID", help="the roster, as CSV with a row for everyone")


def run(arguments: Namespace) -> int:
    problem, _settings = read_inputs(arguments)
    score = evaluate(problem, read_grid(arguments.grid, problem, complete=True))
    report.show(
        report.summary(score),
        report.cover(problem, score),
        report.violations(problem, score),
        report.unchecked_rules(problem),
    )
    return status.DONE if score.legal else status.RULE_BROKEN
