"""The fewest judgments to change so that a scale exists, and the nearest answers for them.

Whatever fits with some judgments withdrawn also fits with some category for each of them, as a
scale can be stretched until no difference lies on a threshold. So first find what to withdraw.
"""

from collections.abc import Iterator
from itertools import count

from solver.macbeth.judgments import EXTREME, NOT_SURE, Change, Pair, Range, Repair
from solver.macbeth.programme import Programme

_MOST_OFFERED = 6
"""Of repairs with several changes. Single changes are all offered."""
_MOST_SOLVES = 400
_MOST_BRANCHES = 20_000
"""Finding the fewest is a hitting set problem, and somebody is waiting for the page."""


def repairs(programme: Programme) -> tuple[Repair, ...]:
    """Nearest first. `programme` has just been found not to fit."""
    found = [_nearest(programme, pairs) for pairs in _Search(programme).fewest()]
    return tuple(sorted(found, key=lambda repair: (sum(c.steps for c in repair), _pairs(repair))))


def _pairs(repair: Repair) -> list[Pair]:
    return [(change.better, change.worse) for change in repair]


def _nearest(programme: Programme, pairs: frozenset[Pair]) -> Repair:
    changed: dict[Pair, Range] = dict.fromkeys(pairs, NOT_SURE)
    repair = []
    for pair in sorted(pairs):
        options = [Change(*pair, programme.judgments[pair], now) for now in range(EXTREME + 1)]
        for change in sorted(options, key=lambda option: option.steps):
            changed[pair] = (change.now, change.now)
            if change.steps > 0 and programme.fits(changed):
                repair.append(change)
                break
    return tuple(repair)


class _Search:
    """Withdraws one judgment of each clash, trying ever more of them."""

    def __init__(self, programme: Programme) -> None:
        self._programme = programme
        self._clashes = [programme.clash()]
        self._branches = 0

    def fewest(self) -> list[frozenset[Pair]]:
        found: list[frozenset[Pair]] = []
        for size in count(1):
            for pairs in self._extend(frozenset(), frozenset(), size):
                found.append(pairs)
                if size > 1 and len(found) == _MOST_OFFERED:
                    break
            if found or self._spent:
                break
        return found or [self._greedy()]

    @property
    def _spent(self) -> bool:
        return self._programme.solves > _MOST_SOLVES or self._branches > _MOST_BRANCHES

    def _extend(
        self, withdrawn: frozenset[Pair], kept: frozenset[Pair], more: int
    ) -> Iterator[frozenset[Pair]]:
        self._branches += 1
        if self._spent:
            return
        clashes = self._left(withdrawn)
        if not clashes:
            yield withdrawn
            return
        choices = sorted((clash - kept for clash in clashes), key=len)
        if _disjoint(choices) > more:
            return
        for pair in sorted(choices[0]):
            yield from self._extend(withdrawn | {pair}, kept, more - 1)
            kept |= {pair}

    def _left(self, withdrawn: frozenset[Pair]) -> list[frozenset[Pair]]:
        """Clashes that remain without `withdrawn`: none only if a scale then exists."""
        left = [clash for clash in self._clashes if clash.isdisjoint(withdrawn)]
        if not left and not self._programme.fits(dict.fromkeys(withdrawn, NOT_SURE)):
            left = [self._programme.clash() - withdrawn]
            self._clashes += left
        return left

    def _greedy(self) -> frozenset[Pair]:
        """Perhaps not the fewest, but none of them can be spared."""
        withdrawn: frozenset[Pair] = frozenset()
        while left := self._left(withdrawn):
            withdrawn |= {max(sorted(left[0]), key=lambda p: sum(p in clash for clash in left))}
        for pair in sorted(withdrawn):
            if not self._left(withdrawn - {pair}):
                withdrawn -= {pair}
        return withdrawn


def _disjoint(clashes: list[frozenset[Pair]]) -> int:
    """So many of them share no judgment, so at least so many judgments must go."""
    seen: set[Pair] = set()
    number = 0
    for clash in clashes:
        if seen.isdisjoint(clash):
            seen |= clash
            number += 1
    return number
