"""A container's health check. It runs often, so it does not set Django up."""

import argparse
import sys
import time
from pathlib import Path

from rostering.operations.listening import health_status

PULSE_SECONDS = 10
SILENT_SECONDS = 45
"""A process that has given no sign of life for this long counts as dead."""


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m rostering.operations.probe")
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("--web", metavar="HOST:PORT", help="where the web server listens")
    what.add_argument("--pulse", metavar="FILE", type=Path, help="as given to a worker or clock")
    arguments = parser.parse_args(argv)
    fault = _web_fault(arguments.web) if arguments.web else _pulse_fault(arguments.pulse)
    print(fault or "ok")
    return 1 if fault else 0


def _web_fault(authority: str) -> str | None:
    status = health_status(authority)
    if status is None:
        return "The web server does not answer."
    return None if status == 200 else f"/healthz gives status {status}."


def _pulse_fault(file: Path) -> str | None:
    try:
        age = time.time() - file.stat().st_mtime
    except OSError:
        return "No sign of life yet."
    if age > SILENT_SECONDS:
        return f"No sign of life for {age:.0f} s. It hangs, or has lost the queue or the database."
    return None


if __name__ == "__main__":
    sys.exit(main())
