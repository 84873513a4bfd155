"""Rules on how many days in a row someone works, or is off."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.rules.base import BaseRule, Violation
from solver.rules.timeline import Timeline
from solver.words import _
from solver.work import Names


@dataclass(frozen=True, kw_only=True)
class Run(BaseRule):
    """The shortest and longest run of working days, or of days off.

    A run that reaches an unknown day, or one without a contract, is never too short. An absence
    ends a run of days off as far as the longest run goes: leave is no fault of the roster.
    """

    kind: Literal["run"] = "run"
    of: Literal["work", "off"]
    least: int | None = None
    most: int | None = None

    @property
    def reach(self) -> int:
        return max(self.least or 0, self.most or 0) + 1

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        for run in timeline.runs(working=self.of == "work"):
            if self.least is not None and len(run) < self.least and _is_closed(run, timeline):
                limit = _("at least %(count)d") % {"count": self.least}
                message = self._message(run, limit, timeline)
                yield self._violation(run, len(run), self.least, message, unfinished=True)
            if self.most is not None and len(run) > self.most:
                yield from self._too_long(run, self.most, timeline)

    def _too_long(self, run: range, most: int, timeline: Timeline) -> Iterator[Violation]:
        if self.of == "work":
            parts = [run] if timeline.worked_here.intersection(run) else []
        else:
            parts = _split(run, at={absence.day for absence in timeline.absences})
        for part in parts:
            if len(part) > most and part[-1] >= 0 and part[0] < timeline.calendar.days:
                message = self._message(part, _("at most %(count)d") % {"count": most}, timeline)
                yield self._violation(part, len(part), most, message, unfinished=self.of == "off")

    def _message(self, run: range, limit: str, timeline: Timeline) -> str:
        if self.of == "work":
            text = _("%(days)s of work in a row (%(when)s); it must be %(limit)s.")
        else:
            text = _("%(days)s off in a row (%(when)s); it must be %(limit)s.")
        when = timeline.calendar.label(run[0], run[-1])
        return text % {"days": words.days(len(run)), "when": when, "limit": limit}

    def describe(self, names: Names) -> str:
        if self.of == "work":
            text = _("%(limits)s working days in a row.")
        else:
            text = _("%(limits)s days off in a row.")
        return text % {"limits": words.limits(self.least, self.most)}


def _is_closed(run: range, timeline: Timeline) -> bool:
    first, last = run[0] - 1, run[-1] + 1
    lapsed = (
        each.kind == "no-contract" and first <= each.day <= last for each in timeline.absences
    )
    return timeline.knows(first, last) and not any(lapsed)


def _split(run: range, at: set[int]) -> list[range]:
    cuts = [run.start - 1, *sorted(at.intersection(run)), run.stop]
    return [range(cuts[i] + 1, cuts[i + 1]) for i in range(len(cuts) - 1)]
