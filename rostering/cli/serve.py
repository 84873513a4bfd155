"""Start the web server, the workers and the clock."""

import argparse
import os
import socket
import sys

from rostering.cli import status


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--demo", action="store_true", help="show a made-up ward, on this machine only"
    )
    parser.add_argument(
        "--port", type=_port, default=8000, metavar="N", help="default 8000; 0 takes a free one"
    )
    parser.add_argument(
        "--host", default="127.0.0.1", help="the address to listen on (default 127.0.0.1)"
    )


def run(arguments: argparse.Namespace) -> int:
    from django.core.exceptions import ImproperlyConfigured

    from rostering.operations.environment import site_url
    from rostering.operations.listening import is_loopback, listen, url_host
    from rostering.operations.production import is_production
    from rostering.operations.startup import prepare_database

    host = arguments.host
    if arguments.demo and not is_loopback(host):
        return _refuse("The demo lets anyone sign in, so it stays on loopback. Leave out --host.")
    # Set either way: a stray variable must not open the demo's sign-in on a real installation.
    os.environ["EVENSHIFT_DEMO"] = "1" if arguments.demo else "0"
    try:
        is_production()  # refuses now, before our own address can pass for a host name
        os.environ["EVENSHIFT_HOSTS"] = f"{os.environ.get('EVENSHIFT_HOSTS', '')},{url_host(host)}"
        # Held here, the socket outlives a web process that dies: visitors wait for the next one.
        with listen(host, arguments.port) as listener:
            os.environ["EVENSHIFT_URL"] = site_url(listener.getsockname()[1])
            prepare_database()
            return _supervise(listener, f"{url_host(host)}:{listener.getsockname()[1]}")
    except ImproperlyConfigured as error:
        return _refuse(error)


def _supervise(listener: socket.socket, authority: str) -> int:
    from django.conf import settings
    from django.db import connection

    from accounts.first_start import setup_path
    from accounts.models import User
    from rostering.operations.listening import health_status
    from rostering.operations.supervisor import Child, Supervisor

    setup = None if settings.DEMO else setup_path()
    if settings.DEMO and not User.objects.exists():
        print("Making the demo ward. The first start takes a moment.", flush=True)
    connection.close()

    with Supervisor() as supervisor:
        if settings.DEMO and not supervisor.finish(Child("demo")):
            return status.DONE if supervisor.stopping else status.BAD_INPUT
        descriptor = listener.fileno()
        supervisor.keep_running(Child("web", f"--socket={descriptor}", keep_open=[descriptor]))
        for role in ("quick", "solve", "clock"):
            supervisor.keep_running(Child(role))

        health = None
        while health is None and supervisor.all_alive() and not supervisor.stopping:
            health = health_status(authority)
        if supervisor.stopping:
            return status.DONE
        if health is None or health >= 500:
            return _refuse("Could not start. The cause is above.")
        _announce(f"http://{authority}", setup)
        supervisor.watch()
    return status.DONE


def _refuse(reason: object) -> int:
    print(f"evenshift: {reason}", file=sys.stderr)
    return status.BAD_INPUT


def _announce(address: str, setup: str | None) -> None:
    from rostering.operations.startup import setup_advice

    lines = [f"Evenshift is running at {address}/ (Ctrl-C stops it)."]
    if setup:
        lines.append(setup_advice(f"{address}{setup}"))
    print("\n".join(lines), flush=True)


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 65536):
        raise argparse.ArgumentTypeError(f"{text!r} is not a port number, from 0 to 65535")
    return int(text)
