"""Rules on rest: between two shifts, and in a week."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Literal

from solver import words
from solver.calendar import DAY
from solver.rules.base import BaseRule, Violation
from solver.rules.nights import Night
from solver.rules.timeline import Timeline
from solver.words import _, ngettext
from solver.work import Duty, Names

Pair = tuple[Duty, Duty]


@dataclass(frozen=True, kw_only=True)
class Shortening:
    """A counted exception: a rest may be as short as `minutes`, on conditions over `days` days."""

    minutes: int
    days: int
    times: int | None = None
    made_up: int | None = None
    """Each needs another of those days on which the rest is at least so long."""

    def allowed(self, tight_days: int) -> int:
        """How many there may be, given the days on which the rest is less than `made_up`."""
        return min(self.days if self.times is None else self.times, self.days - tight_days)

    def describe(self) -> str:
        facts = {"time": words.hours(self.minutes), "days": words.days(self.days)}
        if self.times is not None:
            return ngettext(
                "It may be %(time)s, once in %(days)s.",
                "It may be %(time)s, %(count)d times in %(days)s.",
                self.times,
            ) % (facts | {"count": self.times})
        return _("It may be %(time)s, if another rest within %(days)s is %(longer)s.") % (
            facts | {"longer": words.hours(self.made_up or 0)}
        )


@dataclass(frozen=True, kw_only=True)
class Rest(BaseRule):
    """So many minutes between the end of one duty and the start of the next."""

    kind: Literal["rest"] = "rest"
    minutes: int
    after: Night | None = None
    shortened: Shortening | None = None

    @property
    def shortest(self) -> int:
        return min(self.minutes, self.shortened.minutes) if self.shortened else self.minutes

    @property
    def can_be_should(self) -> bool:
        return self.after is None and self.shortened is None

    @property
    def reach(self) -> int:
        return (self.shortened.days if self.shortened else 0) + self.minutes // DAY + 2

    @property
    def history_needed(self) -> int:
        return self.shortened.days if self.shortened and self.shortened.made_up else 0

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        # Less than no rest is an overlap, which the checker reports whatever the rules.
        limit = max(self.minutes, (self.shortened and self.shortened.made_up) or 0)
        tight = [
            (before, after)
            for before, after in pairwise(timeline.near(self.reach))
            if 0 <= after.start - before.end < limit
            if self.after is None or self.after.holds(before, timeline.calendar)
        ]
        for number, pair in enumerate(tight):
            if _rest(pair) < self.shortest:
                if any(map(timeline.is_own, pair)):
                    yield self._too_short(pair, timeline)
            elif self.shortened:
                yield from self._too_often(self.shortened, tight[: number + 1], timeline)

    def _too_short(self, pair: Pair, timeline: Timeline) -> Violation:
        message = _(
            "Only %(found)s of rest between %(before)s and %(after)s; it must be %(allowed)s."
        ) % (_facts(pair, timeline) | {"allowed": words.hours(self.minutes)})
        days = (duty.day for duty in pair)
        return self._violation(days, _rest(pair), self.minutes, message, unit=60)

    def _too_often(
        self, exception: Shortening, tight: list[Pair], timeline: Timeline
    ) -> Iterator[Violation]:
        """Judges the last of these rests. A rest is on the day of the duty that ends it."""
        last = tight[-1]
        if _rest(last) >= self.minutes:
            return
        recent = [pair for pair in tight if last[1].day - pair[1].day < exception.days]
        shortened = [pair for pair in recent if _rest(pair) < self.minutes]
        count = len({after.day for _, after in shortened})
        allowed = exception.allowed(len({a.day for _, a in recent}) if exception.made_up else 0)
        duties = [duty for pair in (recent if exception.made_up else shortened) for duty in pair]
        if count > allowed and any(map(timeline.is_own, duties)):
            message = _(
                "Only %(found)s of rest between %(before)s and %(after)s. Rest under %(usual)s is "
                "allowed %(allowed)d× in these %(days)s, and this makes %(count)d."
            ) % (
                _facts(last, timeline)
                | {"usual": words.hours(self.minutes), "days": words.days(exception.days)}
                | {"allowed": allowed, "count": count}
            )
            days = dict.fromkeys(duty.day for pair in shortened for duty in pair)
            yield self._violation(days, count, allowed, message)

    def describe(self, names: Names) -> str:
        facts = {"time": words.hours(self.minutes)}
        if self.after:
            facts["night"] = self.after.qualified(_("a night"))
            sentence = _("At least %(time)s of rest after %(night)s.") % facts
        else:
            sentence = _("At least %(time)s of rest between shifts.") % facts
        return f"{sentence} {self.shortened.describe()}" if self.shortened else sentence


def _rest(pair: Pair) -> int:
    return pair[1].start - pair[0].end


def _facts(pair: Pair, timeline: Timeline) -> dict[str, object]:
    before, after = map(timeline.label, pair)
    return {"found": words.hours(_rest(pair)), "before": before, "after": after}


@dataclass(frozen=True, kw_only=True)
class Spread:
    """So many minutes of rest in `days` × 24 h, in parts of at least `part`."""

    minutes: int
    days: int
    part: int


@dataclass(frozen=True, kw_only=True)
class WeeklyRest(BaseRule):
    """An unbroken rest within `days` × 24 h, or else the rest that `otherwise` asks for.

    The time runs from the first duty after each long rest. What is not yet known counts as rest.
    """

    kind: Literal["weekly-rest"] = "weekly-rest"
    minutes: int
    days: int = 7
    otherwise: Spread | None = None

    @property
    def ways(self) -> tuple[Spread, Spread]:
        usual = Spread(minutes=self.minutes, days=self.days, part=self.minutes)
        return usual, self.otherwise or usual

    @property
    def long_rest(self) -> int:
        return min(way.part for way in self.ways)

    @property
    def can_be_should(self) -> bool:
        return False

    @property
    def reach(self) -> int:
        return 2 * max(way.days for way in self.ways)

    def violations(self, timeline: Timeline) -> Iterator[Violation]:
        duties = timeline.near(self.reach)
        # For each duty that leaves too little rest, where the earliest such stretch starts.
        too_much: dict[int, int] = {}
        for first, duty in enumerate(duties):
            if first == 0 or duty.start - duties[first - 1].end >= self.long_rest:
                for last in self._too_much(duties, first):
                    if any(map(timeline.is_own, duties[first : last + 1])):
                        too_much.setdefault(last, first)
        for first, lasts in groupby(sorted(too_much), key=too_much.__getitem__):
            yield self._too_little(duties[first : max(lasts) + 1], timeline)

    def _too_much(self, duties: list[Duty], first: int) -> Iterator[int]:
        """The duties after which neither way is open to the stretch that `first` begins."""
        ends = [duties[first].start + way.days * DAY for way in self.ways]
        rested, unbroken = [0, 0], True
        for last in range(first, len(duties)):
            if last > first:
                since, until = duties[last - 1].end, duties[last].start
                unbroken &= until - since < self.long_rest
                rested = self._with_rest(rested, since, until, ends)
                if self._is_enough(rested) or (not unbroken and until >= max(ends)):
                    return
            if not self._is_enough(self._with_rest(rested, duties[last].end, max(ends), ends)):
                yield last

    def _with_rest(self, rested: list[int], since: int, until: int, ends: list[int]) -> list[int]:
        parts = (min(until, end) - since for end in ends)
        ways = zip(self.ways, rested, parts, strict=True)
        return [so_far + (part if part >= way.part else 0) for way, so_far, part in ways]

    def _is_enough(self, rested: list[int]) -> bool:
        return any(so_far >= way.minutes for way, so_far in zip(self.ways, rested, strict=True))

    def _too_little(self, duties: list[Duty], timeline: Timeline) -> Violation:
        longest = max(map(_rest, pairwise(duties)), default=0)
        message = _("Too little weekly rest in %(when)s: the longest is %(found)s. %(rule)s") % {
            "when": timeline.calendar.label(duties[0].day, duties[-1].day),
            "found": words.hours(longest),
            "rule": self.describe(timeline.names),
        }
        return self._violation((duty.day for duty in duties), longest, self.minutes, message)

    def describe(self, names: Names) -> str:
        facts = {"time": words.hours(self.minutes), "days": words.days(self.days)}
        if self.otherwise is None:
            return _("At least %(time)s of unbroken rest in %(days)s.") % facts
        return _(
            "At least %(time)s of unbroken rest in %(days)s, "
            "or %(total)s in %(longer)s in parts of %(part)s or more."
        ) % (
            facts
            | {
                "total": words.hours(self.otherwise.minutes),
                "longer": words.days(self.otherwise.days),
                "part": words.hours(self.otherwise.part),
            }
        )
