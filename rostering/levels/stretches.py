"""A figure that holds from one time of day until another."""

from collections.abc import Iterable, Iterator
from datetime import time
from itertools import pairwise
from typing import NamedTuple

from django.utils.formats import time_format

from solver.calendar import DAY


class Stretch(NamedTuple):
    """In minutes after midnight, by the wall clock."""

    start: int
    end: int
    wanted: int

    def __str__(self) -> str:
        return f"{span_in_words(self.start, self.end)}: {self.wanted}"


def time_of(minute: int) -> time:
    return time(*divmod(minute % DAY, 60))


def minute_of(clock: time) -> int:
    return 60 * clock.hour + clock.minute


def span_in_words(start: int, end: int) -> str:
    return f"{time_format(time_of(start))}–{time_format(time_of(end))}"


def joined(stretches: Iterable[Stretch]) -> Iterator[Stretch]:
    """In order, without the empty ones, and with neighbours of the same figure as one."""
    held = None
    for each in sorted(each for each in stretches if each.wanted):
        if held and (held.end, held.wanted) == (each.start, each.wanted):
            held = held._replace(end=each.end)
        else:
            yield from [held] if held else []
            held = each
    yield from [held] if held else []


def first_overlap(stretches: Iterable[Stretch]) -> tuple[Stretch, Stretch] | None:
    return next((pair for pair in pairwise(sorted(stretches)) if pair[1].start < pair[0].end), None)


def per_slot(stretches: Iterable[Stretch], slot: int) -> dict[int, int]:
    """By the start of each slot that they touch, the most that is wanted in it."""
    wanted: dict[int, int] = {}
    for each in stretches:
        for start in range(each.start - each.start % slot, each.end, slot):
            wanted[start] = max(wanted.get(start, 0), each.wanted)
    return wanted
