"""A moved shift in an employee's own terms: why it moved, why theirs, and what they got for it."""

from dataclasses import dataclass
from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import ngettext_lazy

from accounts.models import Member
from rostering.kudos.ledger import settlement_of
from rostering.kudos.models import MovedShift
from rostering.publishing.models import Version
from rostering.shifts.names import names_of
from solver import Calendar, Names
from solver.formats import move_from_json, rule_from_json
from solver.moves import Move, Place
from solver.rules import Rule
from solver.work import shift_of

REASONS = {
    "moved_too": ngettext_lazy("%(count)d was moved too.", "%(count)d were moved too.", "count"),
    "held": ngettext_lazy(
        "%(count)d has a pinned or locked day in the way.",
        "%(count)d have a pinned or locked day in the way.",
        "count",
    ),
    "barred": ngettext_lazy(
        "%(count)d could not make this move without breaking a rule.",
        "%(count)d could not make this move without breaking a rule.",
        "count",
    ),
    "at_limit": ngettext_lazy(
        "%(count)d has no more days that may be changed.",
        "%(count)d have no more days that may be changed.",
        "count",
    ),
    "more_kudos": ngettext_lazy(
        "%(count)d has more kudos than you, from giving way before.",
        "%(count)d have more kudos than you, from giving way before.",
        "count",
    ),
    "gave_as_much": ngettext_lazy(
        "%(count)d has at least as many days changed as you.",
        "%(count)d have at least as many days changed as you.",
        "count",
    ),
    "other": ngettext_lazy(
        "%(count)d was as free to move as you; this time it fell to you.",
        "%(count)d were as free to move as you; this time it fell to you.",
        "count",
    ),
}


@dataclass(frozen=True)
class Story:
    move: Move
    earned: Decimal
    note: str
    rule: Rule | None
    names: Names
    calendar: Calendar

    @property
    def title(self) -> str:
        left, took = self.move.left, self.move.took
        if left and took:
            text = _("%(left)s became %(took)s")
            if left.day == took.day:
                before = self.names.shift(shift_of(left.code))
                return text % {"left": before, "took": self._name(took)}
        elif left:
            text = _("%(left)s became a day off")
        else:
            text = _("%(took)s was added")
        return text % {"left": left and self._name(left), "took": took and self._name(took)}

    @property
    def why(self) -> list[str]:
        left, took = self.move.left, self.move.took
        if self.move.cause in ("rule", "team"):
            return [self._cause(), self._rule()]
        sentences = [self._cover(left)] if left else []
        if left and left.proposed <= left.wanted <= left.staffed:
            sentences.append(_("A colleague takes your place there."))
        sentences += [self._cover(took)] if took else []
        return [*sentences, self._cause(), self._rule()]

    @property
    def why_yours(self) -> list[str]:
        """Why the colleagues who proposed the same shift are, or are not, still on it."""
        counts = vars(self.move.colleagues).items()
        return [REASONS[reason] % {"count": count} for reason, count in counts if count]

    @property
    def colleagues(self) -> int:
        return sum(vars(self.move.colleagues).values())

    @property
    def is_personal(self) -> bool:
        """Whether the cause lies in their own schedule, so that nobody else was in question."""
        return self.move.cause in ("makes-room", "rule")

    def _name(self, place: Place, *, with_skill: bool = False) -> str:
        code = place.code if with_skill else shift_of(place.code)
        facts = {"duty": self.names.duty(code), "day": self.calendar.label(place.day)}
        return _("%(duty)s on %(day)s") % facts

    def _cover(self, place: Place) -> str:
        if place.proposed > place.wanted:
            text = _("%(place)s had too many: %(proposed)d proposed, %(wanted)d needed.")
        elif place.proposed < place.wanted:
            text = _("%(place)s had too few: %(proposed)d proposed, %(wanted)d needed.")
        else:
            text = _("%(place)s had just enough: %(proposed)d proposed, %(wanted)d needed.")
        return text % (vars(place) | {"place": self._name(place, with_skill=True)})

    def _rule(self) -> str:
        if self.rule and self.move.cause != "team":  # that may be a private matter
            return _("The rule: %(rule)s") % {"rule": self.rule.describe(self.names)}
        return {
            "absence": _("You are absent then, or have no contract."),
            "overlap": _("It would overlap another of your shifts."),
            "skill": _("It needs a skill that is not on your record."),
            "unknown-shift": _("That shift is no longer worked on that day."),
        }.get(self.move.rule, "")

    def _cause(self) -> str:
        serves = self.move.serves and self._name(self.move.serves, with_skill=True)
        return {
            "gap": _("You fill that gap."),
            "chain": _("You took it so that a colleague could cover %(serves)s."),
            "makes-room": _("Without this change, your move to %(serves)s would break a rule."),
            "rule": _("Things changed after you submitted, and your proposal no longer fitted."),
            "team": _("It keeps a rule on who works with whom."),
            "surplus": _("Fewer people were needed there."),
            "planner": _("The planner made this change by hand."),
            "volunteered": _("You chose this yourself, in the adjust round. Thank you."),
            "weekends": _(
                "The weekends were settled first, to make them whole and to share them evenly. "
                "This change follows from that."
            ),
            "days-off": _(
                "Who works on which day was settled first, and the shifts had to fit those days."
            ),
            "other": _("It is one of several changes that together give the roster its cover."),
        }[self.move.cause] % {"serves": serves}


def stories_of(version: Version, member: Member) -> list[Story]:
    moved = MovedShift.objects.filter(settlement=settlement_of(version), member=member)
    names, calendar = names_of(member.team), version.period.calendar
    stories = (
        Story(
            move=move_from_json(each.facts),
            earned=each.earned,
            note=each.note,
            rule=each.rule and rule_from_json(each.rule),
            names=names,
            calendar=calendar,
        )
        for each in moved
    )
    return sorted(stories, key=lambda story: min(story.move.days))
