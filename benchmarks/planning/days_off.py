"""Both variants of days off first against the direct solve, on the public wards, in equal time."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks.harness import print_table
from benchmarks.planning.weekends import wards
from solver import Progress, Result, Settings, Update, solve, warm_up

WARDS = (5, 7, 8, 10, 11, 13, 15, 16)
PROPOSED = (8,)
DIRECT = Settings(seconds=2.5)
VARIANTS = {
    "Direct": DIRECT,
    "On/off": replace(DIRECT, first="days-off"),
    "Day/night/off": replace(DIRECT, first="days-nights"),
}
PAPER = (
    "The paper, on 19 other wards with CPLEX: a satisfactory roster on 9, a cheaper one on 5, "
    "and at least 90% less time on 11."
)


class _LastGain(Progress):
    def __init__(self) -> None:
        self.seconds, self._cost = 0.0, float("inf")

    def report(self, update: Update) -> None:
        if update.cost < self._cost:
            self.seconds, self._cost = update.seconds, update.cost


def run(data: Path) -> Iterator[str]:
    warm_up()
    rows = []
    for name, problem in wards(data, WARDS, PROPOSED).items():
        row = [name]
        for variant, settings in VARIANTS.items():
            result = solve(problem, settings, gain := _LastGain())
            if not result.score.legal:
                yield f"Instance {name} has an illegal roster by {variant}."
            row += [f"{result.score.cost.total:.0f}", f"{gain.seconds:.1f} s", *_left_open(result)]
        rows.append(row)
    header = ["Instance", "Direct", "found after"]
    header += [text for each in list(VARIANTS)[1:] for text in (each, "found after", "left open")]
    print_table(f"Cost with days off first, in at most {DIRECT.seconds} s each", header, rows)
    print(PAPER, end="\n\n")


def _left_open(result: Result) -> list[str]:
    return [str(sum(map(len, result.settled.loosened.values())))] if result.settled else []
