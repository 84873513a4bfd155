"""Rules on a single duty."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.calendar import Calendar
from solver.rules.base import BaseRule, Violation
from solver.rules.nights import Night
from solver.rules.timeline import Timeline
from solver.words import _
from solver.work import Duty, Names, skill_shares


@dataclass(frozen=True, kw_only=True)
class Length(BaseRule):
    """The most minutes in a duty: paid ones, or from start to end."""

    kind: Literal["length"] = "length"
    most: int
    with_breaks: bool = False
    night: Night | None = None

    def measure(self, duty: Duty, calendar: Calendar) -> int:
        if self.night and not self.night.holds(duty, calendar):
            return 0
        return duty.end - duty.start if self.with_breaks else duty.paid

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        for duty in timeline.own:
            if duty.end - duty.start <= self.most and duty.paid <= self.most:
                continue
            if (length := self.measure(duty, timeline.calendar)) > self.most:
                message = _("%(duty)s lasts %(found)s; it must be at most %(limit)s.") % {
                    "duty": timeline.label(duty),
                    "found": words.hours(length),
                    "limit": words.hours(self.most),
                }
                yield self._violation((duty.day,), length, self.most, message, unit=60)

    def describe(self, names: Names) -> str:
        what = self.night.qualified(_("a night")) if self.night else _("a shift")
        if self.with_breaks:
            text = _("At most %(time)s from the start of %(what)s to its end.")
        else:
            text = _("At most %(time)s of work in %(what)s.")
        return text % {"time": words.hours(self.most), "what": what}


@dataclass(frozen=True, kw_only=True)
class StandIn(BaseRule):
    """Someone with `skill` may fill a place of the skill `place`, at the weight for each shift.

    As a must, they never do.
    """

    kind: Literal["stand-in"] = "stand-in"
    skill: str
    place: str

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        for duty in timeline.own if self.skill in timeline.skills else ():
            if self.place in skill_shares(duty.code):
                message = _("%(duty)s is a %(skill)s in a %(place)s's place.") % {
                    "duty": timeline.label(duty),
                    **self._skills(timeline.names),
                }
                yield self._violation((duty.day,), 1, 0, message)

    def describe(self, names: Names) -> str:
        if self.weight is None:
            return _("A %(skill)s never fills a %(place)s's place.") % self._skills(names)
        return _("A %(skill)s may fill a %(place)s's place, at a cost.") % self._skills(names)

    @property
    def skills_named(self) -> tuple[str, ...]:
        return self.skill, self.place

    def _skills(self, names: Names) -> dict[str, str]:
        return {"skill": names.skill(self.skill), "place": names.skill(self.place)}
