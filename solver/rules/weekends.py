"""Rules on weekends, Sundays and the days off of a week."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver.calendar import SATURDAY, SUNDAY, Calendar
from solver.rules.base import BaseRule, Violation
from solver.rules.timeline import Timeline
from solver.rules.windows import Window
from solver.words import _, ngettext
from solver.work import Duty, Names


@dataclass(frozen=True, kw_only=True)
class Weekends(BaseRule):
    """The most weekends worked in each window. A duty on Saturday or Sunday makes one."""

    kind: Literal["weekends"] = "weekends"
    most: int
    window: Window = Window()

    @property
    def reach(self) -> int:
        return self.window.days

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
        if (self.most, self.window) == (1, Window("week", 2)):
            return _("Every other weekend is free.")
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


@dataclass(frozen=True, kw_only=True)
class FreeSundays(BaseRule):
    """The fewest Sundays without any work in so many weeks. A night from Saturday takes one too."""

    kind: Literal["free-sundays"] = "free-sundays"
    least: int
    weeks: int = 52

    @property
    def window(self) -> Window:
        return Window("week", self.weeks)

    @property
    def reach(self) -> int:
        return self.window.days

    history_needed = reach

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        calendar = timeline.calendar
        taken = [
            (sunday, duty)
            for duty in timeline.near(self.reach)
            if (sunday := sunday_of(duty, calendar)) is not None
        ]
        for first, last in self.window.spans(calendar):
            within = [(sunday, duty) for sunday, duty in taken if first <= sunday <= last]
            free = self.weeks - len({sunday for sunday, _duty in within})
            if free < self.least and (own := [d.day for _s, d in within if timeline.is_own(d)]):
                message = _("Only %(found)d free Sundays %(when)s; it must be %(least)d.") % {
                    "found": free,
                    "when": self.window.label(calendar, first, last),
                    "least": self.least,
                }
                yield self._violation(own, free, self.least, message)

    @property
    def can_be_should(self) -> bool:
        return False

    def describe(self, names: Names) -> str:
        return ngettext(
            "At least %(count)d free Sunday %(when)s.",
            "At least %(count)d free Sundays %(when)s.",
            self.least,
        ) % {"count": self.least, "when": self.window.describe()}


def sunday_of(duty: Duty, calendar: Calendar) -> int | None:
    """The Sunday that a duty touches, if any."""
    weekday = calendar.weekday(duty.day)
    if weekday == SATURDAY and duty.end > calendar.minute(duty.day + 1):
        return duty.day + 1
    return duty.day if weekday == SUNDAY else None


@dataclass(frozen=True, kw_only=True)
class WholeWeekends(BaseRule):
    """Saturday and Sunday are both worked or both free, unless the free one is an absence."""

    kind: Literal["whole-weekends"] = "whole-weekends"

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        calendar, absent = timeline.calendar, {absence.day for absence in timeline.absences}
        for weekend in weekends_within(calendar, -1, calendar.days):
            free = [day for day in weekend if day not in timeline.worked]
            is_half = len(weekend) == 2 and len(free) == 1 and free[0] not in absent
            if is_half and timeline.knows(*weekend):
                message = _("Half a weekend (%(when)s); work both days or neither.")
                message %= {"when": calendar.label(*weekend)}
                yield self._violation(weekend, 1, 0, message, unfinished=True)

    def describe(self, names: Names) -> str:
        return _("Weekends are worked whole or not at all.")


@dataclass(frozen=True, kw_only=True)
class DaysOffTogether(BaseRule):
    """So many days off in a row within each week, from Monday to Sunday. Unknown days are free."""

    kind: Literal["days-off-together"] = "days-off-together"
    days: int = 2

    @property
    def reach(self) -> int:
        return 7

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        for first, last in Window("week").spans(timeline.calendar):
            week = range(first, last + 1)
            pattern = "".join("x" if day in timeline.worked else "." for day in week)
            own = [day for day in week if day in timeline.worked_here]
            if own and "." * self.days not in pattern:
                message = _("No %(count)d days off in a row in %(when)s.") % {
                    "count": self.days,
                    "when": timeline.calendar.label(first, last),
                }
                yield self._violation(own, 1, 0, message)

    def describe(self, names: Names) -> str:
        return _("%(count)d days off in a row in each week.") % {"count": self.days}
