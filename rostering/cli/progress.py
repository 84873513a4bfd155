"""Shows a method's progress on a terminal, and turns Ctrl-C into a request to stop."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from rich.console import Console
from rich.progress import Progress as Display
from rich.progress import SpinnerColumn, TextColumn, TimeElapsedColumn

from rostering.cli.report import figure
from solver import Progress, Update


class _Terminal(Progress):
    def __init__(self, of_roster: bool = True) -> None:
        self.of_roster = of_roster
        self.stopping = False
        self.latest: Update | None = None

    def report(self, update: Update) -> None:
        self.latest = update

    def should_stop(self) -> bool:
        return self.stopping

    def interrupt(self, number: int, frame: FrameType | None) -> None:
        if self.stopping:
            raise KeyboardInterrupt
        self.stopping = True

    def __str__(self) -> str:
        if not self.of_roster:
            cost = f"Cost {figure(self.latest.cost)}. Ctrl-C keeps this." if self.latest else ""
            return "Stopping with the best plan so far." if self.stopping else cost or "Starting."
        if self.stopping:
            return "Stopping with the best roster so far. Ctrl-C again gives it up."
        if (best := self.latest) is None:
            return "Starting. The very first run compiles the solver, which takes half a minute."
        bound = "" if best.bound is None else f" (bound {figure(best.bound)})"
        return (
            f"{best.short} short, {best.changed_days} days changed, "
            f"cost {figure(best.cost)}{bound}. Ctrl-C keeps this."
        )


@contextmanager
def terminal_progress(*, of_roster: bool = True) -> Iterator[Progress]:
    progress = _Terminal(of_roster)
    display = Display(
        SpinnerColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.fields[state]}", markup=False),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        disable=not sys.stderr.isatty(),
    )
    display.add_task("", total=None, state=progress)
    previous = signal.signal(signal.SIGINT, progress.interrupt)
    try:
        with display:
            yield progress
    finally:
        signal.signal(signal.SIGINT, previous)
