"""Rosters from staffing levels. `docs/staffing-levels.md` explains the method."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from math import ceil

import numpy as np

from solver import engine
from solver.design import steps
from solver.design.floor import Floor
from solver.design.mix import Kind, Mix
from solver.design.piece import Piece
from solver.design.sweeps import first_roster
from solver.engine.crew import Crew, Done
from solver.engine.effort import Effort
from solver.engine.steps import Outcome
from solver.method import Settings
from solver.problem import Problem
from solver.rowsearch.menu import Array
from solver.watch import Watch
from solver.work import Roster

MOST_LINES = 300
"""With more needs than this, the master takes longer to find the prices than sweeps do."""
STALL = 0.02
"""The bound has settled when a step closes less than this share of the gap."""


def make_roster(problem: Problem, settings: Settings, watch: Watch) -> Roster:
    """Without staffing levels there is nothing to design, and the engine chooses the shifts."""
    if problem.design is None:
        return engine.make_roster(problem, settings, watch)
    floor = Floor(problem, settings)
    with Crew(settings.work) as crew:
        return floor.roster(Search(floor, settings, watch, crew).run())


class Search:
    def __init__(self, floor: Floor, settings: Settings, watch: Watch, crew: Crew) -> None:
        self._floor, self._watch, self._crew = floor, watch, crew
        self._random = np.random.default_rng(abs(settings.seed))
        self._best = first_roster(floor)
        self._cost, self._bound = floor.cost(self._best), 0.0
        self._prices = np.zeros(len(floor.wanted))
        self._mix = Mix(floor)
        self._is_bounding = False
        self._whole = np.arange(len(floor.people)), np.arange(floor.problem.days)

    def run(self) -> Array:
        self._report()
        plan = self._plan()
        while len(self._floor.people) and not self._is_over():
            next(plan)
            for done in self._crew.collect():
                self._take_in(done)
        if self._watch.ending in ("stopped", "time-limit"):
            for done in self._crew.recall():
                self._take_in(done)
        return self._best

    def _plan(self) -> Iterator[None]:
        """Prices first. Then one thread sharpens the bound, while the others mend the roster."""
        bounds = self._bounds()
        self._start(next(bounds), *self._whole)
        while not self._crew.is_idle:
            yield
        while True:
            while self._crew.has_room:
                if not self._is_bounding and (step := next(bounds, None)):
                    self._start(step, *self._whole)
                else:
                    kind = self._mix.next()
                    assert isinstance(kind, Kind)
                    self._start(kind.step(), *kind.cells(self._floor, self._random), kind)
            yield

    def _bounds(self) -> Iterator[Callable[..., Outcome]]:
        relaxation, before = steps.Relaxation(), -np.inf
        while relaxation.turns < 6 or self._bound - before > STALL * (self._cost - self._bound):
            before = self._bound
            yield relaxation
        if np.count_nonzero(self._floor.wanted) <= MOST_LINES:
            for turn in count():
                yield partial(steps.branch, nodes=len(self._floor.people) * 2 ** min(turn, 20))

    def _start(
        self, step: Callable[..., Outcome], staff: Array, free: Array, kind: Kind | None = None
    ) -> None:
        roster, prices, (random,) = self._best, self._prices, self._random.spawn(1)
        self._is_bounding |= kind is None

        def work(effort: Effort) -> Outcome:
            piece = Piece(self._floor, roster, staff, free)
            return step(piece, prices[piece.needs], random, effort)

        self._crew.start(work, kind)

    def _take_in(self, done: Done) -> None:
        outcome, piece, floor = done.outcome, done.outcome.part, self._floor
        assert isinstance(piece, Piece)
        before = self._cost, self._bound
        # Another step may have moved the roster on meanwhile. Perhaps both changes hold.
        for base in (piece.roster, self._best)[piece.roster is self._best :]:
            found = piece.laid_on(base, outcome.rows)
            if (cost := floor.cost(found)) <= self._cost + 1e-9:
                self._best, self._cost = found, cost
        gain = max(round(before[0] - self._cost, 6), 0)
        if done.kind:
            self._mix.learn(done.kind, gain=gain, spent=done.spent, is_exhausted=True)
        else:
            self._is_bounding, self._prices = False, np.zeros(len(floor.wanted))
            self._prices[piece.needs] = outcome.prices
            self._bound = max(self._bound, outcome.bound)
        if gain or self._bound > before[1]:
            self._report()

    def _is_over(self) -> bool:
        if self._bound > self._cost - 0.9995 * self._floor.grain:
            return True
        if self._crew.searches_left <= 0:
            self._watch.ending = "work-limit"
        return self._watch.must_end()

    def _report(self) -> None:
        floor, bound = self._floor, self._bound
        if (bound > 0 or self._cost < floor.grain) and not floor.is_held.any():
            if floor.grain == floor.fine:
                bound = ceil(bound / floor.grain - 1e-4) * floor.grain
            self._watch.bound = round(min(float(bound), self._cost), 6)
        roster = floor.roster(self._best) if floor.has_proposals else {}
        changed = (each.changed_days(roster.get(each.id, ())) for each in floor.problem.employees)
        self._watch.report(
            short=int(floor.gaps(self._best).clip(0).sum()),
            changed_days=sum(map(len, changed)),
            cost=round(self._cost, 6),
        )
