"""Run one of an installation's processes. `evenshift serve` and the containers both start these."""

import argparse
import socket
import sys

from django.core.exceptions import ImproperlyConfigured

from rostering.operations.listening import listen
from rostering.operations.startup import load_django, prepare_database
from rostering.operations.supervisor import end_with_supervisor


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m rostering.operations", description=__doc__)
    parser.add_argument("role", choices=["migrate", "web", "quick", "solve", "clock", "demo"])
    parser.add_argument("--host", default="127.0.0.1", help="where web listens")
    parser.add_argument("--port", type=int, default=8000, help="where web listens")
    parser.add_argument("--socket", type=int, help=argparse.SUPPRESS)
    parser.add_argument("--supervised", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.supervised:
        end_with_supervisor()
    try:
        load_django()
        return _play(arguments)
    except ImproperlyConfigured as error:
        print(error, file=sys.stderr)
        return 2


def _play(arguments: argparse.Namespace) -> int:
    from accounts.first_start import setup_path
    from rostering.operations import processes

    match arguments.role:
        case "migrate":
            prepare_database()
            if path := setup_path():
                print(f"To make the administrator, open this path on the site: {path}")
        case "web" if arguments.socket is not None:
            processes.run_web(socket.socket(fileno=arguments.socket))
        case "web":
            processes.run_web(listen(arguments.host, arguments.port))
        case "clock":
            processes.run_clock()
        case "demo":
            return processes.seed_demo()
        case queue:
            processes.run_worker(queue)
    return 0


if __name__ == "__main__":
    sys.exit(main())
