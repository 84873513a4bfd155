"""One person's period, laid out as a calendar page."""

from dataclasses import dataclass
from datetime import date, timedelta

from accounts.locale import weekdays
from accounts.models import Absence
from rostering.shifts.models import ShiftType


@dataclass(frozen=True, kw_only=True)
class Day:
    index: int
    date: date
    shift: ShiftType | None = None
    absence: Absence | None = None
    marks: frozenset[str] = frozenset()
    """What else is true of it: pinned, unavailable, off, broken, moved, elsewhere, today."""


@dataclass(frozen=True)
class Month:
    days: list[Day]
    holidays: dict[date, str] | None = None
    """Where they are at hand. Otherwise the template looks them up."""

    @property
    def blanks(self) -> range:
        """The squares before the first day."""
        return range(weekdays().index(self.days[0].date.weekday()))

    @property
    def weekdays(self) -> list[date]:
        first = self.days[0].date - timedelta(days=len(self.blanks))
        return [first + timedelta(days=each) for each in range(7)]


def marks_of(day: int, **days_by_mark: "set[int] | list[int]") -> frozenset[str]:
    return frozenset(mark for mark, days in days_by_mark.items() if day in days)
