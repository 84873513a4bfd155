"""Finds the cause of each step: first the plain ones, then those that follow from another's."""

from collections import defaultdict, deque
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from solver.calendar import SATURDAY
from solver.explain.cover import Cover
from solver.explain.person import Person, edited, is_alike, is_worse
from solver.explain.steps import Step
from solver.method import FirstStage
from solver.moves import Cause, Place
from solver.rules import Violation


@dataclass(frozen=True)
class Reason:
    cause: Cause
    serves: Place | None = None
    rule: str = ""
    gap: Place | None = None
    """The gap that this serves in the end, however many steps away."""


def find_reasons(
    steps: Sequence[Step], cover: Cover, first: FirstStage | None = None
) -> dict[Step, Reason]:
    inquiry = _Inquiry(steps, cover)
    inquiry.follow()
    if first == "weekends":
        inquiry.follow_weekends(steps)
    unknown: Cause = "other" if first in (None, "weekends") else "days-off"
    return {
        step: inquiry.reasons.get(step)
        or Reason("surplus" if cover.is_surplus(step.lost) else unknown)
        for step in steps
    }


class _Inquiry:
    def __init__(self, steps: Sequence[Step], cover: Cover) -> None:
        self.reasons: dict[Step, Reason] = {}
        self._cover = cover
        self._steps_of: dict[Person, list[Step]] = defaultdict(list)
        self._arrivals: dict[str, list[Step]] = defaultdict(list)
        self._to_chain: deque[Step] = deque()
        self._to_make_room: deque[Step] = deque()
        self._without = cache(_broken_without)
        self._alone = cache(_broken_alone)
        for step in steps:
            self._steps_of[step.person].append(step)
            for demand in filter(cover.is_needed, step.gained):
                self._arrivals[demand].append(step)
            if reason := self._plain_reason(step):
                self._record(step, reason)

    def follow(self) -> None:
        """Breadth first, so each story is the shortest; and chains first, as they cost no check."""
        while self._to_chain or self._to_make_room:
            if self._to_chain:
                self._find_stand_ins(self._to_chain.popleft())
            else:
                self._find_room_makers(self._to_make_room.popleft())

    def follow_weekends(self, steps: Sequence[Step]) -> None:
        """What no gap accounts for on a weekend is the stage's doing, as is what makes room."""
        for step in steps:
            weekdays = map(step.person.problem.calendar.weekday, step.days)
            if step not in self.reasons and not step.is_switch and max(weekdays) >= SATURDAY:
                self._record(step, Reason("weekends"))
        self.follow()

    def _record(self, step: Step, reason: Reason) -> None:
        self.reasons[step] = reason
        if reason.gap:
            self._to_chain.append(step)
        if not step.is_switch:
            self._to_make_room.append(step)

    def _plain_reason(self, step: Step) -> Reason | None:
        if step.is_chosen and not step.is_switch:
            fills_gap = any(map(self._cover.is_gap, step.gained))
            return Reason("volunteered", gap=step.took_place if fills_gap else None)
        if step.is_planners and not step.is_switch:
            return Reason("planner")
        if not step.is_switch and (stale := step.person.broken_in_proposal):
            for violation in self._without(step):
                if any(is_alike(violation, other) for other in stale):
                    return Reason("rule", rule=violation.rule)
        if any(map(self._cover.is_gap, step.gained)):
            return Reason("gap", gap=step.took_place)
        if rule := self._cover.team_rule_against(step.person.employee.id, step.undone):
            return Reason("team", rule=rule)
        return None

    def _find_stand_ins(self, freed: Step) -> None:
        """One colleague for each demand that `freed` left, who came to it and was needed there."""
        gap = self.reasons[freed].gap
        for demand in freed.lost:
            for step in self._arrivals[demand]:
                if step not in self.reasons and step.person is not freed.person:
                    self._record(step, Reason("chain", serves=gap, gap=gap))
                    break

    def _find_room_makers(self, anchor: Step) -> None:
        """The same person's steps without which `anchor` would break a rule."""
        reason = self.reasons[anchor]
        serves = reason.serves if reason.cause == "makes-room" else anchor.took_place
        for step in self._steps_of[anchor.person]:
            if step in self.reasons or step.is_switch:
                continue
            if rule := self._rule_between(step, anchor):
                if reason.cause == "team":
                    self._record(step, Reason("team", rule=reason.rule))
                elif reason.cause == "weekends":
                    self._record(step, Reason("weekends", rule=rule))
                elif reason.cause == "rule" or serves is None:
                    self._record(step, Reason("rule", rule=rule))
                else:
                    self._record(step, Reason("makes-room", serves, rule, reason.gap))

    def _rule_between(self, step: Step, anchor: Step) -> str:
        """A rule that is broken without `step`, and for which `anchor` is to blame.

        It is to blame if it breaks the same rule there by itself, or if undoing it too mends it.
        """
        broken = [each for each in self._without(step) if _touches(each, anchor)]
        if not broken:
            return ""
        for violation in broken:
            if any(is_alike(violation, other) for other in self._alone(anchor)):
                return violation.rule
        remaining = list(step.person.would_break(step.undone | anchor.undone))
        for violation in broken:
            if not any(is_alike(violation, other) for other in remaining):
                return violation.rule
        return ""


def _touches(violation: Violation, step: Step) -> bool:
    """Whether the step is on or beside its days. A total that is too low has none."""
    near = {day + offset for day in step.days for offset in (-1, 0, 1)}
    return not violation.days or not near.isdisjoint(violation.days)


def _broken_without(step: Step) -> list[Violation]:
    return list(step.person.would_break(step.undone))


def _broken_alone(step: Step) -> list[Violation]:
    """What the proposal would break with this step and no other."""
    person = step.person
    broken = person.broken(edited(person.proposal, step.done))
    return [each for each in broken if is_worse(each, than=person.broken_in_proposal)]
