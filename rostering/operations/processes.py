"""What each of an installation's processes does. Django is set up before this is imported."""

import os
import socket
import sys
import warnings
from contextlib import suppress
from pathlib import Path
from typing import Any

import waitress
from celery.exceptions import SecurityWarning
from django.conf import settings
from django.urls import reverse

from accounts.access import Refused
from rostering.celery import app
from rostering.operations.forking import keep_copies
from rostering.operations.pulse import WorkerWatch, watch_clock
from rostering.wsgi import application

WEB_THREADS = 8
"""In a lone process. Several have half as many each, as every thread holds a connection."""
SOLVER_NICENESS = 19


def run_web(listener: socket.socket) -> None:
    reverse("start")  # loads every view now, so that the first visitor does not wait for it
    if settings.WEB_PROCESSES == 1:
        _serve(listener, WEB_THREADS)
    else:
        keep_copies(lambda: _serve(listener, WEB_THREADS // 2), settings.WEB_PROCESSES)


def _serve(listener: socket.socket, threads: int) -> None:
    proxy: dict[str, Any] = {
        "url_scheme": "https",
        # Sign-in is throttled per visitor, so it needs their address and not the proxy's.
        "trusted_proxy": "*",
        "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"},
    }
    waitress.serve(
        application,
        sockets=[listener],
        threads=threads,
        connection_limit=500,
        asyncore_use_poll=True,
        max_request_body_size=32 * 2**20,
        ident="Evenshift",
        **(proxy if settings.BEHIND_HTTPS_PROXY else {}),
    )


def run_worker(queue: str, pulse: Path | None = None) -> None:
    if queue == "solve" and settings.WEB_PROCESSES > 1:  # then the pages can use every core
        _give_way()
    WorkerWatch(queue, pulse).start()
    # Running as root is the operator's choice, and Celery's advice names options that we lack.
    warnings.filterwarnings("ignore", category=SecurityWarning)
    sys.__stdout__ = None  # type: ignore[misc]  # where Celery announces its shutdown
    # The solo pool makes a worker one process: it forks no solver threads and leaves no children.
    _run_celery(
        f"worker --pool=solo --concurrency=1 --queues={queue} --hostname={queue}@%h "
        "--without-gossip --without-mingle --without-heartbeat"
    )


def _give_way() -> None:
    """A solve takes what the pages leave of the processor."""
    os.nice(SOLVER_NICENESS)
    if os.getsid(0) == os.getpid():  # Linux may share out by session first, and this one is ours
        with suppress(OSError):
            Path("/proc/self/autogroup").write_text(str(SOLVER_NICENESS))


def run_clock(pulse: Path | None = None) -> None:
    watch_clock(pulse)
    _run_celery("beat")


def _run_celery(command: str) -> None:
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # Django's checks would load every view
    app.start(["--quiet", *command.split()])


def seed_demo() -> int:
    from rostering.demo.seed import ensure_demo

    try:
        ensure_demo()
    except Refused as refusal:
        print("evenshift:", *refusal.messages, file=sys.stderr)
        return 2
    return 0
