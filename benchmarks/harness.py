"""What benchmarks share: their data, their measurements and their tables."""

import re
import resource
import sys
from collections.abc import Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from time import perf_counter

import solver
from solver import Problem, Score, Settings


class DataError(Exception):
    """The data folder cannot be used."""


@dataclass(frozen=True)
class Measurement:
    score: Score
    seconds: float
    megabytes: float
    """The peak of the whole process, libraries included."""


def data_files(data: Path, pattern: str) -> list[Path]:
    """In the order of the numbers in their names."""
    paths = list(data.glob(pattern))
    if not paths:
        raise DataError(f"Nothing matches {data / pattern}. Name the data folder with --data DIR.")
    return sorted(paths, key=lambda path: (list(map(int, re.findall(r"\d+", path.stem))), path))


def measure(problems: Sequence[Problem], settings: Settings) -> list[Measurement]:
    """Solve each in turn in one fresh, warmed-up process, as a worker would."""
    with ProcessPoolExecutor(1, get_context("spawn"), initializer=solver.warm_up) as pool:
        return list(pool.map(_measure, problems, [settings] * len(problems)))


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """As Markdown, ready for the docs."""
    lines = [list(header), *([str(cell) for cell in row] for row in rows)]
    widths = [max(3, *map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    print(f"{title}\n")
    for line in lines:
        print("|", " | ".join(map(str.ljust, line, widths)), "|")
    print(flush=True)


def _measure(problem: Problem, settings: Settings) -> Measurement:
    started = perf_counter()
    score = solver.solve(problem, settings).score
    return Measurement(score, perf_counter() - started, _peak_megabytes())


def _peak_megabytes() -> float:
    if sys.platform == "linux":
        # There, ru_maxrss starts from the peak of the parent process.
        status = Path("/proc/self/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
