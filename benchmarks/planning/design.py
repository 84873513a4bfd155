"""Shifts from staffing levels: chapter 8's sizes beside the compact ILP, and a call centre."""

from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

from benchmarks.compact_design import solve_compact
from benchmarks.design_cases import call_centre, chapter_8
from benchmarks.harness import print_table
from solver import Settings, solve

CLASSES = [
    (20, 2, 24, "5.3 / 3.6"),
    (20, 5, 24, "68.6 / 9.4"),
    (20, 2, 48, "103.3 / 7.2"),
    (20, 5, 48, "430.8 / 25.6"),
    (50, 2, 24, "6.5 / 13.4"),
    (50, 5, 24, "65.3 / 44.6"),
]
"""Staff, skills and slots of a case in each class of table 8.1, and the class's mean seconds."""
SEEDS, LIMIT, SOONER = range(10, 15), 20, 5
CENTRES = [(2, 1, 1.15), (2, 1, 1.0), (1, 1, 1.0), (2, 4, 1.15)]
"""The seed, the weeks, and the demand as a share of the contracts."""
SECONDS, GAP = 60, 0.01


def run(data: Path) -> Iterator[str]:
    yield from thesis()
    for each in CENTRES:
        yield from centre(*each)


def thesis() -> Iterator[str]:
    rows, missed = [], []
    for staff, skills, slots, printed in CLASSES:
        size = {"staff": staff, "skills": skills, "slots": slots}
        problems = [chapter_8(n, **size, least=slots // 2, most=slots * 3 // 4) for n in SEEDS]
        ours = [solve(each, Settings(method="design", seconds=LIMIT)) for each in problems]
        peers = [solve_compact(each, LIMIT) for each in problems]
        mine, theirs = (fmean(each.seconds for each in runs) for runs in (ours, peers))
        pairs = zip(ours, peers, strict=True)
        equal = sum(one.score.cost.total <= other.cost for one, other in pairs)
        proven = sum(each.bound == each.cost for each in ours)
        capped = sum(each.cost - each.bound >= 1 for each in peers)
        name, times = f"{staff} × {skills} × {slots}", (f"{mine:.2f} s", f"{theirs:.2f} s")
        rows.append([name, *times, f"{theirs / mine:.1f}×", equal, proven, capped, printed])
        if theirs < SOONER * mine or equal < len(SEEDS):
            missed.append(f"Design, {name}: {theirs / mine:.1f} times sooner, {equal} as good.")
    header = ["Staff × skills × slots", "Ours", "ILP", "Sooner", "As good", "Proven", "ILP capped"]
    title = f"Chapter 8: means of {len(SEEDS)} cases, each capped at {LIMIT} s"
    print_table(title, [*header, "Thesis, B&P / ILP (s)"], rows)
    yield from missed


def centre(seed: int, weeks: int, load: float) -> Iterator[str]:
    problem = call_centre(seed, load=load, weeks=weeks)
    result = solve(problem, Settings(method="design", seconds=SECONDS))
    bound, needed = result.bound or 0, sum(each.wanted for each in problem.demands)
    gap = result.cost / bound - 1 if bound else float("inf")
    figures = [f"{result.cost:.0f}", f"{bound:.0f}", f"{gap:.1%}"]
    print_table(
        f"Centre {seed}: 29 staff and 6 activities, with preferences, in {SECONDS} s",
        ["Quarter hours", "Load", "Cost", "Bound", "Over the bound", "Short", "Legal"],
        [
            [
                672 * weeks,
                f"{load:.0%}",
                *figures,
                f"{result.score.short} of {needed}",
                result.score.legal,
            ]
        ],
    )
    if not result.score.legal or (weeks == 1 and gap > GAP):
        yield f"Design, {weeks} week(s) at a load of {load:.0%}: {gap:.1%} over the bound."
