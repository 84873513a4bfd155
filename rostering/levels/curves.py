"""The need and the cover of a day, as step curves with a table behind them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from django.utils.formats import time_format
from django.utils.translation import gettext as _

from rostering.display.chart import Chart, Point, Series, line_chart
from rostering.levels.cover import activity_name, minutes_short, slot_of, slots_by_day, times_of
from rostering.levels.stretches import Stretch, time_of
from solver import Problem
from solver.design.duties import slot_start


@dataclass(frozen=True)
class Curve:
    name: str
    chart: Chart
    rows: list[tuple[str, int, int]]
    """The times, how many are wanted, and how many work."""
    minutes_short: int


@dataclass(frozen=True)
class CoverDay:
    days: list[tuple[date, bool]]
    """All of the period's, each with whether it is short."""
    date: date
    curves: list[Curve]


def need_chart(stretches: Sequence[Stretch]) -> Chart:
    points = _steps(stretches)
    hours = range(-(-stretches[0].start // 60) * 60, stretches[-1].end + 1, 60)
    labels = [(minute, time_format(time_of(minute))) for minute in hours]
    return line_chart([Series(_("People needed"), points)], labels)


def cover_on(problem: Problem, staffed: Mapping[str, int], day: int | None) -> CoverDay:
    """Without a day, the first that is short."""
    calendar, short = problem.calendar, minutes_short(problem, staffed)
    short_days = {each for each, _skill in +short}
    if day is None or day not in calendar:
        day = min(short_days, default=0)
    lines = {key[1]: slots for key, slots in slots_by_day(problem).items() if key[0] == day}
    # The same hours for every skill, so that the curves can be compared.
    busy = [
        slot_start(each)
        for slots in lines.values()
        for each in slots
        if each.wanted or staffed[each.id]
    ]
    curves = []
    for skill, slots in lines.items():
        if not any(each.wanted or staffed[each.id] for each in slots):
            continue
        slots = [each for each in slots if min(busy) <= slot_start(each) <= max(busy)]
        need, cover, rows = [], [], []
        for (wanted, present), alike in groupby(slots, lambda s: (s.wanted, staffed[s.id])):
            run = list(alike)
            span = slot_start(run[0]), slot_start(run[-1]) + slot_of(problem)
            need.append(Stretch(*span, wanted))
            cover.append(Stretch(*span, present))
            rows += [(times_of(problem, run), wanted, present)] if wanted or present else []
        moments = ((at, calendar.moment(at)) for at in map(slot_start, slots))
        labels = [(at, time_format(moment)) for at, moment in moments if not moment.minute]
        series = [
            Series(_("People at work"), _steps(cover)),
            Series(_("People needed"), _steps(need), "reference"),
        ]
        name = activity_name(problem.names, skill)
        curves.append(Curve(name, line_chart(series, labels), rows, short[day, skill]))
    days = [(calendar.date_of(each), each in short_days) for each in range(problem.days)]
    return CoverDay(days, calendar.date_of(day), curves)


def _steps(stretches: Sequence[Stretch]) -> list[Point]:
    """From nobody to nobody, and down to nobody wherever the stretches do not join."""
    points: list[Point] = []
    for start, end, wanted in stretches:
        if points and points[-1][0] == start:
            points.pop()
        else:
            points.append((start, 0))
        points += [(start, wanted), (end, wanted), (end, 0)]
    return points
