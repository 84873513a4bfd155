"""Import staff, demand, absences, worked hours, a roster or proposals into a team."""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from rostering.cli import status
from solver.formats.dates import DateOrder
from solver.formats.text import read_bytes

KINDS = ("staff", "demand", "levels", "absences", "hours", "roster", "proposals")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("kind", metavar="KIND", choices=KINDS, help=", ".join(KINDS))
    parser.add_argument("file", metavar="FILE", help="XLSX, XLS, ODS or CSV")
    parser.add_argument("--team", required=True, help="its name or number")
    parser.add_argument("--dry-run", action="store_true", help="show the preview; store nothing")
    parser.add_argument(
        "--dates",
        choices=[order.value for order in DateOrder],
        help="how to read a date such as 07/06/2027, if the table does not settle it",
    )
    parser.add_argument("--sheet", default="", help="default: the first with a fitting header")
    parser.add_argument(
        "--answer",
        metavar="KEY=VALUE",
        type=_answer,
        action="append",
        default=[],
        help="the answer to a question that the preview prints; repeat for more",
    )
    parser.add_argument(
        "--as",
        dest="email",
        metavar="EMAIL",
        help="on whose authority (default: the team's first manager)",
    )


def _answer(text: str) -> tuple[str, str]:
    key, _equals, value = text.rpartition("=")
    if not key:
        raise ArgumentTypeError("write it as KEY=VALUE, such as full_time=36")
    return key, value


def run(arguments: Namespace) -> int:
    data = read_bytes(arguments.file)

    from django.core.exceptions import ImproperlyConfigured

    from rostering.operations.startup import prepare_database

    try:
        prepare_database()
    except ImproperlyConfigured as error:
        print(f"evenshift: {error}", file=sys.stderr)
        return status.BAD_INPUT

    from rostering.imports.command import import_file

    return import_file(arguments, data)
