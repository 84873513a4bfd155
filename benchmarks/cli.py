"""Find a benchmark by its name, and run it."""

import argparse
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from benchmarks import suites
from benchmarks.harness import DataError

DEFAULT_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"


def main(arguments: Sequence[str] | None = None) -> int:
    """0 when done, 1 when `--check` finds a target missed, 2 when the data cannot be used."""
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Run a benchmark.")
    parser.add_argument(
        "name", choices=[each.name for each in pkgutil.iter_modules(suites.__path__)]
    )
    parser.add_argument(
        "--data",
        type=Path,
        default=DEFAULT_DATA,
        metavar="DIR",
        help="the folder that holds nrp/ and proposals/ (default: %(default)s)",
    )
    parser.add_argument("--check", action="store_true", help="exit with 1 if a target is missed")
    parser.add_argument("--part", help="run only this part of a benchmark that has parts")
    options = parser.parse_args(arguments)
    suite = import_module(f"{suites.__name__}.{options.name}")
    parts = getattr(suite, "PARTS", {})
    if options.part and options.part not in parts:
        parser.error(f"the parts of {options.name} are: {', '.join(parts) or 'none'}")
    try:
        missed = list(parts.get(options.part, suite.run)(options.data))
    except DataError as error:
        print(error, file=sys.stderr)
        return 2
    print("\n".join(f"Missed: {each}" for each in missed) or "All targets are met.")
    return int(options.check and bool(missed))
