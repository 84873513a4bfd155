"""Rosters from staffing levels. `docs/staffing-levels.md` explains the method."""

from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from itertools import count
from math import ceil

import numpy as np

from solver import engine
from solver.calendar import Calendar
from solver.design import steps
from solver.design.duties import with_levels
from solver.design.floor import Floor
from solver.design.levels import Design, Level
from solver.design.mix import Kind, Mix
from solver.design.piece import Piece
from solver.design.sweeps import first_roster
from solver.engine.crew import Crew, Done
from solver.engine.effort import Effort
from solver.engine.steps import Outcome
from solver.method import Progress, Settings
from solver.problem import Employee, Problem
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


def warm_up() -> None:
    """One day and several take different kernels."""
    design = Design(levels=(Level(day=0, start=0, end=60, wanted=2),), slot=60, latest=0)
    for days in (1, 2):
        calendar, people = Calendar(date(2024, 1, 1), days), (Employee(id="A"),)
        problem = Problem(calendar=calendar, demands=(), duties=(), employees=people)
        make_roster(with_levels(problem, design), Settings(work=1), Watch(600, Progress()))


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
        if len(self._floor.people):
            for done in self._crew.follow(plan, self._is_over, self._watch):
                self._take_in(done)
        return self._best

    def _plan(self) -> Iterator[None]:
        """Prices first. Then one thread sharpens the bound, while the others mend the roster."""
        bounds = self._bounds()
        self._sharpen(next(bounds))
        self._crew.start(self._work(partial(steps.anneal, sweeps=0), *self._whole), None)
        while self._is_bounding:
            yield
        while True:
            while self._crew.has_room:
                if not self._is_bounding and (step := next(bounds, None)):
                    self._sharpen(step)
                else:
                    kind = self._mix.next()
                    assert isinstance(kind, Kind)
                    cells = kind.cells(self._floor, self._random)
                    self._crew.start(self._work(kind.step(), *cells), kind)
            yield

    def _bounds(self) -> Iterator[Callable[..., Outcome]]:
        relaxation, before = steps.Relaxation(), -np.inf
        while relaxation.turns < 6 or self._bound - before > STALL * (self._cost - self._bound):
            before = self._bound
            yield relaxation
        if np.count_nonzero(self._floor.wanted) <= MOST_LINES:
            for turn in count():
                yield partial(steps.branch, nodes=len(self._floor.people) * 2 ** min(turn, 20))

    def _work(
        self, step: Callable[..., Outcome], staff: Array, free: Array
    ) -> Callable[[Effort], Outcome]:
        roster, prices, (random,) = self._best, self._prices, self._random.spawn(1)

        def work(effort: Effort) -> Outcome:
            piece = Piece(self._floor, roster, staff, free)
            return step(piece, prices[piece.needs], random, effort)

        return work

    def _sharpen(self, step: Callable[..., Outcome]) -> None:
        self._is_bounding = True
        self._crew.start(self._work(step, *self._whole), None)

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
        elif outcome.prices is not None:
            self._is_bounding, self._prices = False, np.zeros(len(floor.wanted))
            self._prices[piece.needs] = outcome.prices
            beyond_reach = floor.cost(piece.roster) - piece.cost
            self._bound = max(self._bound, outcome.bound + beyond_reach)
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
