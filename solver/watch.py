"""A method's view of the clock and of whoever follows its progress."""

from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from solver.method import Ending, Progress, Update


class _Stage(Progress):
    def __init__(self, whole: Progress) -> None:
        self._whole = whole

    def should_stop(self) -> bool:
        return self._whole.should_stop()


class Watch:
    def __init__(self, limit: float, progress: Progress) -> None:
        self.ending: Ending = "finished"
        self.cost = 0.0
        self.bound: float | None = None
        self.reserve = 0.0
        """Seconds that are held back for a last step."""
        self._limit = limit
        self._progress = progress
        self._started = monotonic()

    @property
    def seconds(self) -> float:
        return monotonic() - self._started

    @property
    def seconds_left(self) -> float:
        return max(self._limit - self.reserve - self.seconds, 0)

    def must_end(self) -> bool:
        """Ask only while there is work left: the first yes is recorded as the run's ending."""
        if self.ending == "finished":
            if self._progress.should_stop():
                self.ending = "stopped"
            elif not self.seconds_left:
                self.ending = "time-limit"
        return self.ending != "finished"

    @contextmanager
    def stage(self, share: float) -> Iterator["Watch"]:
        """A watch for a share of the time left. Its costs and bounds are not the run's."""
        stage = Watch(share * self.seconds_left, _Stage(self._progress))
        yield stage
        if stage.ending == "stopped":
            self.ending = "stopped"

    def report(self, *, short: int, changed_days: int, cost: float) -> None:
        self.cost = cost
        self._progress.report(
            Update(
                seconds=self.seconds,
                short=short,
                changed_days=changed_days,
                cost=cost,
                bound=self.bound,
            )
        )
