"""Several copies of one process, which share its memory and end with it."""

import gc
import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess

from django.db import connections

logger = logging.getLogger(__name__)


def keep_copies(work: Callable[[], None], count: int) -> None:
    """For ever. A copy that dies is replaced."""
    connections.close_all()  # each must have its own
    gc.freeze()  # or collecting would touch, and so copy, all that they share
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    copies: list[BaseProcess] = []
    while True:
        while len(copies) < count:
            copies.append(multiprocessing.get_context("fork").Process(target=_copy, args=[work]))
            copies[-1].start()
        wait([each.sentinel for each in copies])
        time.sleep(0.5)  # one that cannot start must not have the machine to itself
        copies = [each for each in copies if each.is_alive()]
        logger.warning("Starting %d of %d processes again.", count - len(copies), count)


def _copy(work: Callable[[], None]) -> None:
    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
        os._exit(1)

    threading.Thread(target=end_with_parent, name="lifeline", daemon=True).start()
    work()
