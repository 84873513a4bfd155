"""The one shape of every method: `solve(problem, settings, progress) -> Result`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from solver.moves import Move
from solver.score import Score
from solver.work import Row

Ending = Literal["finished", "time-limit", "work-limit", "stopped"]
FirstStage = Literal["weekends", "days-off", "days-nights"]
Normalisation = Literal["extreme", "social"]
Weighting = Literal["root", "share", "square", "product", "sum"]


@dataclass(frozen=True, kw_only=True)
class Settings:
    method: str = "best"
    keep: float = 0.8
    """The share of each proposal that must stay as it is."""
    seconds: float = 60
    seed: int = 0
    work: int | None = None
    """The most row searches, in thousands. A run that ends by this can be repeated exactly."""
    from_scratch: bool = False
    """Heed wishes and costs alone. Of the proposals only the pins hold."""
    normalisation: Normalisation = "extreme"
    """How the utilities of different people are made comparable."""
    weighting: Weighting = "root"
    """How a schedule's value and its owner's kudos combine."""
    tolerance: float = 0.02
    """From scratch, the share by which the least cost may be passed for the sake of utility."""
    first: FirstStage | None = None
    """What is settled and locked before the method makes the rest."""
    stage_only: bool = False
    """End after that stage. The rest of the roster is then a legal sketch."""

    def most_changes(self, days: int) -> int:
        return days if self.from_scratch else int(days * (1 - self.keep) + 1e-9)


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
class Settled:
    """What a first stage decided, by employee and day."""

    locks: Mapping[str, Mapping[int, str]]
    """Beside the locks that there were."""
    loosened: Mapping[str, tuple[int, ...]]
    """Days that it left open after all, since no legal roster was found with them locked."""


@dataclass(frozen=True, kw_only=True)
class Result:
    roster: Mapping[str, Row]
    score: Score
    explain: Callable[[], tuple[Move, ...]] = field(repr=False, compare=False)
    ending: Ending
    seconds: float
    cost: float
    """What the method made least. From scratch, that is the score's cost."""
    bound: float | None = None
    """Proven: no legal roster within the settings has a lower `cost`."""
    settled: Settled | None = None

    @cached_property
    def moves(self) -> tuple[Move, ...]:
        """With their reasons, which take many checks and so are worked out when asked for."""
        return self.explain()
