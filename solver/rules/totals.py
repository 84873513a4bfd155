"""Rules on a sum over a window of days."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.calendar import SATURDAY, Calendar
from solver.rules.base import BaseRule, Violation
from solver.rules.timeline import Timeline
from solver.words import _, ngettext
from solver.work import Duty, Names


@dataclass(frozen=True)
class Window:
    """The period, or every `length` calendar weeks in a row, or every `length` days in a row."""

    per: Literal["period", "week", "day"] = "period"
    length: int = 1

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
        return _("in %(days)s") % {"days": calendar.label(first, last)}


@dataclass(frozen=True, kw_only=True)
class Total(BaseRule):
    """The least and most paid minutes, or duties, in each window.

    The least applies only to a window that is known in full, and the most only to one to which
    this roster adds something.
    """

    kind: Literal["total"] = "total"
    of: Literal["minutes", "duties"]
    window: Window = Window()
    least: int | None = None
    most: int | None = None
    shifts: tuple[str, ...] = ()
    """Count only these shifts of this team. Empty counts all."""
    own_team: bool = False
    """Leave out what is worked in other teams."""
    with_absence: bool = False
    """Count the minutes that absences are credited with."""

    def amount(self, duty: Duty) -> int:
        if duty.elsewhere and (self.own_team or self.shifts):
            return 0
        if self.shifts and duty.shift not in self.shifts:
            return 0
        return duty.paid if self.of == "minutes" else 1

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        for first, last in self.window.spans(timeline.calendar):
            counted = [duty for duty in timeline.between(first, last) if self.amount(duty)]
            total = sum(map(self.amount, counted))
            if self.with_absence:
                total += sum(each.credit for each in timeline.absences if first <= each.day <= last)
            own = [duty.day for duty in counted if timeline.is_own(duty)]
            if self.most is not None and total > self.most and own:
                yield self._beyond(self.most, total, own, timeline, first, last)
            if self.least is not None and total < self.least and timeline.knows(first, last):
                yield self._beyond(self.least, total, [], timeline, first, last)

    def _beyond(
        self, limit: int, total: int, days: list[int], timeline: Timeline, first: int, last: int
    ) -> Violation:
        if total > limit:
            text = _("%(found)s %(when)s; it must be at most %(limit)s.")
        else:
            text = _("Only %(found)s %(when)s; it must be at least %(limit)s.")
        message = text % {
            "found": self._of(self._figure(total), total, timeline.names),
            "when": self.window.label(timeline.calendar, first, last),
            "limit": self._figure(limit),
        }
        unit = 60 if self.of == "minutes" else 1
        return self._violation(days, total, limit, message, unit=unit, unfinished=total < limit)

    def describe(self, names: Names) -> str:
        if self.most == 0 and self.shifts:
            return _("No %(shifts)s shifts.") % {"shifts": self._shift_names(names)}
        limits = words.limits(self.least, self.most, self._figure)
        count = self.least if self.most is None else self.most
        return f"{self._of(limits, count or 0, names)} {self.window.describe()}."

    def _figure(self, amount: int) -> str:
        return words.hours(amount) if self.of == "minutes" else str(amount)

    def _shift_names(self, names: Names) -> str:
        return words.one_of(map(names.shift, self.shifts))

    def _of(self, figure: str, count: int, names: Names) -> str:
        if not self.shifts:
            if self.of == "minutes":
                return _("%(figure)s of work") % {"figure": figure}
            return ngettext("%(figure)s shift", "%(figure)s shifts", count) % {"figure": figure}
        if self.of == "minutes":
            text = _("%(figure)s of %(shifts)s shifts")
        else:
            text = ngettext("%(figure)s %(shifts)s shift", "%(figure)s %(shifts)s shifts", count)
        return text % {"figure": figure, "shifts": self._shift_names(names)}


@dataclass(frozen=True, kw_only=True)
class Weekends(BaseRule):
    """The most weekends worked in each window. A duty on Saturday or Sunday makes one."""

    kind: Literal["weekends"] = "weekends"
    most: int
    window: Window = Window()

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        for first, last in self.window.spans(timeline.calendar):
            weekends = weekends_within(timeline.calendar, first, last)
            worked = [days for days in weekends if timeline.worked.intersection(days)]
            own = [day for days in worked for day in days if day in timeline.worked_here]
            if len(worked) > self.most and own:
                message = ngettext(
                    "%(found)d weekend worked %(when)s; it must be at most %(limit)d.",
                    "%(found)d weekends worked %(when)s; it must be at most %(limit)d.",
                    len(worked),
                ) % {
                    "found": len(worked),
                    "when": self.window.label(timeline.calendar, first, last),
                    "limit": self.most,
                }
                yield self._violation(own, len(worked), self.most, message)

    def describe(self, names: Names) -> str:
        return ngettext(
            "At most %(count)d weekend %(when)s.", "At most %(count)d weekends %(when)s.", self.most
        ) % {"count": self.most, "when": self.window.describe()}


def weekends_within(calendar: Calendar, first: int, last: int) -> list[tuple[int, ...]]:
    """Each weekend that the days from `first` to `last` touch, as those of its days among them."""
    saturday = first - 1 + (SATURDAY - calendar.weekday(first - 1)) % 7
    return [
        tuple(day for day in (start, start + 1) if first <= day <= last)
        for start in range(saturday, last + 1, 7)
    ]
