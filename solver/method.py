"""The one shape of every method: `solve(problem, settings, progress) -> Result`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from solver.moves import Move
from solver.score import Score
from solver.work import Row


@dataclass(frozen=True, kw_only=True)
class Settings:
    method: str = "swaps"
    keep: float = 0.8
    """The share of each proposal that must stay as it is."""
    seconds: float = 60
    seed: int = 0

    def most_changes(self, days: int) -> int:
        return int(days * (1 - self.keep) + 1e-9)


@dataclass(frozen=True, kw_only=True)
class Update:
    """The best roster so far, in figures."""

    seconds: float
    short: int
    changed_days: int
    cost: float
    bound: float | None = None


class Progress:
    """Watches a method, which calls it from one thread and often. This one does nothing."""

    def report(self, update: Update) -> None:
        """Hear of a better roster or bound."""

    def should_stop(self) -> bool:
        """True makes the method return the best that it has."""
        return False


@dataclass(frozen=True, kw_only=True)
class Result:
    roster: Mapping[str, Row]
    score: Score
    moves: tuple[Move, ...]
    ending: Literal["finished", "time-limit", "stopped"]
    seconds: float
    bound: float | None = None
