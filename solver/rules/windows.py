"""Stretches of days over which a rule adds something up."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver.calendar import Calendar
from solver.words import _, ngettext


@dataclass(frozen=True)
class Window:
    """The period, or every `length` calendar weeks in a row, or every `length` days in a row."""

    per: Literal["period", "week", "day"] = "period"
    length: int = 1

    @property
    def days(self) -> int:
        """0 for the period, which reaches no day beyond itself."""
        return {"period": 0, "week": 7, "day": 1}[self.per] * self.length

    def spans(self, calendar: Calendar) -> Iterator[tuple[int, int]]:
        """The first and last day of each window that holds a day of the period."""
        if self.per == "period":
            yield 0, calendar.days - 1
            return
        step, opening = (7, -calendar.weekday(0)) if self.per == "week" else (1, 0)
        size = self.length * step
        for first in range(opening - size + step, calendar.days, step):
            yield first, first + size - 1

    def describe(self) -> str:
        if self.per == "period":
            return _("in a period")
        if self.per == "week":
            text = ngettext("in a week", "in any %(count)d weeks", self.length)
        else:
            text = ngettext("in a day", "in any %(count)d days", self.length)
        return text % {"count": self.length}

    def label(self, calendar: Calendar, first: int, last: int) -> str:
        if self.per == "period":
            return _("in this period")
        if self.per == "week" and self.length > 4:
            facts = {"count": self.days // 7, "last": calendar.label(last)}
            return _("in the %(count)d weeks up to %(last)s") % facts
        return _("in %(days)s") % {"days": calendar.label(first, last)}
