"""Write the whole installation to one file, while it is in use."""

import argparse
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from rostering.cli import status
from rostering.cli.report import printable
from solver.formats import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="where to write it; - is standard output")


def run(arguments: argparse.Namespace) -> int:
    if arguments.file == "-" and sys.stdout.isatty():
        raise InputError("A backup cannot be shown on a terminal. Name a file, or add > FILE.")
    with failing_clearly(arguments.file):
        from rostering.backups.saving import back_up, write_backup

        if arguments.file == "-":
            write_backup(sys.stdout.buffer)
            return status.DONE
        rows = back_up(Path(arguments.file))
    print(printable(f"Wrote {rows:,} rows to {arguments.file}."))
    return status.DONE


@contextmanager
def failing_clearly(file: str) -> Iterator[None]:
    """Set Django up without migrating, and put what the disk or the database refuses in words."""
    from django.apps import apps
    from django.core.exceptions import ImproperlyConfigured
    from django.db import DatabaseError, connection

    from rostering.operations.startup import load_django

    # As for Ctrl-C, so that no half-written file stays behind.
    usual = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        if not apps.ready:
            load_django()
        yield
    except ImproperlyConfigured as error:
        raise InputError(str(error)) from error
    except DatabaseError as error:
        name, cause = connection.settings_dict["NAME"], " ".join(str(error).split())
        raise InputError(f"Cannot use the database {name}: {cause}") from error
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{error.strerror or error}.", file=file) from error
    finally:
        signal.signal(signal.SIGTERM, usual)
