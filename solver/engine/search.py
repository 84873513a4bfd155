"""The search: it holds the best roster, chooses each step, and takes in what the steps find."""

from collections import deque
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count
from math import ceil

import numpy as np

from solver.cover import Cover
from solver.engine import steps
from solver.engine.crew import Crew, Done
from solver.engine.effort import Effort
from solver.engine.neighbourhoods import Neighbourhood, Neighbourhoods
from solver.engine.part import Part
from solver.engine.social import multipliers
from solver.engine.tolerance import cover_cost, spend_tolerance
from solver.engine.ward import Rows, Ward
from solver.method import Settings
from solver.problem import Problem
from solver.rowsearch import Menu
from solver.starting import starting_rows
from solver.watch import Watch
from solver.work import Roster

PATIENCE = 60
"""Steps without gain before a fresh start, or as many as it took to get this far."""
FIRST_RENT = 0.3
"""In gaps, for a weekend or capped shift in a long period. It falls with each pass."""
TYPICAL_OUTCOME = 0.3
SECOND_STEP = 0.05
"""Shares of the time, where a roster is made from preferences."""


def make_roster(problem: Problem, settings: Settings, watch: Watch) -> Roster:
    cover = Cover(Menu(problem))
    ward = Ward(cover, settings, starting_rows(cover, settings, rough=True))
    if ward.by_preferences:
        return ward.roster(_from_preferences(ward, settings, watch))
    return ward.roster(_search(ward, settings, watch))


def _search(ward: Ward, settings: Settings, watch: Watch, share: float = 1) -> Rows:
    with Crew(settings.work and max(round(share * settings.work), 1)) as crew:
        return Search(ward, settings, watch, crew).run()


def _from_preferences(ward: Ward, settings: Settings, watch: Watch) -> Rows:
    """The least cost of cover, with utility to choose among equals; then the tolerance is spent."""
    share = 1.0
    if settings.normalisation == "social":
        with watch.stage(TYPICAL_OUTCOME) as stage:
            typical = _search(ward, settings, stage, TYPICAL_OUTCOME)
        ward = Ward(ward.cover, settings, typical.options, multipliers(ward, typical))
        share -= TYPICAL_OUTCOME
    watch.reserve = SECOND_STEP * watch.seconds_left if settings.tolerance else 0
    least = _search(ward, settings, watch, share)
    watch.reserve = 0
    if watch.ending == "stopped":
        return least
    with watch.stage(1) as stage:
        best = spend_tolerance(ward, least, settings.tolerance, stage)
    if best is not least:
        # Within the tolerance, all cover counts alike. The bound was on the first step.
        watch.bound, spent = None, cover_cost(ward, best.gaps) - cover_cost(ward, least.gaps)
        short, changes = ward.short(best), ward.changes(best)
        watch.report(short=short, changed_days=changes, cost=round(best.cost - spent, 6))
    return best


class Search:
    def __init__(self, ward: Ward, settings: Settings, watch: Watch, crew: Crew) -> None:
        self._ward, self._watch, self._crew = ward, watch, crew
        self._best = self._current = ward.start
        self._takes_anything = False
        """Whether the next step's roster becomes the current one even if it is worse."""
        self._turns = self._lucky_turn = 0
        """Steps since the last fresh start, and the last of them that gained."""
        self._bound = 0.0
        self._prices = np.zeros(len(ward.under))
        self._has_duals = False
        self._random = np.random.default_rng(abs(settings.seed))
        self._neighbourhoods = Neighbourhoods(ward)

    def run(self) -> Rows:
        self._report()
        plan = self._roll_through() if self._ward.is_long else self._improve()
        if len(self._ward.movable):
            for done in self._crew.follow(plan, self._is_over, self._watch):
                self._take_in(done)
        return self._best

    def _improve(self) -> Iterator[None]:
        """A good roster at once, then a bound, and then one neighbourhood after another.

        When those have long found nothing, it starts afresh from another roster.
        """
        ward = self._ward
        sweeps = [(25, True), (100, True)]
        if ward.by_preferences:
            sweeps = [(30, False), (25, True), (100, False)]
        opening = deque[steps.Step](
            partial(steps.anneal, sweeps=number, is_cold=is_cold) for number, is_cold in sweeps
        )
        opening.append(partial(steps.prove, nodes=0))
        whole = ward.movable, range(ward.problem.days)
        while True:
            while opening and self._crew.has_room:
                self._start(opening.popleft(), *whole)
            if self._turns - self._lucky_turn > max(self._lucky_turn, PATIENCE):
                yield from self._finish_steps()
                self._start(partial(steps.anneal, sweeps=300, is_afresh=True), *whole)
                self._takes_anything, self._turns, self._lucky_turn = True, 0, 0
                yield from self._finish_steps()
            while self._crew.has_room:
                kind = self._neighbourhoods.next()
                self._start(kind.step(), *kind.pick(ward, self._random), kind=kind)
            yield

    def _roll_through(self) -> Iterator[None]:
        """Pass after pass over a long period, some weeks at a time, with all threads on each."""
        ward, crew, period = self._ward, self._crew, self._ward.problem.days
        for turn in count():
            weeks, sweeps = int(self._random.choice((4, 6, 8))), min(16 + 8 * turn, 150)
            rent = (
                FIRST_RENT * ward.cover.cheapest_gap / (1 + turn / 4)
                if ward.short(self._best)
                else 0
            )
            step = partial(
                steps.anneal, sweeps=sweeps, is_cold=turn < 2, share=crew.share, hands=crew.hands
            )
            for first in range(-7 * int(self._random.integers(weeks)), period, 7 * weeks):
                free = range(max(first, 0), min(first + 7 * weeks, period))
                self._start(step, ward.movable, free, rent=rent)
                self._takes_anything = True  # rent may make the roster dearer for a while
                yield from self._finish_steps()

    def _finish_steps(self) -> Iterator[None]:
        while not self._crew.is_idle:
            yield

    def _start(
        self,
        step: steps.Step,
        staff: Sequence[int] | np.ndarray,
        free: range,
        *,
        kind: Neighbourhood | None = None,
        rent: float = 0,
    ) -> None:
        base, prices, (random,) = self._current, self._prices, self._random.spawn(1)

        def work(effort: Effort) -> steps.Outcome:
            part = Part(self._ward, base, np.array(staff), free, rent)
            return step(part, prices[part.needs], random, effort)

        self._crew.start(work, kind)

    def _take_in(self, done: Done) -> None:
        outcome, part = done.outcome, done.outcome.part
        cost, bound = self._best.cost, self._bound
        gain = self._move_on(outcome)
        is_dual = outcome.bound > -np.inf
        if outcome.prices is not None and (is_dual or not self._has_duals):
            self._has_duals, self._prices = is_dual, self._prices.copy()
            self._prices[part.needs] = outcome.prices
        if part.is_whole and self._ward.is_convex:
            self._bound = max(self._bound, outcome.bound + part.base.cost - part.cost)
        if done.kind:
            # One lucky gap must not win a kind all the time.
            merit = min(gain, 5 * self._ward.fine)
            self._neighbourhoods.learn(
                done.kind, gain=merit, spent=done.spent, is_exhausted=outcome.is_exhausted
            )
        if self._best.cost < cost - 1e-6 or self._bound > bound:
            self._report()

    def _move_on(self, outcome: steps.Outcome) -> float:
        """Returns what the current roster has gained."""
        part, before = outcome.part, self._current
        found = part.laid_over(part.base, outcome.rows)
        if part.base is not before:
            # Another step has moved the roster on meanwhile. Perhaps both changes hold.
            found = min(part.laid_over(before, outcome.rows), found, key=lambda each: each.cost)
        if found.cost <= before.cost + 1e-9 or self._takes_anything:
            self._current, self._takes_anything = found, False
        self._best = min(self._best, self._current, key=lambda each: round(each.cost, 6))
        gain = max(round(before.cost - self._current.cost, 6), 0)
        self._turns += 1
        self._lucky_turn = self._turns if gain else self._lucky_turn
        return gain

    def _is_over(self) -> bool:
        if self._bound > self._best.cost - self._ward.grain:
            return True
        if self._crew.searches_left <= 0:
            self._watch.ending = "work-limit"
        return self._watch.must_end()

    def _report(self) -> None:
        ward, best = self._ward, self._best
        is_telling = self._bound > 0 or best.cost < ward.grain
        if is_telling and ward.is_convex and len(ward.movable) == len(ward.people):
            bound = ceil(self._bound - 1e-6) if ward.has_whole_costs else self._bound
            self._watch.bound = round(min(float(bound), best.cost), 6)
        short, changes = ward.short(best), ward.changes(best)
        self._watch.report(short=short, changed_days=changes, cost=round(best.cost, 6))
