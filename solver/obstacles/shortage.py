"""Something that no legal roster can give, and the words for its days."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from solver import words
from solver.calendar import Calendar
from solver.rules.base import Statement
from solver.words import _
from solver.work import Names

Kind = Literal["skill", "barred", "shift", "day", "presence", "hours", "capped", "weekends"]

MOST_DATES = 3


@dataclass(frozen=True, kw_only=True)
class Shortage:
    kind: Kind
    message: str
    needed: int
    available: int
    """At best. People on a day; for the whole period minutes, shifts or weekends."""
    days: tuple[int, ...] = ()
    """Empty where it is about the period as a whole."""
    demands: tuple[str, ...] = ()
    """Every legal roster leaves one of these short. A rule on presence has none."""


def on_days(calendar: Calendar, days: Sequence[int]) -> str:
    if len(days) == calendar.days > 1:
        return _("every day")
    if len(days) > 1 and list(days) == list(range(days[0] % 7, calendar.days, 7)):
        return _("every %(weekday)s") % {"weekday": words.weekday(calendar.weekday(days[0]))}
    dates = [calendar.label(day) for day in days]
    if len(days) <= MOST_DATES:
        return _("on %(dates)s") % {"dates": all_of(dates)}
    facts = {"days": words.days(len(days)), "first": dates[0], "last": dates[-1]}
    return _("on %(days)s between %(first)s and %(last)s") % facts


def all_of(names: Sequence[str]) -> str:
    *others, last = names
    if not others:
        return last
    return _("%(others)s and %(last)s") % {"others": ", ".join(others), "last": last}


def cited(rule: Statement, names: Names) -> str:
    sentence = rule.describe(names)
    return f"{sentence} ({rule.source})" if rule.source else sentence
