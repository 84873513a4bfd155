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
class Succession(BaseRule):
    """None of the shifts `then` on the day after the shift `first`."""

    kind: Literal["succession"] = "succession"
    first: str
    then: tuple[str, ...]

    @property
    def shifts_named(self) -> tuple[str, ...]:
        return self.first, *self.then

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


@dataclass(frozen=True, kw_only=True)
class Rotation(BaseRule):
    """On the day after a duty of this team, none that starts earlier by the clock."""

    kind: Literal["rotation"] = "rotation"

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        calendar = timeline.calendar
        here = [duty for duty in timeline.near(1) if not duty.elsewhere]
        for before, after in pairwise(here):
            is_next_day = after.day == before.day + 1
            if is_next_day and calendar.clock(after.start) < calendar.clock(before.start):
                message = _("%(after)s starts earlier in the day than %(before)s.") % {
                    "after": timeline.label(after),
                    "before": timeline.label(before),
                }
                yield self._violation((before.day, after.day), 1, 0, message)

    def describe(self, names: Names) -> str:
        return _("Shifts rotate forwards: never an earlier start than the day before.")
