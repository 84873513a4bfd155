"""How many people are needed when, and what a designed shift may look like."""

from dataclasses import dataclass
from functools import cached_property

from solver.calendar import DAY

SLOTS = (5, 10, 15, 20, 30, 60)


@dataclass(frozen=True, kw_only=True)
class Level:
    """People wanted for a stretch of a day. Levels that overlap add up."""

    day: int
    start: int
    end: int
    """On the wall clock, in minutes after the day's midnight. The end may lie in the next day."""
    skill: str = ""
    wanted: int


@dataclass(frozen=True, kw_only=True)
class Design:
    """All times are minutes, and whole numbers of slots."""

    levels: tuple[Level, ...] = ()
    slot: int = 15
    under_cost: float = 25
    over_cost: float = 0.25
    """For each person too few, or too many, in one slot."""
    earliest: int = 0
    latest: int = DAY - 1
    step: int = 60
    """A shift starts at `earliest` on the wall clock or whole steps later, up to `latest`."""
    closes: int | None = None
    """No shift ends later than so many minutes after its day's midnight."""
    shortest: int = 240
    longest: int = 480
    """From start to end, the break included."""
    length_step: int | None = None
    """Lengths go up from `shortest` by so much. None is by `step`."""
    most_changes: int = 2
    """Of activity within one shift, also across the break."""
    least_stint: int = 60
    """The least unbroken time on one activity."""
    break_minutes: int = 0
    break_after: int = 360
    """A shift that is longer than this has one unpaid break, during which it covers nothing."""
    break_margin: int = 120
    """The least work before the break, and after it."""

    @cached_property
    def skills(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(level.skill for level in self.levels))

    @property
    def starts(self) -> range:
        return range(self.earliest, self.latest + 1, self.step)

    @property
    def lengths(self) -> range:
        return range(self.shortest, self.longest + 1, self.length_step or self.step)

    def break_in(self, length: int) -> int:
        return self.break_minutes if length > self.break_after else 0
