"""The search: aim after aim, each from the best roster for it so far."""

from collections.abc import Callable, Iterable
from math import inf
from threading import Event

import numpy as np

from solver.engine.effort import Effort
from solver.tradeoffs.aims import Aim, cones, weighted_sums
from solver.tradeoffs.choice import choose
from solver.tradeoffs.exchanges import Descent
from solver.tradeoffs.pool import group_of, load_prices, rows_for, swept
from solver.tradeoffs.space import Candidate, Space
from solver.watch import Watch

GROUP = 10
CHOICE_SECONDS = 0.5
FIRST_RATES = (0.5, 2, 8, 32)
MOST_AIMS = 6
"""Of each kind in one round."""
PATIENCE = 3
"""The least number of rounds without gain after which it is finished. A larger team gets more."""


class Search:
    def __init__(self, space: Space, watch: Watch, seed: int) -> None:
        self.front = [space.start]
        """No roster that was seen beats any of these on both counts. Fewest wishes first."""
        self._space, self._watch = space, watch
        self._random = np.random.default_rng(abs(seed))
        self._gains = 0

    def offer(self, found: Candidate | None) -> None:
        if found is None or not self._space.holds(found):
            return
        wishes, spread = found.figures
        for each in self.front:
            if each.figures == found.figures and found.regret < each.regret:
                break
            if each.wishes <= wishes and each.figures[1] <= spread:
                return
        else:
            self._gains += 1
        kept = (each for each in self.front if each.wishes < wishes or each.figures[1] < spread)
        self.front = sorted([*kept, found], key=lambda each: each.wishes)

    def run(self, show: Callable[[], None]) -> None:
        """`show` is called after every step."""
        for aim in map(Aim, FIRST_RATES):
            self._descend(aim, self._best_for(aim))
            show()
        idle = 0
        while idle < max(PATIENCE, len(self._space.staff) // 2):
            gains = self._gains
            for aim in self._round():
                if self._watch.must_end():
                    return
                self._pursue(aim)
                show()
            idle = idle + 1 if gains == self._gains else 0

    def _round(self) -> Iterable[Aim]:
        sums = weighted_sums([each.figures for each in self.front])
        yield from (*sums[:2], *self._some(sums[2:]))
        yield from self._some(cones([each.figures for each in self.front]))

    def _some(self, aims: list[Aim]) -> list[Aim]:
        return [aims[at] for at in self._random.permutation(len(aims))[:MOST_AIMS]]

    def _best_for(self, aim: Aim) -> Candidate:
        return min(self.front, key=lambda each: aim(each.wishes, each.spread))

    def _descend(self, aim: Aim, start: Candidate) -> Candidate:
        found = start
        for found in Descent(self._space, aim, start, self._random).run(self._watch.must_end):
            self.offer(found)
        return found

    def _pursue(self, aim: Aim) -> None:
        space, random, base = self._space, self._random, self._best_for(aim)
        group, prices = group_of(base, GROUP, random), load_prices(base, aim, random)
        fresh = swept(space, base, group, prices, random, Effort(Event(), inf))
        self.offer(fresh)
        known = [base, fresh, self._descend(aim, fresh if space.holds(fresh) else base)]
        if self._watch.must_end():
            return
        known += self.front
        pool = {n: rows_for(space, n, known, prices[n], random) for n in group.tolist()}
        for person in set(space.staff.tolist()) - set(pool):
            pool[person] = np.unique([each.options[person] for each in known], axis=0)
        self.offer(choose(space, base, pool, aim, min(CHOICE_SECONDS, self._watch.seconds_left)))
