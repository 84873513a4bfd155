"""Two people exchange a stretch of days. That leaves the cover alone, and takes no solver."""

from collections.abc import Callable, Iterator
from functools import cache

import numpy as np
from numpy.random import Generator

from solver.rowsearch.menu import Array
from solver.tradeoffs.aims import Aim
from solver.tradeoffs.space import SLACK, Candidate, Space

LONGEST = 14
MOST_PARTNERS = 40
MOST_JUDGED = 600


@cache
def stretches(days: int) -> Array:
    """For each stretch, whether each day is in it."""
    spans = [(a, b) for a in range(days) for b in range(a + 1, min(a + LONGEST, days) + 1)]
    first, end = np.array(spans).T
    return (first[:, None] <= np.arange(days)) & (np.arange(days) < end[:, None])


class Descent:
    """Where several people share the highest load, no one exchange narrows the spread. So the
    descent follows a soft maximum and minimum, to which everyone near an end adds something."""

    def __init__(self, space: Space, aim: Aim, start: Candidate, random: Generator) -> None:
        self._space, self._aim, self._random, self._now = space, aim, random, start
        self._softness = max(start.spread, 0.1) * random.uniform(0.03, 0.15)
        high, low = self._ends(start.excess)
        self._offset = self._softness * np.log(high.sum() * low.sum()) - start.spread
        self._stretches = stretches(len(space.days))
        self._sums = self._stretches.T.astype(float)
        self._first = self._stretches.argmax(axis=1)
        self._last = self._first + self._stretches.sum(axis=1) - 1

    def run(self, must_end: Callable[[], bool]) -> Iterator[Candidate]:
        """Each roster on the way. Whoever has just changed is looked at again."""
        waiting = set(self._space.staff.tolist())
        while waiting and not must_end():
            person = max(waiting, key=lambda each: abs(self._now.excess[each]))
            waiting.remove(person)
            if found := self._best_for(person):
                changed = (found.options != self._now.options).any(axis=1)
                waiting.update(np.flatnonzero(changed).tolist())
                self._now = found
                yield found

    def _ends(self, excess: Array) -> tuple[Array, Array]:
        scaled = np.clip(excess / self._softness, -300, 300)
        return np.exp(scaled), np.exp(-scaled)

    def _value(self, regret: Array | float, high: Array, low: Array) -> Array:
        return self._aim(regret, self._softness * np.log(high * low) - self._offset)

    def _gains(self, person: int, others: Array) -> Array:
        """By partner and stretch."""
        space, now, days = self._space, self._now, self._space.days
        mine, theirs = now.options[person], now.options[others]
        own, partners = space.regrets[person], others[:, None]
        regret = own[days, theirs] - own[days, mine]
        regret += space.regrets[partners, days, mine] - space.regrets[partners, days, theirs]
        moved = (space.loads[days, theirs] - space.loads[days, mine]) @ self._sums
        stays = (space.staff != partners) & (space.staff != person)
        before = self._ends(now.excess)
        after = zip(
            before,
            self._ends(now.excess[person] + moved),
            self._ends(now.excess[partners] - moved),
            strict=True,
        )
        high, low = ((stays @ rest)[:, None] + one + other for rest, one, other in after)
        value = self._value(now.regret, before[0].sum(), before[1].sum())
        gains = value - self._value(now.regret + regret @ self._sums, high, low)
        differs, allowed = mine != theirs, space.ward.people[person].rules.allowed
        is_possible = (~allowed[days, theirs]) @ self._sums == 0
        return gains * (differs[:, self._first] & differs[:, self._last] & is_possible)

    def _best_for(self, person: int) -> Candidate | None:
        space, now = self._space, self._now
        others = self._random.permutation(np.delete(space.staff, person))[:MOST_PARTNERS]
        gains = self._gains(person, others)
        places, spans = np.nonzero(gains > SLACK)
        order = np.argsort(-gains[places, spans], kind="stable")
        for first in range(0, len(order), MOST_JUDGED):
            batch = order[first : first + MOST_JUDGED]
            partners, within = others[places[batch]], self._stretches[spans[batch]]
            mine = np.where(within, now.options[partners], now.options[person])
            theirs = np.where(within, now.options[person], now.options[partners])
            room = space.limits[2] - now.shoulds.sum() + now.shoulds[person] + SLACK
            left = room + now.shoulds[partners] - (own := space.shoulds(person, mine))
            for at in np.flatnonzero(left >= 0):
                other = space.shoulds(partners[at], theirs[at, None])[0]
                if other <= left[at]:
                    options, shoulds, pair = (
                        now.options.copy(),
                        now.shoulds.copy(),
                        [person, partners[at]],
                    )
                    options[pair], shoulds[pair] = (mine[at], theirs[at]), (own[at], other)
                    if space.holds(found := space.candidate(options, shoulds)):
                        return found
        return None
