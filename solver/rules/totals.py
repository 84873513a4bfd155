"""Rules on a sum over a window of days."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal

from solver import words
from solver.calendar import Calendar
from solver.design.codes import parse
from solver.rules.base import BaseRule, Violation
from solver.rules.nights import Night
from solver.rules.timeline import Timeline
from solver.rules.windows import Window
from solver.words import _, ngettext
from solver.work import Absence, Duty, Names


@dataclass(frozen=True, kw_only=True)
class Total(BaseRule):
    """The least and most paid minutes, duties or blocks in each window.

    The least applies only to a window that is known in full and under contract, and the most only
    to one to which this roster adds something.
    """

    kind: Literal["total"] = "total"
    of: Literal["minutes", "duties", "blocks"]
    window: Window = Window()
    least: int | None = None
    most: int | None = None
    shifts: tuple[str, ...] = ()
    """Count only these shifts of this team. Empty counts all."""
    weekdays: tuple[int, ...] = ()
    """Count only duties that start on these days, from 0 for Monday."""
    night: Night | None = None
    own_team: bool = False
    """Leave out what is worked in other teams."""
    with_absence: bool = False
    """Count the minutes that absences are credited with."""

    @property
    def reach(self) -> int:
        return self.window.days

    history_needed = reach

    @property
    def shifts_named(self) -> tuple[str, ...]:
        return self.shifts

    def amount(self, duty: Duty, calendar: Calendar) -> int:
        if duty.elsewhere and (self.own_team or self.shifts):
            return 0
        if self.shifts and duty.shift not in self.shifts:
            return 0
        if self.weekdays and calendar.weekday(duty.day) not in self.weekdays:
            return 0
        if self.night and not self.night.holds(duty, calendar):
            return 0
        if self.of == "blocks" and (designed := parse(duty.shift)):
            return len(designed.work)
        return duty.paid if self.of == "minutes" else 1

    def sums(
        self, duties: Iterable[Duty], absences: Iterable[Absence], calendar: Calendar
    ) -> list[tuple[int, int, int]]:
        """The first day, last day and sum of each window."""
        spans = list(self.window.spans(calendar))
        origin, end = spans[0][0], spans[-1][1]
        by_day = [0] * (end + 1 - origin)
        for duty in duties:
            if origin <= duty.day <= end:
                by_day[duty.day - origin] += self.amount(duty, calendar)
        for absence in absences if self.with_absence else ():
            if absence.credit and origin <= absence.day <= end:
                by_day[absence.day - origin] += absence.credit
        before = [0, *accumulate(by_day)]
        return [(a, b, before[b + 1 - origin] - before[a - origin]) for a, b in spans]

    def is_excused(self, first: int, last: int, absences: Iterable[Absence]) -> bool:
        """From the least. A whole period's is already in proportion to the days under contract."""
        return self.window.per != "period" and any(
            each.kind == "no-contract" and first <= each.day <= last for each in absences
        )

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        for first, last, total in self.sums_in(timeline):
            is_over = self.most is not None and total > self.most
            if is_over and (own := self.own_days(timeline, first, last)):
                yield self._beyond(self.most or 0, total, own, timeline, first, last)
            is_under = total < (self.least or 0) and timeline.knows(first, last)
            if is_under and not self.is_excused(first, last, timeline.absences):
                yield self._beyond(self.least or 0, total, [], timeline, first, last)

    def sums_in(self, timeline: Timeline) -> list[tuple[int, int, int]]:
        return self.sums(timeline.near(self.reach), timeline.absences, timeline.calendar)

    def own_days(self, timeline: Timeline, first: int, last: int) -> list[int]:
        own = filter(timeline.is_own, timeline.between(first, last))
        return [duty.day for duty in own if self.amount(duty, timeline.calendar)]

    def _beyond(
        self, limit: int, total: int, days: list[int], timeline: Timeline, first: int, last: int
    ) -> Violation:
        if total > limit:
            text = _("%(found)s %(when)s; it must be at most %(limit)s.")
        else:
            text = _("Only %(found)s %(when)s; it must be at least %(limit)s.")
        message = text % {
            "found": self.phrase(total, timeline.names),
            "when": self.window.label(timeline.calendar, first, last),
            "limit": self._figure(limit),
        }
        unit = 60 if self.of == "minutes" else 1
        return self._violation(days, total, limit, message, unit=unit, unfinished=total < limit)

    def describe(self, names: Names) -> str:
        if self.most == 0 and self.of == "duties":
            return _("No %(what)s.") % {"what": self._what(2, names)}
        limits = words.limits(self.least, self.most, self._figure)
        count = self.least if self.most is None else self.most
        sentence = f"{self._of(limits, count or 0, names)} {self.window.describe()}"
        if self.of == "minutes" and self.most and self.window.days > 7:
            average = words.hours(self.most * 7 / self.window.days)
            sentence += " " + _("(%(time)s a week on average)") % {"time": average}
        return sentence + "."

    def phrase(self, amount: int, names: Names) -> str:
        return self._of(self._figure(amount), amount, names)

    def _figure(self, amount: int) -> str:
        return words.hours(amount) if self.of == "minutes" else str(amount)

    def _of(self, figure: str, count: int, names: Names) -> str:
        text = _("%(figure)s of %(what)s") if self.of == "minutes" else _("%(figure)s %(what)s")
        return text % {"figure": figure, "what": self._what(count, names)}

    def _what(self, count: int, names: Names) -> str:
        count = 2 if self.of == "minutes" else count
        if self.of == "blocks":
            what = ngettext("block", "blocks", count)
        elif self.night:
            what = self.night.qualified(ngettext("night", "nights", count))
        elif self.shifts:
            what = ngettext("%(name)s shift", "%(name)s shifts", count)
            what %= {"name": words.one_of(map(names.shift, self.shifts))}
        else:
            what = _("work") if self.of == "minutes" else ngettext("shift", "shifts", count)
        if self.weekdays:
            days = words.one_of(map(words.weekday, self.weekdays))
            what = _("%(what)s on a %(weekdays)s") % {"what": what, "weekdays": days}
        return what


@dataclass(frozen=True, kw_only=True)
class Either(BaseRule):
    """In each window, at least one of two totals stays within its most. They share a window."""

    kind: Literal["either"] = "either"
    one: Total
    other: Total

    @property
    def can_be_should(self) -> bool:
        return False

    @property
    def reach(self) -> int:
        return self.one.reach

    history_needed = reach

    @property
    def shifts_named(self) -> tuple[str, ...]:
        return self.one.shifts + self.other.shifts

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        one, other = self.one, self.other
        for (first, last, sum_one), (*_span, sum_other) in zip(
            one.sums_in(timeline), other.sums_in(timeline), strict=True
        ):
            if sum_one <= (one.most or 0) or sum_other <= (other.most or 0):
                continue
            if own := {
                *one.own_days(timeline, first, last),
                *other.own_days(timeline, first, last),
            }:
                message = _("%(one)s and %(other)s %(when)s. %(rule)s") % {
                    "one": one.phrase(sum_one, timeline.names),
                    "other": other.phrase(sum_other, timeline.names),
                    "when": one.window.label(timeline.calendar, first, last),
                    "rule": self.describe(timeline.names),
                }
                yield self._violation(sorted(own), sum_other, other.most or 0, message)

    def describe(self, names: Names) -> str:
        return _("%(other)s This holds only with more than %(one)s in that time.") % {
            "one": self.one.phrase(self.one.most or 0, names),
            "other": self.other.describe(names),
        }
