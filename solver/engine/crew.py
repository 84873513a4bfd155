"""The threads that take the steps."""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from math import inf
from threading import Event
from time import perf_counter
from typing import Self

from solver.engine.effort import Effort
from solver.engine.neighbourhoods import Neighbourhood
from solver.engine.steps import Outcome
from solver.watch import Watch

MOST_CORES = 8
REPEATABLE_STEPS = 2
POLL = 0.02


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, MOST_CORES)


@dataclass(frozen=True)
class Done:
    outcome: Outcome
    kind: Neighbourhood | None
    searches: int
    spent: float


class Crew:
    """In a repeatable run, nothing depends on the clock or the machine: a fixed number of steps is
    under way, they come back in the order given, and their cost is counted in searches."""

    def __init__(self, work: int | None) -> None:
        """A limit on `work`, in thousands of searches, makes the run repeatable."""
        self._is_repeatable = is_repeatable = work is not None
        self.searches_left = inf if work is None else 1000 * work
        self._at_once = REPEATABLE_STEPS if is_repeatable else cores()
        self.hands = 1 if is_repeatable else cores()
        """The threads that may share one step, through `share`."""
        self._pool = ThreadPoolExecutor(cores() + 1)
        self.share = self._pool.map
        self._jobs: list[Future[Done]] = []
        self._halt = Event()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._halt.set()
        wait(self._jobs)  # a step may still hand work to the pool
        self._pool.shutdown()

    @property
    def has_room(self) -> bool:
        return len(self._jobs) < self._at_once

    @property
    def is_idle(self) -> bool:
        return not self._jobs

    def start(self, step: Callable[[Effort], Outcome], kind: Neighbourhood | None) -> None:
        effort = Effort(self._halt, self.searches_left)

        def work() -> Done:
            started = perf_counter()
            outcome = step(effort)
            spent = effort.searches if self._is_repeatable else perf_counter() - started
            return Done(outcome, kind, effort.searches, spent)

        self._jobs.append(self._pool.submit(work))

    def follow(
        self, plan: Iterator[None], is_over: Callable[[], bool], watch: Watch
    ) -> Iterator[Done]:
        """The steps that the plan starts, as they come back."""
        while not is_over():
            next(plan)
            yield from self._collect()
        if watch.ending in ("stopped", "time-limit"):
            yield from self._recall()

    def _collect(self) -> Iterator[Done]:
        """Waits only a moment, so that the caller can watch the clock."""
        awaited = self._jobs[:1] if self._is_repeatable else list(self._jobs)
        for job in wait(awaited, POLL, FIRST_COMPLETED).done:
            self._jobs.remove(job)
            self.searches_left -= job.result().searches
            yield job.result()

    def _recall(self) -> Iterator[Done]:
        """Cuts the steps short, each with the best that it has."""
        self._halt.set()
        return (job.result() for job in self._jobs)
