"""Self-rostering for shift workers: legal rosters, explained moves, a shared burden."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version

from rostering.cli import status
from rostering.cli.report import printable
from solver.formats import InputError
from solver.formats.columns import TableError

COMMANDS = (
    "serve",
    "load",
    "import",
    "solve",
    "front",
    "plan",
    "check",
    "audit",
    "unlock",
    "backup",
    "restore",
)
"""Modules of this package, each with `add_arguments(parser)` and `run(arguments) -> int`.

All are imported at every start, so they import Django and the optimisers inside `run`.
"""


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    arguments = _parser().parse_args(argv)
    try:
        result: int = arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(printable(f"evenshift: {error}"), file=sys.stderr)
        for fault in error.faults if isinstance(error, TableError) else ():
            print(printable(f"  {fault}"), file=sys.stderr)
        return status.BAD_INPUT
    except KeyboardInterrupt:
        return status.INTERRUPTED
    except BrokenPipeError:
        # The reader has left, as `head` does. Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return status.READER_LEFT
    return result


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="evenshift",
        description=__doc__,
        epilog="Exit status: 0 done or legal, 1 a rule is broken, 2 the input cannot be used.",
    )
    parser.add_argument("--version", action="version", version=f"evenshift {version('evenshift')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in COMMANDS:
        module = import_module(f"rostering.cli.{name}")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser
