"""Rules on a series of shifts with nights in it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.calendar import DAY
from solver.rules.base import BaseRule, Violation
from solver.rules.nights import Night
from solver.rules.timeline import Timeline
from solver.words import _
from solver.work import Duty, Names


@dataclass(frozen=True, kw_only=True)
class _SeriesRule(BaseRule):
    night: Night
    apart: int = 32 * 60
    """A rest of so many minutes ends a series."""

    @property
    def can_be_should(self) -> bool:
        return False


@dataclass(frozen=True, kw_only=True)
class NightSeries(_SeriesRule):
    """The most shifts in a series that holds a night."""

    kind: Literal["night-series"] = "night-series"
    most: int

    @property
    def reach(self) -> int:
        return (self.most + 1) * (self.apart // DAY + 1)

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        all_series: list[list[Duty]] = []
        for duty in timeline.near(self.reach):
            if not all_series or duty.start - all_series[-1][-1].end >= self.apart:
                all_series.append([])
            all_series[-1].append(duty)
        for series in all_series:
            if len(series) <= self.most or not any(map(timeline.is_own, series)):
                continue
            if any(self.night.holds(duty, timeline.calendar) for duty in series):
                message = _(
                    "%(count)d shifts in a row with a night among them (%(when)s); "
                    "it must be at most %(most)d."
                ) % {
                    "count": len(series),
                    "when": timeline.calendar.label(series[0].day, series[-1].day),
                    "most": self.most,
                }
                yield self._violation(
                    (duty.day for duty in series), len(series), self.most, message
                )

    def describe(self, names: Names) -> str:
        return _("At most %(most)d shifts in a row if one is a night.") % {"most": self.most}


@dataclass(frozen=True, kw_only=True)
class RestAfterNights(_SeriesRule):
    """So many minutes of rest when a series of `nights` or more nights ends."""

    kind: Literal["rest-after-nights"] = "rest-after-nights"
    nights: int
    minutes: int

    @property
    def reach(self) -> int:
        return self.nights * (self.apart // DAY + 1) + self.minutes // DAY + 2

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        series: list[Duty] = []
        for duty in timeline.near(self.reach):
            is_night = self.night.holds(duty, timeline.calendar)
            rest = duty.start - series[-1].end if series else 0
            if series and not (is_night and rest < self.apart):
                is_short = len(series) >= self.nights and rest < self.minutes
                if is_short and any(map(timeline.is_own, [*series, duty])):
                    yield self._too_short(series, duty, timeline)
                series = []
            if is_night:
                series.append(duty)

    def _too_short(self, series: list[Duty], after: Duty, timeline: Timeline) -> Violation:
        rest = max(after.start - series[-1].end, 0)
        message = _(
            "Only %(found)s of rest between %(count)d nights in a row and %(after)s; "
            "it must be %(allowed)s."
        ) % {
            "found": words.hours(rest),
            "count": len(series),
            "after": timeline.label(after),
            "allowed": words.hours(self.minutes),
        }
        return self._violation((duty.day for duty in [*series, after]), rest, self.minutes, message)

    def describe(self, names: Names) -> str:
        return _("At least %(time)s of rest after %(count)d or more nights in a row.") % {
            "time": words.hours(self.minutes),
            "count": self.nights,
        }
