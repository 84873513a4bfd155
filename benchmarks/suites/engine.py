"""The engine against the best known costs, two general solvers, and its own long run."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path

from benchmarks import textbook
from benchmarks.dutch_ward import dutch_ward, with_own_proposals
from benchmarks.harness import (
    DataError,
    Measurement,
    alone,
    data_files,
    measure,
    print_table,
    read_proposed,
    read_ward,
)
from benchmarks.plots import plot_traces
from benchmarks.textbook import Trace
from solver import Problem, Settings, evaluate

MINUTE = Settings(method="best", seconds=60)
LONG = replace(MINUTE, seconds=600)
QUICK = replace(MINUTE, seconds=20)
SOON = 3
LONG_PERIOD = 100
MOST_MEGABYTES = 2048

BEST_KNOWN = {
    1: 607, 2: 828, 4: 1716, 5: 1143, 7: 1056, 8: 1300, 10: 4631, 11: 3443, 13: 1348, 15: 3829,
    16: 3225, 18: 4459, 20: 4769, 21: 21133, 23: 17428, 24: 42463,
}  # fmt: skip
"""By instance, as the NurseScheduler project lists them."""
ALLOWED_OVER = dict.fromkeys([*range(1, 12), 16], 0.005) | {13: 0.25, 15: 0.05, 18: 0.05}
LONG_ALLOWED_OVER = 0.15
MAY_MISS_BEST = 2
REACHABLE = {
    5: (11, 0.868), 7: (10, 0.841), 8: (12, 0.851), 10: (46, 0.854), 11: (34, 0.840),
    13: (48, 0.837), 15: (46, 0.831),
}  # fmt: skip
"""Shortage and mean kept share of the roster from which the proposals were made."""

PEERS = {"CP-SAT": textbook.with_cp_sat, "PuLP + HiGHS": textbook.with_highs}


def against_peers(data: Path) -> Iterator[str]:
    if not (find_spec("ortools") and find_spec("matplotlib")):
        raise DataError("The peers are not installed. Run: pip install '.[benchmark]'")
    rows, plotted, missed_best = [], {}, []
    for number, problem in _wards(data, lambda days: days <= LONG_PERIOD):
        name, (ours,) = f"Instance {number}", measure([problem], MINUTE)
        traces = {"Evenshift": ours.trace} | {peer: _peer(peer, problem) for peer in PEERS}
        peers = [traces[peer][-1][1] if traces[peer] else None for peer in PEERS]
        cost, best = ours.score.cost.total, BEST_KNOWN.get(number)
        to_beat = min(filter(None, peers), default=float("inf"))
        soon = _seconds_to(ours, to_beat)
        yield from _unless_legal(name, ours)
        if best and cost > best * (1 + ALLOWED_OVER.get(number, LONG_ALLOWED_OVER)):
            yield f"{name} costs {cost:.0f}, {_over(cost, best)} over the best known."
        if best and cost > best and ALLOWED_OVER.get(number) == ALLOWED_OVER[1]:
            missed_best.append(number)
        if number >= 4 and (soon is None or soon > SOON):
            yield f"{name} reaches the better peer's cost in {_time(soon)}, not {SOON} s."
        shown = (_figure(each) for each in (best, cost))
        rows.append(
            (
                number,
                _size(problem),
                *shown,
                _over(cost, best),
                _figure(ours.bound),
                _time(_seconds_to(ours, cost)),
                *map(_figure, peers),
                _time(soon),
            )
        )
        plotted[name] = best or min(cost, to_beat), traces
    header = (
        "Instance",
        "Staff × days",
        "Best known",
        "Ours",
        "Over",
        "Bound",
        "Found after",
        *PEERS,
        "Peer's cost after",
    )
    print_table(f"Cost after {MINUTE.seconds} s", header, rows)
    print(f"Cost against time: {plot_traces('engine', plotted, MINUTE.seconds)}\n")
    if len(missed_best) > MAY_MISS_BEST:
        yield f"Instances {missed_best} do not reach the best known cost."


def long_periods(data: Path) -> Iterator[str]:
    """Each runs for a minute, and then until it meets its target or its ten minutes are up."""
    rows = []
    for number, problem in _wards(data, lambda days: days > LONG_PERIOD):
        name, best = f"Instance {number}", BEST_KNOWN.get(number)
        target = (best or 0) * (1 + LONG_ALLOWED_OVER)
        (ours,) = measure([problem], LONG, enough=(MINUTE.seconds, target))
        legal_after, within_after = ours.trace[0][0], _seconds_to(ours, target)
        yield from _unless_legal(name, ours)
        if legal_after > MINUTE.seconds:
            yield f"{name} has its first roster only after {_time(legal_after)}."
        if best and within_after is None:
            yield f"{name} ends {_over(ours.score.cost.total, best)} over the best known."
        if ours.megabytes > MOST_MEGABYTES:
            yield f"{name} takes {ours.megabytes:.0f} MB."
        early = _cost_after(ours, MINUTE.seconds)
        times = map(_time, (legal_after, within_after))
        rows.append(
            (
                number,
                _size(problem),
                _figure(best),
                _figure(early),
                _over(early, best),
                *times,
                f"{ours.megabytes:.0f}",
            )
        )
    header = (
        "Instance",
        "Staff × days",
        "Best known",
        "Ours at 60 s",
        "Over",
        "Legal after",
        "Within 15% after",
        "MB",
    )
    print_table("Half a year and a year", header, rows)


def least_change(data: Path) -> Iterator[str]:
    rows = []
    for path in data_files(data, "proposals/*.csv"):
        problem, number = read_proposed(data, path), _number(path)
        (ours,) = measure([problem], QUICK)
        score, (short, kept) = ours.score, REACHABLE.get(number, (None, 0))
        yield from _unless_legal(path.stem, ours)
        if (score.least_kept or 0) < QUICK.keep - 1e-9:
            yield f"{path.stem} keeps only {score.least_kept:.1%} of a proposal."
        if short is not None and (score.short, -(score.mean_kept or 0)) > (short, -kept):
            yield f"{path.stem} is {score.short} short with {score.mean_kept:.1%} kept."
        known = "" if short is None else f"{short} ({kept:.1%})"
        proposed = evaluate(problem, problem.proposed()).short
        rows.append(
            (
                number,
                _size(problem),
                proposed,
                known,
                f"{score.short} ({score.mean_kept:.1%})",
                _time(ours.seconds),
            )
        )
    header = ("Instance", "Staff × days", "As proposed", "Known to be reachable", "Ours", "Ran for")
    print_table(f"Places short (and mean kept share) within {QUICK.seconds} s", header, rows)


def under_law(data: Path) -> Iterator[str]:
    rows, ward = [], dutch_ward()
    for job, problem in (("From scratch", ward), ("Least change", with_own_proposals(ward))):
        (quick,) = measure([problem], QUICK)
        # A longer run cannot pass a proven bound, so being near that is enough, and sooner known.
        is_near_bound = quick.cost <= 1.01 * (quick.bound or 0)
        long = None if is_near_bound else measure([problem], replace(LONG, seed=1))[0].cost
        yield from _unless_legal(job, quick)
        if long is not None and quick.cost > 1.01 * long:
            yield f"{job} on nl is {_over(quick.cost, long)} over the ten-minute result."
        rows.append(
            (
                job,
                _figure(quick.cost),
                _figure(quick.bound),
                _over(quick.cost, quick.bound),
                _figure(long),
                _over(quick.cost, long),
            )
        )
    header = ("Job", "At 20 s", "Bound", "Over the bound", "At 10 min", "Over that")
    print_table(
        "A made-up ward on nl: 40 staff, 6 weeks, two skills, a year of history", header, rows
    )


PARTS = {"peers": against_peers, "long": long_periods, "proposals": least_change, "law": under_law}


def run(data: Path) -> list[str]:
    return [missed for part in PARTS.values() for missed in part(data)]


def _wards(data: Path, fits: Callable[[int], bool]) -> Iterator[tuple[int, Problem]]:
    for path in data_files(data, "nrp/Instance*.txt"):
        if fits((problem := read_ward(path)).days):
            yield _number(path), problem


def _peer(peer: str, problem: Problem) -> Trace:
    """Its roster goes through our checker, so that a slip in the model cannot go unseen."""
    roster, trace = alone(PEERS[peer], problem, MINUTE.seconds)
    if roster is not None:
        score = evaluate(problem, roster)
        if not score.legal or score.cost.total > trace[-1][1] + 0.5:
            raise DataError(f"The checker disagrees with {peer} on {problem.name}.")
        trace[-1] = trace[-1][0], score.cost.total
    return trace


def _unless_legal(name: str, found: Measurement) -> Iterator[str]:
    if not found.score.legal:
        yield f"{name} is not legal."


def _seconds_to(found: Measurement, cost: float) -> float | None:
    return next((seconds for seconds, reached in found.trace if reached <= cost + 1e-6), None)


def _cost_after(found: Measurement, seconds: float) -> float | None:
    return min((cost for at, cost in found.trace if at <= seconds), default=None)


def _number(path: Path) -> int:
    return int("".join(filter(str.isdigit, path.stem)) or 0)


def _size(problem: Problem) -> str:
    return f"{len(problem.employees)} × {problem.days}"


def _figure(cost: float | None) -> str:
    return "–" if cost is None else f"{cost:.0f}"


def _over(cost: float | None, best: float | None) -> str:
    return f"{cost / best - 1:.1%}" if cost is not None and best else "–"


def _time(seconds: float | None) -> str:
    return "never" if seconds is None else f"{seconds:.1f} s"
