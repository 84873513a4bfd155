"""Time that was worked, and how a table's rows make shifts."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime

LONGEST_SPLIT_SHIFT = 13 * 60
"""What 11 h of rest leaves of a day."""


@dataclass(frozen=True, order=True, slots=True)
class Stint:
    """A row, or a shift made of rows. Its times are in UTC."""

    start: datetime
    end: datetime
    paid: int
    lines: tuple[int, ...] = field(default=(), compare=False)
    pauses: tuple[tuple[datetime, datetime], ...] = ()


def minutes_between(start: datetime, end: datetime) -> int:
    return round((end - start).total_seconds() / 60)


def shifts_of(rows: Iterable[Stint]) -> list[Stint]:
    """In order, with a repeated row once, and the parts of a split shift joined.

    The shortest gaps close first, so a part that could join either neighbour joins the nearer.
    """
    parts = sorted(dict.fromkeys(rows))
    by_first = dict(enumerate(parts))
    first_by_last = {at: at for at in by_first}
    last_by_first = dict(first_by_last)
    gaps = sorted((parts[at].start - parts[at - 1].end, at) for at in range(1, len(parts)))
    for _gap, at in gaps:
        first, last = first_by_last[at - 1], last_by_first[at]
        one, other = by_first[first], by_first[at]
        if one.end <= other.start and minutes_between(one.start, other.end) <= LONGEST_SPLIT_SHIFT:
            paid, lines = one.paid + other.paid, one.lines + other.lines
            pauses = (*one.pauses, (one.end, other.start), *other.pauses)
            joined = Stint(one.start, other.end, paid, lines, pauses)
            by_first[first], first_by_last[last], last_by_first[first] = joined, first, last
            del by_first[at]
    return list(by_first.values())
