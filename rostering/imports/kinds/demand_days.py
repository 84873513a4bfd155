"""Which days a demand's title or cell stands for."""

import re
from collections.abc import Sequence

from rostering.demand.models import HOLIDAY
from solver.formats.dates import weekday_named
from solver.formats.text import unaccented

_GROUPS = {
    "weekdays, weekday, working days, werkdagen, doordeweeks, werktags": range(5),
    "weekend, weekends, wochenende": range(5, 7),
    "every day, daily, all, all days, elke dag, dagelijks, taglich": range(7),
    "holiday, holidays, public holiday, public holidays, bank holiday, bank holidays, feestdag, "
    "feestdagen, feiertag, feiertage": [HOLIDAY],
}
_BY_NAME = {name: list(days) for names, days in _GROUPS.items() for name in names.split(", ")}
_INITIALS = ("mtwtfss", "mdwdvzz", "mdmdfss")


def weekdays_in(text: str) -> list[int]:
    """Of "Mon", "Mon-Fri", "Sat, Sun" or "Weekend". None of them if it is anything else."""
    days = []
    for part in re.split(r" ?(?:[,&+;]|(?<! t)/| and | en ) ?", unaccented(text[:100])):
        ends = [weekday_named(each) for each in re.split(r" ?[-–] ?| (?:to|t/m|tot|bis) ", part)]
        first, last = ends[0], ends[-1]
        if part in _BY_NAME:
            days += _BY_NAME[part]
        elif first is None or last is None or len(ends) > 2:
            return []
        else:
            days += [(first + step) % 7 for step in range((last - first) % 7 + 1)]
    return days


def weekday_columns(titles: Sequence[str]) -> dict[int, list[int]]:
    """By position."""
    initials = "".join(plain if len(plain := unaccented(each)) == 1 else " " for each in titles)
    for week in _INITIALS:
        if (at := initials.find(week)) >= 0:
            return {at + weekday: [weekday] for weekday in range(7)}
    return {at: days for at, title in enumerate(titles) if (days := weekdays_in(title))}
