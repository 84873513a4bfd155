"""What counts as a night. Each law has its own idea."""

from dataclasses import dataclass
from datetime import time
from functools import lru_cache

from solver import words
from solver.calendar import Calendar
from solver.words import _
from solver.work import Duty


@dataclass(frozen=True, kw_only=True)
class Night:
    """A duty with at least `minutes` between two times on the wall clock."""

    starts: time = time(23)
    ends: time = time(6)
    minutes: int = 180
    ends_after: time | None = None
    """Only those that go on past this time in the morning."""
    longer_than: int | None = None
    up_to: int | None = None
    """Only those with more, or no more, paid minutes."""

    def holds(self, duty: Duty, calendar: Calendar) -> bool:
        if self.longer_than is not None and duty.paid <= self.longer_than:
            return False
        if self.up_to is not None and duty.paid > self.up_to:
            return False
        return _is_at_night(self, calendar, duty.day, duty.start, duty.end, duty.pauses)

    def describe(self) -> str:
        """The definition, as a sentence."""
        return _("A night has at least %(time)s between %(starts)s and %(ends)s.") % {
            "time": words.hours(self.minutes),
            "starts": words.clock(self.starts),
            "ends": words.clock(self.ends),
        }

    def qualified(self, noun: str) -> str:
        """ "night" or "nights", with what narrows them down."""
        if self.longer_than is not None:
            facts = {"nights": noun, "time": words.hours(self.longer_than)}
            noun = _("%(nights)s of over %(time)s") % facts
        if self.up_to is not None:
            noun = _("%(nights)s of up to %(time)s") % {
                "nights": noun,
                "time": words.hours(self.up_to),
            }
        if self.ends_after is not None:
            facts = {"nights": noun, "time": words.clock(self.ends_after)}
            noun = _("%(nights)s ending after %(time)s") % facts
        return noun


# Every check of a row asks this again of each duty in a year of history.
@lru_cache(maxsize=1 << 15)
def _is_at_night(
    night: Night,
    calendar: Calendar,
    day: int,
    start: int,
    end: int,
    pauses: tuple[tuple[int, int], ...],
) -> bool:
    inside, late_enough = 0, night.ends_after is None
    for morning in (day, day + 1, day + 2):
        opens = calendar.minute(morning - (night.starts >= night.ends), night.starts)
        if opens >= end:
            break
        closes = calendar.minute(morning, night.ends)
        overlap = min(end, closes) - max(start, opens)
        for since, until in pauses:
            overlap -= max(min(until, closes) - max(since, opens), 0)
        if overlap > 0:
            inside += overlap
            if night.ends_after and end > calendar.minute(morning, night.ends_after):
                late_enough = True
    return inside >= night.minutes and late_enough
