"""Make a roster for a problem, without a database."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields, replace
from pathlib import Path
from typing import get_args

from rostering.cli import report, stages, status
from rostering.cli.inputs import add_problem_arguments, read_inputs
from rostering.cli.outputs import ENDINGS, require_writable, writing
from solver import Settings, evaluate
from solver.design.duties import with_duties
from solver.formats import InputError, write_grid
from solver.formats.errors import quoted
from solver.formats.validation import validate_settings
from solver.method import Normalisation, Weighting
from solver.solving import METHODS, solve


def add_arguments(parser: ArgumentParser) -> None:
    add_problem_arguments(parser)
    parser.add_argument("--out", metavar="GRID", required=True, help="where to write the roster")
    group = parser.add_argument_group("settings", "Those stored in PROBLEM replace these defaults.")
    group.add_argument("--method", choices=METHODS, help=f"default: {Settings.method}")
    group.add_argument(
        "--keep",
        type=float,
        metavar="SHARE",
        help=f"the share of each proposal that must stay, from 0 to 1; default: {Settings.keep}",
    )
    group.add_argument(
        "--seconds", type=float, metavar="N", help=f"the time limit; default: {Settings.seconds}"
    )
    group.add_argument("--seed", type=int, metavar="N", help=f"default: {Settings.seed}")
    group.add_argument(
        "--work",
        type=int,
        metavar="N",
        help="for best: stop after N thousand row searches, so that the seed repeats the run",
    )
    group.add_argument(
        "--from-scratch",
        action="store_const",
        const=True,
        help="for best: heed wishes and costs alone, and of the proposals only the pins",
    )
    group.add_argument(
        "--weighting",
        choices=get_args(Weighting),
        help=f"how a schedule's value and its owner's kudos combine; default: {Settings.weighting}",
    )
    group.add_argument(
        "--normalisation",
        choices=get_args(Normalisation),
        help=f"how utilities are compared, from scratch; default: {Settings.normalisation}",
    )
    group.add_argument(
        "--tolerance",
        type=float,
        metavar="SHARE",
        help=f"from scratch, the extra cost of cover that utility may buy; default: "
        f"{Settings.tolerance}",
    )
    stages.add_arguments(parser)


def run(arguments: Namespace) -> int:
    from rostering.cli.progress import terminal_progress

    problem, stored = read_inputs(arguments)
    if problem.blocks and stored.method == Settings.method:
        stored = replace(stored, method="blocks")
    if problem.design and stored.method == Settings.method:
        stored = replace(stored, method="design")
    settings = settings_with_flags(arguments, stored)
    if (settings.method == "design") != bool(problem.design):
        cause = '--method design goes with a problem that has a "design", and no other method does.'
        raise InputError(cause, file=arguments.problem)
    if settings.method == "blocks" and not problem.blocks:
        raise InputError('--method blocks needs a problem with "blocks".', file=arguments.problem)
    problem = stages.prepared(problem, settings, arguments)
    out = Path(arguments.out)
    require_writable(out, inputs=(arguments.problem, arguments.proposals, arguments.locks))
    with terminal_progress() as progress:
        result = solve(problem, settings, progress)
        with writing(out):
            write_grid(out, problem, stages.to_write(problem, settings, result))
    score, problem = result.score, with_duties(problem, result.roster)
    proposed = evaluate(problem, problem.proposed()) if score.kept else None
    ending = f"{settings.method} {ENDINGS[result.ending]} after {result.seconds:.1f} s"
    lines = [report.entry("Method", ending), *report.summary(score, proposed)]
    lines += report.units(problem)
    if result.bound is not None:
        room = report.figure(result.cost - result.bound)
        lines.append(report.entry("Proven", f"at most {room} better is possible"))
    lines.append(report.entry("Written to", out))
    is_wanting = not score.legal or (score.short and not settings.stage_only)
    report.show(
        lines,
        stages.summary(problem, settings, result),
        () if score.legal else report.violations(problem, score),
        report.obstacles(problem, result.roster) if is_wanting and not problem.design else (),
        report.unchecked_rules(problem),
    )
    return status.DONE if score.legal else status.RULE_BROKEN


def settings_with_flags(arguments: Namespace, stored: Settings) -> Settings:
    flags = {field.name: getattr(arguments, field.name, None) for field in fields(Settings)}
    settings = replace(stored, **{name: flag for name, flag in flags.items() if flag is not None})
    try:
        validate_settings(settings)
    except InputError as error:
        raise InputError(f"--{error.path[0]}: {error.cause}") from error
    if settings.method not in METHODS:
        cause = f"There is no method {quoted(settings.method)}. Choose from {', '.join(METHODS)}."
        raise InputError(cause, file=arguments.problem, path=("settings", "method"))
    if settings.from_scratch and settings.method not in ("best", "blocks", "design"):
        raise InputError("--from-scratch goes with --method best.")
    return settings
