"""Put a backup into the database: SQLite or PostgreSQL, whichever it came from."""

import argparse
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from rostering.cli import status
from rostering.cli.backup import failing_clearly
from rostering.cli.report import printable
from solver.formats import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the backup; - is standard input")
    way = parser.add_mutually_exclusive_group()
    way.add_argument("--replace", action="store_true", help="delete what the database holds now")
    way.add_argument("--check", action="store_true", help="only see whether the file is whole")


def run(arguments: argparse.Namespace) -> int:
    with failing_clearly(arguments.file), _opened(arguments.file) as file:
        from rostering.backups.restoring import check, restore

        try:
            if arguments.check:
                header, rows = check(file)
                outcome = "The file is whole, and this release can restore it."
            else:
                done = restore(file, replace=arguments.replace)
                header, rows = done.header, done.rows
                outcome = "Restored and upgraded." if done.was_upgraded else "Restored."
                outcome += " Start Evenshift. Everyone has to sign in again."
        except InputError as error:
            raise InputError(f"{error.cause} Nothing has changed.", file=arguments.file) from error
    made = f"{header.made_at.isoformat(' ', 'minutes')} by Evenshift {header.release}"
    print(printable(f"A backup of {rows:,} rows, made {made}."), outcome, sep="\n")
    return status.DONE


@contextmanager
def _opened(name: str) -> Iterator[IO[bytes]]:
    """A backup is read twice, so one that comes through a pipe is kept meanwhile."""
    from django.conf import settings

    with open(sys.stdin.fileno() if name == "-" else name, "rb", closefd=name != "-") as file:
        if file.seekable():
            yield file
            return
        with tempfile.TemporaryFile(dir=settings.DATA_DIR) as copy:
            shutil.copyfileobj(file, copy)
            yield copy
