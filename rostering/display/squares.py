"""The days of a calendar page as HTML. A tap changes one or two, so each is rendered once."""

from datetime import date
from functools import lru_cache
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.formats import time_format
from django.utils.safestring import SafeString

from accounts.locale import Reading, reading
from rostering.display.month import Month
from rostering.periods.models import Period


class Square(NamedTuple):
    """All that the template may show. It holds no model, which could change behind it."""

    reading: Reading
    page: str
    team: int
    period: int
    is_unplanned: bool
    number: int
    date: date
    is_first: bool
    holiday: str
    marks: frozenset[str]
    shift: str
    mark: str
    colour: str
    ends: str
    absence: str
    absence_kind: str


def squares_of(
    month: Month, period: Period, holidays: dict[date, str], page: str, is_unplanned: bool
) -> SafeString:
    shared = (reading(), page, period.team_id, period.pk, is_unplanned)
    squares: list[str] = []
    for day in month.days:
        shift, absence = day.shift, day.absence
        square = Square(
            *shared,
            number=day.index,
            date=day.date,
            is_first=not squares,
            holiday=holidays.get(day.date, ""),
            marks=day.marks,
            shift=str(shift or ""),
            mark=shift.mark if shift else "",
            colour=shift.colour if shift else "",
            ends=time_format(shift.ends) if shift and shift.is_designed else "",
            absence=absence.get_kind_display() if absence else "",
            absence_kind=absence.kind if absence else "",
        )
        squares.append(_html(square))
    return SafeString("".join(squares))


@lru_cache(maxsize=20_000)
def _html(square: Square) -> str:
    return render_to_string("rostering/month_day.html", {"day": square})
