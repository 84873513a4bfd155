"""What benchmarks share: their data, their measurements and their tables."""

import re
import resource
import sys
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from time import perf_counter
from typing import TypeVar

import solver
from solver import Problem, Progress, Score, Settings, Update
from solver.formats import InputError, read_grid, read_problem

T = TypeVar("T")


class DataError(Exception):
    """The data folder cannot be used."""


@dataclass(frozen=True)
class Measurement:
    score: Score
    seconds: float
    megabytes: float
    """The peak of the whole process, libraries included."""
    cost: float
    bound: float | None
    trace: list[tuple[float, float]]
    """Seconds and cost, at each report of progress."""


class _Recorder(Progress):
    def __init__(self, enough: tuple[float, float] | None) -> None:
        self.trace: list[tuple[float, float]] = []
        self._enough = enough
        self._started = perf_counter()

    def report(self, update: Update) -> None:
        self.trace.append((update.seconds, update.cost))

    def should_stop(self) -> bool:
        if self._enough is None or not self.trace:
            return False
        seconds, cost = self._enough
        return perf_counter() - self._started > seconds and self.trace[-1][1] <= cost


def data_files(data: Path, pattern: str) -> list[Path]:
    """In the order of the numbers in their names."""
    paths = list(data.glob(pattern))
    if not paths:
        raise DataError(f"Nothing matches {data / pattern}. Name the data folder with --data DIR.")
    return sorted(paths, key=lambda path: (list(map(int, re.findall(r"\d+", path.stem))), path))


def read_ward(path: Path) -> Problem:
    try:
        return read_problem(path)
    except InputError as error:
        raise DataError(str(error)) from error


def read_proposed(data: Path, proposals: Path) -> Problem:
    """The ward of the same name, with these proposals."""
    problem = read_ward(data_files(data, f"nrp/{proposals.stem}.txt")[0])
    try:
        return problem.with_proposals(read_grid(proposals, problem))
    except InputError as error:
        raise DataError(str(error)) from error


def measure(
    problems: Sequence[Problem], settings: Settings, enough: tuple[float, float] | None = None
) -> list[Measurement]:
    """Solve each in turn in one fresh, warmed-up process, as a worker would.

    A run stops once it has had `enough` seconds, and has reached that cost.
    """
    solver.warm_up()  # Here, so that no measured process holds the compiler's memory.
    with ProcessPoolExecutor(1, get_context("spawn"), initializer=solver.warm_up) as pool:
        return list(pool.map(partial(_measure, settings=settings, enough=enough), problems))


def alone(function: Callable[..., T], *arguments: object) -> T:
    """In a process of its own: OR-Tools and highspy each bring a HiGHS, and cannot share one."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """As Markdown, ready for the docs."""
    lines = [list(header), *([str(cell) for cell in row] for row in rows)]
    widths = [max(3, *map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    print(f"{title}\n")
    for line in lines:
        print("|", " | ".join(map(str.ljust, line, widths)), "|")
    print(flush=True)


def _measure(
    problem: Problem, settings: Settings, enough: tuple[float, float] | None
) -> Measurement:
    started, recorder = perf_counter(), _Recorder(enough)
    result = solver.solve(problem, settings, recorder)
    seconds, megabytes = perf_counter() - started, _peak_megabytes()
    return Measurement(result.score, seconds, megabytes, result.cost, result.bound, recorder.trace)


def _peak_megabytes() -> float:
    if sys.platform == "linux":
        # There, ru_maxrss starts from the peak of the parent process.
        status = Path("/proc/self/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
