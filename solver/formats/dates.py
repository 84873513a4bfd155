"""Dates, however they are spelled. Which number is the day is for the whole table to settle.

    dates = {columns.cell(line, "from"): line.number for line in reversed(table.rows)}
    order = chosen or settle_order(dates)  # raises AmbiguousDates: ask, and come back with `chosen`
    day = parse_date(columns.cell(line, "from"), order)

Give `settle_order` the cells of every column of dates together.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from datetime import date, timedelta
from enum import StrEnum
from functools import lru_cache

from solver import words
from solver.formats.errors import InputError, quoted
from solver.formats.text import unaccented
from solver.words import _

YEARS = range(1970, 2100)
SPREADSHEET_EPOCH = date(1899, 12, 30)

# English, Dutch, German and French. A name may be cut short.
_MONTHS = (
    "january januari januar janvier",
    "february februari februar fevrier",
    "march maart mrt marz maerz mrz mars",
    "april avril",
    "may mei mai",
    "june juni juin",
    "july juli juillet",
    "august augustus aout",
    "september septembre",
    "october oktober octobre",
    "november novembre",
    "december dezember decembre",
)
_WEEKDAYS = (
    "monday maandag montag lundi",
    "tuesday dinsdag dienstag mardi",
    "wednesday woensdag mittwoch mercredi",
    "thursday donderdag donnerstag jeudi",
    "friday vrijdag freitag vendredi",
    "saturday zaterdag samstag samedi",
    "sunday zondag sonntag dimanche",
)
_FILLER = re.compile(r"(?<=[0-9])(?:st|nd|rd|th|er)\b|\b(?:of|the|den)\b|[年月日]")
_MIDNIGHT = re.compile(r"(?:,? |(?<=[0-9])t)(?:0?0:00(?::00(?:[.]0+)?)?z?|12:00(?::00)? ?am)$")
_PARTS = re.compile(r"[0-9]+|[a-z]+|[^\s,./'‐-―-]")


class DateOrder(StrEnum):
    DAY_FIRST = "day-first"
    MONTH_FIRST = "month-first"
    YEAR_FIRST = "year-first"


class AmbiguousDates(InputError):
    """The table can be read in more than one order, and its owner must say which."""

    def __init__(self, example: str, readings: Mapping[DateOrder, date], *, line: int) -> None:
        cause = _("%(date)s could be %(readings)s, and nothing in the table says which.") % {
            "date": quoted(example),
            "readings": words.one_of(dict.fromkeys(map(words_for, readings.values()))),
        }
        super().__init__(cause, line=line)
        self.example = example
        self.readings = readings


def words_for(day: date) -> str:
    return f"{words.day(day)} {day.year}"


def settle_order(dates: Mapping[str, int]) -> DateOrder:
    """The order in which most of the cells are dates. Each cell comes with its line."""
    doubtful = in_doubt(dict(sorted(dates.items(), key=lambda each: each[1])))
    misfits = {
        order: sum(order not in date_readings(text) for text in doubtful)
        for order in possible_orders(doubtful)
    }
    orders = [order for order, count in misfits.items() if count == min(misfits.values())]
    require_one(orders, doubtful)
    return orders[0]


def in_doubt(dates: Mapping[str, int]) -> dict[str, int]:
    """Those that read differently in some order."""
    return {
        text: line
        for text, line in dates.items()
        if len({date_readings(text).get(order) for order in DateOrder}) > 1
    }


def possible_orders(dates: Collection[str]) -> list[DateOrder]:
    if not dates:
        return [DateOrder.DAY_FIRST]

    def spread(order: DateOrder) -> timedelta:
        days = [date_readings(text).get(order) for text in dates]
        known = [day for day in days if day]
        return max(known) - min(known) if len(known) == len(days) else timedelta.max

    # Most short dates can also be read year first, as days that lie years apart.
    usual = [DateOrder.DAY_FIRST, DateOrder.MONTH_FIRST]
    is_closer = spread(DateOrder.YEAR_FIRST) < min(map(spread, usual))
    return [*usual, DateOrder.YEAR_FIRST] if is_closer else usual


def require_one(orders: Sequence[DateOrder], dates: Mapping[str, int]) -> None:
    for text, line in dates.items():
        readings = {each: day for each, day in date_readings(text).items() if each in orders}
        if len(set(readings.values())) > 1:
            raise AmbiguousDates(text, readings, line=line)


def parse_date(text: str, order: DateOrder) -> date:
    """`order` counts only for a date of three numbers that does not open with a full year."""
    readings = date_readings(text)
    if order in readings:
        return readings[order]
    if not readings:
        cause = _("%(cell)s is not a date from %(first)d to %(last)d. Write it as 2027-06-30.")
        raise InputError(cause % {"cell": quoted(text), "first": YEARS[0], "last": YEARS[-1]})
    cause = {
        DateOrder.DAY_FIRST: _("%(cell)s is not a date when the day comes first."),
        DateOrder.MONTH_FIRST: _("%(cell)s is not a date when the month comes first."),
        DateOrder.YEAR_FIRST: _("%(cell)s is not a date when the year comes first."),
    }[order]
    raise InputError(cause % {"cell": quoted(text)})


@lru_cache(maxsize=1 << 13)
def date_readings(text: str) -> Mapping[DateOrder, date]:
    """The date in each order that makes one. A weekday's name must agree with it."""
    parts = _PARTS.findall(_FILLER.sub(" ", _MIDNIGHT.sub("", unaccented(text[:100]))))
    if len(parts) == 2 and not parts[1].strip("0"):
        parts.pop()  # a serial number with decimals
    weekdays = list(range(7))
    if len(parts) == 4:
        weekdays = _named(parts.pop(0 if _named(parts[0], _WEEKDAYS, 2) else -1), _WEEKDAYS, 2)
    readings = {}
    for order in DateOrder:
        with suppress(ValueError):
            day = _date(parts, order)
            if day.year in YEARS and day.weekday() in weekdays:
                readings[order] = day
    return readings


def weekdays_named(word: str, shortest: int = 2) -> list[int]:
    """Those whose name, in any of the languages, opens like this. Monday is 0."""
    return _named(unaccented(word).rstrip("."), _WEEKDAYS, shortest)


def weekday_named(word: str) -> int | None:
    """0 for Monday, Mon or Mo. A short form that two languages share is the first one's."""
    word = unaccented(word).rstrip(".")
    for language in zip(*map(str.split, _WEEKDAYS), strict=True):
        for weekday, name in enumerate(language):
            if len(word) > 1 and f"{name}s".startswith(word):
                return weekday
    return None


def _date(parts: list[str], order: DateOrder) -> date:
    match parts:
        case [serial] if len(serial) == 5:
            return SPREADSHEET_EPOCH + timedelta(days=int(serial))
        case [compact] if len(compact) == 8:
            year, month, day = compact[:4], compact[4:6], compact[6:]
        case [year, month, day] if len(year) == 4 and year.isdigit():
            pass
        case [month, day, year] if month.isalpha():
            pass
        case [day, month, year] if month.isalpha() or order == DateOrder.DAY_FIRST:
            pass
        case [month, day, year] if order == DateOrder.MONTH_FIRST:
            pass
        case [year, month, day]:
            pass
        case _:
            raise ValueError(parts)
    if len(year) not in (2, 4) or len(day) > 2 or (month.isdigit() and len(month) > 2):
        raise ValueError(parts)
    named = _named(month, _MONTHS, 3)
    number = named[0] + 1 if len(named) == 1 else int(month)
    return date(int(year) + 2000 * (len(year) == 2), number, int(day))


def _named(word: str, names: tuple[str, ...], shortest: int) -> list[int]:
    found = [at for at, spellings in enumerate(names) if f" {word}" in f" {spellings}"]
    return found if len(word) >= shortest else []
