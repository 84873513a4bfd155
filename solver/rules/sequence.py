"""Rules on what may follow what."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from solver import words
from solver.rules.base import BaseRule, Violation
from solver.rules.timeline import Timeline
from solver.words import _
from solver.work import Names


@dataclass(frozen=True, kw_only=True)
class Rest(BaseRule):
    """So many minutes between the end of one duty and the start of the next."""

    kind: Literal["rest"] = "rest"
    minutes: int

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        for before, after in pairwise(timeline.duties):
            rest = after.start - before.end
            # Less than no rest is an overlap, which the checker reports whatever the rules.
            if 0 <= rest < self.minutes and (timeline.is_own(before) or timeline.is_own(after)):
                message = _(
                    "Only %(found)s of rest between %(before)s and %(after)s; "
                    "it must be %(allowed)s."
                ) % {
                    "found": words.hours(rest),
                    "before": timeline.label(before),
                    "after": timeline.label(after),
                    "allowed": words.hours(self.minutes),
                }
                yield self._violation((before.day, after.day), rest, self.minutes, message, unit=60)

    def describe(self, names: Names) -> str:
        return _("At least %(time)s of rest between shifts.") % {"time": words.hours(self.minutes)}


@dataclass(frozen=True, kw_only=True)
class Succession(BaseRule):
    """None of the shifts `then` on the day after the shift `first`."""

    kind: Literal["succession"] = "succession"
    first: str
    then: tuple[str, ...]

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        for before in timeline.between(-1, timeline.calendar.days - 1):
            if before.shift != self.first or before.elsewhere:
                continue
            for after in timeline.between(before.day + 1, before.day + 1):
                if after.shift in self.then and not after.elsewhere:
                    message = _("%(after)s may not follow %(before)s.") % {
                        "after": timeline.label(after),
                        "before": timeline.label(before),
                    }
                    yield self._violation((before.day, after.day), 1, 0, message)

    def describe(self, names: Names) -> str:
        return _("No %(then)s on the day after %(first)s.") % {
            "then": words.one_of(map(names.shift, self.then)),
            "first": names.shift(self.first),
        }
