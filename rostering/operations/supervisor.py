"""Keeps an installation's processes running, and takes them along when it ends."""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from typing import Self

GRACE_SECONDS = 3.0
LONGEST_PAUSE_SECONDS = 30.0


class Child:
    """One process of `python -m rostering.operations`."""

    def __init__(self, role: str, *options: str, keep_open: Sequence[int] = ()) -> None:
        self.role = role
        # -P keeps the current folder, which may hold anything, off the import path.
        program = [sys.executable, "-P", "-u", "-m", "rostering.operations"]
        self._command = [*program, role, "--supervised", *options]
        self._keep_open = keep_open
        self._pause = 0.0
        self._restart_at: float | None = None
        self._start()

    def _start(self) -> None:
        # In a session of its own, a child hears of Ctrl-C from us alone.
        self.process = subprocess.Popen(
            self._command, stdin=subprocess.PIPE, pass_fds=self._keep_open, start_new_session=True
        )
        self._started_at = time.monotonic()

    def revive(self) -> None:
        """Start again if it has died, and wait longer each time that it dies young."""
        if self.process.poll() is None:
            return
        now = time.monotonic()
        if self._restart_at is None:
            young = now - self._started_at < LONGEST_PAUSE_SECONDS
            self._pause = min(2 * self._pause + 0.5, LONGEST_PAUSE_SECONDS) if young else 0.0
            self._restart_at = now + self._pause
            print(
                f"The {self.role} process ended with status {self.process.returncode}. "
                "Starting it again.",
                file=sys.stderr,
            )
        if now >= self._restart_at:
            self._restart_at = None
            self.reap(now)
            self._start()

    def reap(self, deadline: float) -> None:
        try:
            self.process.wait(max(0.0, deadline - time.monotonic()))
        except subprocess.TimeoutExpired:
            self.process.kill()
        self.process.communicate()


class Supervisor:
    """Inside its `with` block, a signal to stop is noted. Leaving the block stops the children."""

    def __init__(self) -> None:
        self.stopping = False
        self._children: list[Child] = []

    def __enter__(self) -> Self:
        self._handlers = {
            number: signal.signal(number, self._note_signal)
            for number in (signal.SIGINT, signal.SIGTERM)
        }
        return self

    def __exit__(self, *exception: object) -> None:
        for child in self._children:
            child.process.terminate()
        deadline = time.monotonic() + GRACE_SECONDS
        for child in self._children:
            child.reap(deadline)
        for number, handler in self._handlers.items():
            signal.signal(number, handler)

    def _note_signal(self, *details: object) -> None:
        self.stopping = True

    def keep_running(self, child: Child) -> None:
        self._children.append(child)

    def finish(self, child: Child) -> bool:
        """Wait for a child that does one job. False if it fails, or if told to stop first."""
        self._children.append(child)
        while child.process.poll() is None:
            if self.stopping:
                return False
            time.sleep(0.05)
        self._children.remove(child)
        child.reap(time.monotonic())
        return child.process.returncode == 0

    def all_alive(self) -> bool:
        return all(child.process.poll() is None for child in self._children)

    def watch(self) -> None:
        """Restart the children that die, until told to stop."""
        while not self.stopping:
            for child in self._children:
                child.revive()
            time.sleep(0.2)


def end_with_supervisor() -> None:
    """In a child: the supervisor holds our standard input, which closes even if it is killed."""

    def wait() -> None:
        os.read(0, 1)
        os._exit(1)

    threading.Thread(target=wait, name="lifeline", daemon=True).start()
