"""The figures in a pack's rule, what to call them, and which way each is stricter."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from django.utils.translation import gettext as _

from solver.rules import (
    DaysOffTogether,
    Either,
    FreeSundays,
    Length,
    Night,
    NightSeries,
    Rest,
    RestAfterNights,
    Rule,
    Run,
    Total,
    Weekends,
    WeeklyRest,
    Window,
)

Unit = Literal["hours", "count", "clock"]
MORE, LESS, NEITHER = 1, -1, 0


@dataclass(frozen=True)
class Figure:
    path: str
    """Its place in the rule, such as `shortened.times`."""
    label: str
    stricter: int
    unit: Unit = "count"

    def of(self, rule: Rule) -> Any:
        value: Any = rule
        for name in self.path.split("."):
            value = getattr(value, name, None)
        return value

    def set(self, rule: Rule, value: object) -> Rule:
        return _with(rule, self.path, value)


def figures_of(rule: Rule) -> list[Figure]:
    return [figure for figure in _possible_figures(rule) if figure.of(rule) is not None]


def exception_in(rule: Rule) -> str:
    """The path of the counted exception or the alternative, if the rule has one."""
    return next((each for each in ("shortened", "otherwise", "one") if getattr(rule, each, "")), "")


def without_exception(rule: Rule) -> Rule:
    if isinstance(rule, Either):
        return replace(rule.other, id=rule.id, source=rule.source)
    return _with(rule, part, None) if (part := exception_in(rule)) else rule


def is_as_strict(rule: Rule, law: Rule) -> bool:
    """Whether whatever keeps `rule` keeps `law`. When that is in doubt, it does not."""
    if not exception_in(rule):
        law = without_exception(law)
    if type(rule) is not type(law):
        return False
    if rule.weight is not None and (law.weight is None or rule.weight < law.weight):
        return False
    for figure in figures_of(law):
        ours, theirs = figure.of(rule), figure.of(law)
        if ours is None or (ours != theirs and (1 if ours > theirs else -1) != figure.stricter):
            return False
        law = figure.set(law, ours)
    return replace(law, id=rule.id, source=rule.source, weight=rule.weight) == rule


def _with(holder: Any, path: str, value: object) -> Any:
    name, _dot, deeper = path.partition(".")
    holder = replace(
        holder, **{name: _with(getattr(holder, name), deeper, value) if deeper else value}
    )
    if isinstance(holder, Either):  # its two totals share a window
        return replace(holder, one=replace(holder.one, window=holder.other.window))
    return holder


def _possible_figures(rule: Rule) -> Iterator[Figure]:
    ends_a_series = _("A series ends with this many hours of rest")
    match rule:
        case Rest():
            yield from _rest(rule)
        case WeeklyRest():
            yield Figure("minutes", _("At least this many hours of unbroken rest"), MORE, "hours")
            yield Figure("days", _("In this many days"), LESS)
            yield Figure("otherwise.minutes", _("Or this many hours in all"), MORE, "hours")
            yield Figure("otherwise.days", _("In this many days"), LESS)
            yield Figure("otherwise.part", _("In parts of at least this many hours"), MORE, "hours")
        case Length():
            yield Figure("most", _("At most this many hours"), LESS, "hours")
            yield from _nights("night", rule.night)
        case Total():
            yield from _total(rule, "")
        case Either():
            yield from _total(rule.other, "other.")
            if rule.one.of == "minutes":
                yield Figure("one.most", _("Only with more than this many hours"), LESS, "hours")
            elif rule.one.night:
                yield Figure("one.most", _("Only with more than this many nights"), LESS)
            else:
                yield Figure("one.most", _("Only with more than this many shifts"), LESS)
        case NightSeries():
            yield Figure("most", _("At most this many shifts in a row"), LESS)
            yield Figure("apart", ends_a_series, MORE, "hours")
        case RestAfterNights():
            yield Figure("minutes", _("At least this many hours of rest"), MORE, "hours")
            yield Figure("nights", _("After this many nights in a row, or more"), LESS)
            yield Figure("apart", ends_a_series, NEITHER, "hours")
        case Run():
            yield Figure("least", _("At least this many days"), MORE)
            yield Figure("most", _("At most this many days"), LESS)
        case Weekends():
            yield Figure("most", _("At most this many weekends"), LESS)
            yield from _window("window", rule.window, MORE)
        case FreeSundays():
            yield Figure("least", _("At least this many free Sundays"), MORE)
            yield Figure("weeks", _("In any so many weeks in a row"), LESS)
        case DaysOffTogether():
            yield Figure("days", _("This many days off in a row"), MORE)


def _rest(rule: Rest) -> Iterator[Figure]:
    yield Figure("minutes", _("At least this many hours of rest"), MORE, "hours")
    yield from _nights("after", rule.after)
    yield Figure("shortened.minutes", _("It may be as short as this many hours"), MORE, "hours")
    yield Figure("shortened.times", _("At most this many times"), LESS)
    yield Figure("shortened.made_up", _("If another rest has this many hours"), MORE, "hours")
    is_made_up = rule.shortened and rule.shortened.made_up
    yield Figure("shortened.days", _("In this many days"), LESS if is_made_up else MORE)


def _total(rule: Total, prefix: str) -> Iterator[Figure]:
    unit: Unit = "hours" if rule.of == "minutes" else "count"
    if rule.of == "minutes":
        least, most = _("At least this many hours"), _("At most this many hours")
    elif rule.night:
        least, most = _("At least this many nights"), _("At most this many nights")
    else:
        least, most = _("At least this many shifts"), _("At most this many shifts")
    yield Figure(prefix + "least", least, MORE, unit)
    yield Figure(prefix + "most", most, LESS, unit)
    yield from _window(prefix + "window", rule.window, MORE if rule.least is None else NEITHER)
    if rule.least is None:
        yield from _nights(prefix + "night", rule.night)


def _window(path: str, window: Window, stricter: int) -> Iterator[Figure]:
    if window.per == "week":
        yield Figure(f"{path}.length", _("In any so many weeks in a row"), stricter)
    elif window.per == "day":
        yield Figure(f"{path}.length", _("In any so many days in a row"), stricter)


def _nights(path: str, night: Night | None) -> Iterator[Figure]:
    if night:
        yield Figure(f"{path}.longer_than", _("For nights of over this many hours"), LESS, "hours")
        yield Figure(f"{path}.up_to", _("For nights of up to this many hours"), MORE, "hours")
        yield Figure(f"{path}.ends_after", _("For nights that end after"), LESS, "clock")
