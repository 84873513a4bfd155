"""The blocks that a team staffs, and the week as each person has painted it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from solver.calendar import Calendar, wall_minute
from solver.design.levels import Level
from solver.work import Duty

Mark = Literal["preferred", "possible", "impossible"]


@dataclass(frozen=True, kw_only=True)
class Blocks:
    levels: tuple[Level, ...] = ()
    """Each is one block, which a person works whole or not at all."""
    most: int = 2
    """For one person in any 24 hours."""
    under_cost: float = 100
    over_cost: float = 5
    """For each person too few, or too many, in one block."""


@dataclass(frozen=True, order=True)
class Span:
    weekday: int
    start: int
    end: int
    """On the wall clock, in minutes after the day's midnight. The end may lie in the next day."""


@dataclass(frozen=True, kw_only=True)
class Painting:
    """By the clock rather than by block, so that it outlives a change to the blocks."""

    preferred: tuple[Span, ...] = ()
    impossible: tuple[Span, ...] = ()
    adjacent: bool = False
    """They would rather work their blocks one straight after another."""

    def bars(self, duty: Duty, calendar: Calendar) -> bool:
        return bool(self.impossible) and any(_shared(self.impossible, duty, calendar))

    def mark(self, block: Duty, calendar: Calendar) -> Mark:
        """Impossible if any of it is, and preferred if most of it is."""
        if self.bars(block, calendar):
            return "impossible"
        liked = sum(_shared(self.preferred, block, calendar))
        return "preferred" if 2 * liked > block.end - block.start else "possible"


def _shared(spans: tuple[Span, ...], duty: Duty, calendar: Calendar) -> Iterator[int]:
    """The minutes that each span has in common with each part of the duty."""
    edges = [duty.start, *(edge for pause in duty.pauses for edge in pause), duty.end]
    for opens, closes in _around(spans, calendar, duty.day):
        for start, end in zip(edges[::2], edges[1::2], strict=True):
            if start < closes and opens < end:
                yield min(end, closes) - max(start, opens)


@lru_cache(maxsize=1 << 13)
def _around(spans: tuple[Span, ...], calendar: Calendar, day: int) -> list[tuple[int, int]]:
    return [
        (wall_minute(calendar, near, span.start), wall_minute(calendar, near, span.end))
        for near in (day - 1, day, day + 1)
        for span in spans
        if span.weekday == calendar.weekday(near)
    ]
