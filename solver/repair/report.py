"""What a search for repairs hands back: facts, which each reader gets in their own language."""

from dataclasses import dataclass
from typing import Literal

from solver.amending import Cells

Obstacle = Literal["skill", "away", "working", "hours", "rest"]


@dataclass(frozen=True, kw_only=True)
class Step:
    day: int
    was: str
    code: str
    from_surplus: bool
    """The shift that they leave keeps enough people without a replacement."""
    liking: int
    """1 if it suits them better than what they had, -1 if worse, and otherwise 0."""
    notice: int
    """In minutes."""


@dataclass(frozen=True, kw_only=True)
class Helper:
    """Someone whose shifts a repair changes."""

    who: str
    steps: tuple[Step, ...]
    kudos: float
    reward: float
    spare_minutes: int | None
    """Under their contract's most, afterwards."""
    bends_a_should: bool


@dataclass(frozen=True, kw_only=True)
class Repair:
    helpers: tuple[Helper, ...]
    left_open: tuple[int, ...]
    """The days of the holes that it does not close."""

    @property
    def cells(self) -> Cells:
        return {(each.who, step.day): step.code for each in self.helpers for step in each.steps}


@dataclass(frozen=True, kw_only=True)
class Hole:
    """A shift that the absent person left, and that is short without them."""

    day: int
    code: str
    able: int
    """Colleagues who could take it with no other change."""
    obstacles: dict[Obstacle, int]
    """What keeps how many of the others from that."""


@dataclass(frozen=True, kw_only=True)
class Outcome:
    holes: tuple[Hole, ...]
    repairs: tuple[Repair, ...]
    """Best first."""
