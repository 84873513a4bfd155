"""Show a roster's cost, cover and violations."""

from argparse import ArgumentParser, Namespace

from rostering.cli import report, status
from rostering.cli.inputs import (
    add_problem_arguments,
    add_sheet_argument,
    read_grid_aloud,
    read_inputs,
)
from solver import evaluate
from solver.design.duties import with_duties


def add_arguments(parser: ArgumentParser) -> None:
    add_problem_arguments(parser)
    parser.add_argument(
        "grid", metavar="GRID", help="the roster, as CSV or a workbook, with a row for everyone"
    )
    add_sheet_argument(parser, "--sheet", "the roster")


def run(arguments: Namespace) -> int:
    problem, _settings = read_inputs(arguments)
    roster = read_grid_aloud(arguments.grid, problem, sheet=arguments.sheet, complete=True)
    problem = with_duties(problem, roster)
    score = evaluate(problem, roster)
    report.show(
        [*report.summary(score), *report.units(problem)],
        report.cover(problem, score),
        report.violations(problem, score),
        report.unchecked_rules(problem),
    )
    return status.DONE if score.legal else status.RULE_BROKEN
