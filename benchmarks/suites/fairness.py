"""A year of a made-up ward with kudos and without, and with one employee who tries to game it."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from statistics import fmean, pstdev

import solver
from benchmarks.harness import print_table
from benchmarks.kudos_year import PART_TIME, Played, make_staff, play
from benchmarks.tactics import TACTICS
from solver import Settings
from solver.engine.crew import cores

SEEDS, PERIODS = (1, 2, 3), 12
WORK = 3
"""Runs end by their work, not by the clock, so that the figures repeat on any machine."""
MOST_SPREAD, MOST_LOSS, MOST_GAIN, MOST_PART_TIME_GAP = 0.5, 0.03, 0.02, 0.01


@dataclass(frozen=True)
class Trial:
    seed: int
    with_kudos: bool = True
    with_proposals: bool = True
    gamer: str = ""
    tactic: str = ""


@dataclass(frozen=True)
class Year:
    trial: Trial
    periods: list[Played]

    def satisfaction(self, who: str) -> float:
        return fmean(each.satisfaction[who] for each in self.periods)

    def share_of_best(self, who: str) -> float:
        return fmean(each.share_of_best[who] for each in self.periods)

    def mean(self, *, part_time: bool | None = None) -> float:
        staff = make_staff(self.trial.seed)
        chosen = (each for each in staff if part_time in (None, each.hours <= PART_TIME))
        return fmean(self.satisfaction(each.id) for each in chosen)

    @property
    def people(self) -> list[str]:
        return list(self.periods[0].satisfaction)

    @property
    def spread(self) -> float:
        """The standard deviation between people of their loss, summed over the periods."""
        return len(self.periods) * pstdev(map(self.satisfaction, self.people))

    @property
    def value_spread(self) -> float:
        """The same, on the thesis's scale."""
        return len(self.periods) * pstdev(map(self.share_of_best, self.people))

    @property
    def short(self) -> int:
        return sum(each.short for each in self.periods)


def run(data: Path) -> Iterator[str]:
    yield from _proposals(data)
    yield from _preferences(data)


def _proposals(_data: Path) -> Iterator[str]:
    plain, honest = _with_and_without(with_proposals=True)
    yield from _burden("With proposals", plain, honest)
    gamers = [min(each.people, key=each.satisfaction) for each in plain]
    rows = []
    for tactic in TACTICS:
        trials = [Trial(s, gamer=who, tactic=tactic) for s, who in zip(SEEDS, gamers, strict=True)]
        years = list(zip(gamers, honest, _play_all(trials), strict=True))
        gains = [new.satisfaction(who) / old.satisfaction(who) - 1 for who, old, new in years]
        shares = [new.share_of_best(who) / old.share_of_best(who) - 1 for who, old, new in years]
        kudos = [
            new.periods[-1].balances[who] - old.periods[-1].balances[who] for who, old, new in years
        ]
        figures = (fmean(gains), max(gains), fmean(shares))
        rows.append((tactic, *(f"{each:+.1%}" for each in figures), f"{fmean(kudos):+.1f}"))
        if fmean(gains) > MOST_GAIN:
            yield f"'{tactic}' gains {fmean(gains):.1%}, and the target is {MOST_GAIN:.0%}."
    header = ("Tactic", "True satisfaction", "In its best seed", "Value over best", "Final kudos")
    print_table("What the worst-off employee gains over honesty", header, rows)


def _preferences(_data: Path) -> Iterator[str]:
    yield from _burden("From preferences alone", *_with_and_without(with_proposals=False))


PARTS = {"proposals": _proposals, "preferences": _preferences}


def _with_and_without(*, with_proposals: bool) -> tuple[list[Year], list[Year]]:
    years = _play_all(
        [Trial(seed, kudos, with_proposals) for kudos in (False, True) for seed in SEEDS]
    )
    return years[: len(SEEDS)], years[len(SEEDS) :]


def _burden(title: str, plain: list[Year], paid: list[Year]) -> Iterator[str]:
    rows = [
        (
            year.trial.seed,
            "with" if year.trial.with_kudos else "without",
            f"{year.spread:.3f}",
            f"{year.value_spread:.3f}",
            year.short,
            f"{year.mean():.1%}",
            f"{min(map(year.satisfaction, year.people)):.1%}",
            f"{year.mean(part_time=True):.1%}",
            f"{year.mean(part_time=False):.1%}",
        )
        for pair in zip(plain, paid, strict=True)
        for year in pair
    ]
    header: tuple[str, ...] = (
        "Seed",
        "Kudos",
        "Spread",
        "By value",
        "Short",
        "Satisfaction",
        "Worst off",
    )
    header += ("Part-time", "Full-time")
    spread = fmean(each.spread for each in paid) / fmean(each.spread for each in plain)
    loss = 1 - fmean(each.mean() for each in paid) / fmean(each.mean() for each in plain)
    gap = fmean(each.mean(part_time=False) - each.mean(part_time=True) for each in paid)
    print_table(f"{title}: spread × {spread:.2f}, satisfaction {-loss:+.1%}", header, rows)
    if spread > MOST_SPREAD:
        yield f"{title}: kudos leave {spread:.0%} of the spread; the target is {MOST_SPREAD:.0%}."
    if sum(each.short for each in paid) > sum(each.short for each in plain):
        yield f"{title}: more places stay open with kudos."
    if loss > MOST_LOSS:
        yield f"{title}: kudos cost {loss:.1%} of satisfaction; the target is {MOST_LOSS:.0%}."
    if gap > MOST_PART_TIME_GAP:
        yield f"{title}: part-timers are {gap:.1%} less satisfied than full-timers."


def _play_all(trials: list[Trial]) -> list[Year]:
    solver.warm_up()
    with ProcessPoolExecutor(cores(), get_context("spawn")) as pool:
        return list(pool.map(_play, trials))


def _play(trial: Trial) -> Year:
    periods = play(
        make_staff(trial.seed),
        Settings(seed=trial.seed, work=WORK, seconds=3600),
        periods=PERIODS,
        with_kudos=trial.with_kudos,
        with_proposals=trial.with_proposals,
        tactics={trial.gamer: TACTICS[trial.tactic]} if trial.tactic else {},
    )
    return Year(trial, list(periods))
