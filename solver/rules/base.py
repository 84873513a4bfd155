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
    cost: float | None = None
    """What it costs to break a should. None for a must."""
    unfinished: bool = False
    """More shifts may mend it, so it is normal in a half-written schedule."""


@dataclass(frozen=True, kw_only=True)
class BaseRule(ABC):
    kind: str
    id: str = ""
    """A team's or a contract's rule replaces the one of the same id in the layer below."""
    source: str = ""
    weight: float | None = None
    """None makes a must. A should costs its weight for each day, shift or hour that it is out."""

    @abstractmethod
    def violations(self, timeline: Timeline) -> Iterator[Violation]: ...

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
