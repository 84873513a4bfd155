"""What all rules share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from solver.rules.timeline import Timeline
from solver.work import Names


@dataclass(frozen=True, kw_only=True)
class Violation:
    rule: str
    days: tuple[int, ...]
    found: float
    allowed: float
    message: str
    source: str = ""
    employee: str = ""
    """Empty for a rule about the team."""
    cost: float | None = None
    """What it costs to break a should. None for a must."""
    unfinished: bool = False
    """More shifts may mend it, so it is normal in a half-written schedule."""


@dataclass(frozen=True, kw_only=True)
class Statement(ABC):
    """A rule about one person, or about the team."""

    kind: str
    id: str = ""
    """A team's or a contract's rule replaces the one of the same id in the layer below."""
    source: str = ""
    weight: float | None = None
    """None makes a must. A should costs its weight for each day, shift or hour that it is out."""

    @property
    def can_be_should(self) -> bool:
        return True

    @property
    def shifts_named(self) -> tuple[str, ...]:
        return ()

    @property
    def skills_named(self) -> tuple[str, ...]:
        return ()

    @abstractmethod
    def describe(self, names: Names) -> str:
        """The rule as a sentence."""

    def _violation(
        self,
        days: Iterable[int],
        found: float,
        allowed: float,
        message: str,
        *,
        unit: int = 1,
        unfinished: bool = False,
    ) -> Violation:
        return Violation(
            rule=self.id or self.kind,
            days=tuple(days),
            found=found,
            allowed=allowed,
            message=message,
            source=self.source,
            cost=None if self.weight is None else self.weight * abs(found - allowed) / unit,
            unfinished=unfinished,
        )


@dataclass(frozen=True, kw_only=True)
class BaseRule(Statement):
    @property
    def reach(self) -> int:
        """How many days before and after the period can bear on it."""
        return 1

    @property
    def history_needed(self) -> int:
        """The days in an average or count, which with the period's first week must be known."""
        return 0

    @abstractmethod
    def violations(self, timeline: Timeline) -> Iterator[Violation]: ...
