"""A database that is away, as against work that is at fault: the first is worth another try."""

import time
from collections.abc import Callable

from django.db import InterfaceError, OperationalError, connection

OUTAGE = (OperationalError, InterfaceError)
PAUSE_SECONDS = 1.0
RETRY_SECONDS = 5
"""What a visitor is told to wait."""


def drop_dead_connection() -> None:
    """The next query then opens a new one."""
    if connection.connection is not None and not connection.is_usable():
        connection.close()


def outlast_outage(write: Callable[[], object], *, seconds: float) -> None:
    """`write` must be safe to repeat: a commit can succeed without word of it coming back."""
    until = time.monotonic() + seconds
    while True:
        try:
            write()
            return
        except OUTAGE:
            if time.monotonic() >= until:
                raise
            drop_dead_connection()
            time.sleep(PAUSE_SECONDS)
