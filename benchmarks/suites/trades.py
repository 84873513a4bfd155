"""How long it takes to list with whom a shift can be traded, in a team of 150."""

from collections.abc import Callable, Sequence
from pathlib import Path
from random import Random
from statistics import median
from time import process_time

from benchmarks.dutch_ward import dutch_ward, with_own_proposals
from benchmarks.harness import print_table
from solver.amending import Amending
from solver.trading import Trading

STAFF, SHIFTS = 150, 10
MOST_MILLISECONDS = 500

Lister = Callable[[Trading, str, int, int | None], list[str]]


def run(data: Path) -> list[str]:
    problem, random = with_own_proposals(dutch_ward(staff=STAFF, weeks=4)), Random(0)
    roster, asks = problem.proposed(), []
    for who in random.sample(sorted(roster), SHIFTS):
        worked = [day for day, code in enumerate(roster[who]) if code]
        free = [day for day, code in enumerate(roster[who]) if not code]
        asks.append((who, random.choice(worked), random.choice(free)))

    def timed(lister: Lister, who: str, day: int, back: int | None) -> tuple[float, list[str]]:
        started = process_time()
        found = lister(Trading(Amending(problem, roster)), who, day, back)
        return 1000 * (process_time() - started), found

    rows, missed = [], []
    kinds: dict[str, Sequence[tuple[str, int, int | None]]] = {
        "Give away": [(who, day, None) for who, day, _free in asks],
        "Exchange, same day": [(who, day, day) for who, day, _free in asks],
        "Exchange, another day": asks,
    }
    for kind, cases in kinds.items():
        times, found = zip(*(timed(_listed, *case) for case in cases), strict=True)
        plain, expected = zip(*(timed(_each_in_full, *case) for case in cases), strict=True)
        rows.append((kind, *(f"{ms:.0f}" for ms in (median(times), max(times), median(plain)))))
        if found != expected:
            missed.append(f"{kind}: the list differs from checking each trade in full.")
        if max(times) >= MOST_MILLISECONDS:
            missed.append(f"{kind} takes {max(times):.0f} ms; the target is {MOST_MILLISECONDS}.")
    header = ("Trade", "Median", "Slowest", "Each checked in full")
    print_table(
        f"Milliseconds of CPU to list the legal partners among {STAFF} people", header, rows
    )
    return missed


def _listed(trading: Trading, who: str, day: int, back: int | None) -> list[str]:
    return list(trading.partners(who, day, back))


def _each_in_full(trading: Trading, who: str, day: int, back: int | None) -> list[str]:
    trades = {other: trading.cells(who, day, other, back) for other in trading.roster}
    return [
        other for other, cells in trades.items() if cells and not trading.amending.broken_by(cells)
    ]
