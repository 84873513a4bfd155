"""Run one of an installation's processes. `evenshift serve` and the containers both start these."""

import argparse
import socket
import sys
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured

from rostering.operations.listening import listen
from rostering.operations.logs import log_what_python_would_print
from rostering.operations.startup import load_django, open_database, prepare_database, setup_advice
from rostering.operations.supervisor import end_with_supervisor


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m rostering.operations", description=__doc__)
    roles = ["migrate", "setup", "web", "quick", "solve", "clock", "demo"]
    parser.add_argument("role", choices=roles)
    parser.add_argument("--host", default="127.0.0.1", help="where web listens")
    parser.add_argument("--port", type=int, default=8000, help="where web listens")
    parser.add_argument(
        "--pulse", type=Path, metavar="FILE", help="a worker or clock touches it while it is well"
    )
    parser.add_argument("--socket", type=int, help=argparse.SUPPRESS)
    parser.add_argument("--supervised", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.supervised:
        end_with_supervisor()
    try:
        load_django()
        log_what_python_would_print()
        return _play(arguments)
    except ImproperlyConfigured as error:
        print(error, file=sys.stderr)
        return 2


def _play(arguments: argparse.Namespace) -> int:
    from django.conf import settings

    from accounts.first_start import setup_path
    from rostering.operations import processes

    match arguments.role:
        case "migrate":
            prepare_database()
            if path := setup_path():
                print(setup_advice(f"this path on the site: {path}"))
        case "setup":
            open_database()
            path = setup_path()
            print(f"{settings.SITE_URL}{path}" if path else "There is an administrator already.")
        case "web" if arguments.socket is not None:
            processes.run_web(socket.socket(fileno=arguments.socket))
        case "web":
            processes.run_web(listen(arguments.host, arguments.port))
        case "clock":
            processes.run_clock(arguments.pulse)
        case "demo":
            return processes.seed_demo()
        case queue:
            processes.run_worker(queue, arguments.pulse)
    return 0


if __name__ == "__main__":
    sys.exit(main())
