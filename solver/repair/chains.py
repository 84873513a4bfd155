"""A depth-first search in which each change answers the trouble that the one before has caused."""

from collections.abc import Collection, Sequence

from solver.repair.mending import Mending
from solver.repair.moves import Move, Moves

Plan = tuple[Move, ...]

CHECK = 100
"""The effort of checking a row, in moves looked at."""
EACH_OPENING = 2
"""Plans that may begin with the same move, so that the others get their turn."""


class Chains:
    """Given the effort, it finds a plan whenever one exists within the length."""

    def __init__(self, moves: Moves, mending: Mending) -> None:
        self._moves, self._mending, self._needs = moves, mending, moves.needs
        self._looked_at = 0

    @property
    def effort(self) -> int:
        return self._looked_at + CHECK * self._mending.checks

    def find(
        self,
        start: Plan,
        goals: Sequence[int],
        *,
        length: int,
        count: int,
        until: int,
        spared: Collection[str] = (),
    ) -> list[Plan]:
        """About `count` legal plans that add one person to each goal, and take none from a need.

        They are the legal plan `start` and up to `length` more moves, of nobody who is `spared`.
        """
        self._spare = [max(each, 0) for each in self._needs.surplus]
        for goal in goals:
            self._spare[goal] -= 1
        self._goals, self._until, self._spared = goals, until, spared
        self._rows = dict(self._moves.roster)
        self._plan: list[Move] = []
        for move in start:
            self._make(move)
        short = -sum(min(each, 0) for each in self._spare[: self._needs.demands])
        self._opening = len(start)
        return self._extend(self._fillers(), short, length, count)

    def _extend(
        self, options: list[Move] | None, short: int, length: int, count: int
    ) -> list[Plan]:
        if options is None:
            return [tuple(self._plan)]
        if not length:
            return []
        found: list[Plan] = []
        spare, demands, roster = self._spare, self._needs.demands, self._moves.roster
        self._looked_at += len(options)
        for move in options:
            then = short
            for need in move.fills:
                then -= need < demands and spare[need] < 0
            for need in move.leaves:
                then += need < demands and spare[need] <= 0
            if then > (length - 1) * self._needs.widest or move.who in self._spared:
                continue
            row = self._rows[move.who]
            if row[move.day] != roster[move.who][move.day]:
                continue
            if len(found) >= count or self.effort > self._until:
                break
            wanted = EACH_OPENING if len(self._plan) == self._opening else count - len(found)
            self._make(move)
            mends = self._mending.mends(move.who, self._rows[move.who])
            found += self._extend(
                self._fillers() if mends is None else mends, then, length - 1, wanted
            )
            self._rows[move.who] = row
            self._count(self._plan.pop(), -1)
        return found

    def _fillers(self) -> list[Move] | None:
        """For the need that was opened last, or else for the first goal that is open."""
        left = (need for move in reversed(self._plan) for need in move.leaves)
        for needs in (left, self._goals):
            for need in needs:
                if self._spare[need] < 0:
                    return self._moves.filling(need)
        return None

    def _make(self, move: Move) -> None:
        row = self._rows[move.who]
        self._rows[move.who] = (*row[: move.day], move.code, *row[move.day + 1 :])
        self._plan.append(move)
        self._count(move, 1)
        self._looked_at += 5

    def _count(self, move: Move, step: int) -> None:
        for need in move.fills:
            self._spare[need] += step
        for need in move.leaves:
            self._spare[need] -= step
