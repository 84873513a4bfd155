"""Which of a grid's columns names the employee, and which day each of the others is."""

import re
from collections.abc import Sequence
from datetime import date

from solver.calendar import Calendar
from solver.formats.dates import DateOrder, date_readings, weekdays_named, words_for
from solver.formats.errors import InputError, quoted
from solver.formats.text import fold
from solver.words import _

_EMPLOYEE_TITLES = (
    *("employee", "employee id", "id", "name", "employee name", "full name", "staff", "person"),
    *("nurse", "naam", "medewerker", "werknemer", "mitarbeiter", "mitarbeiterin"),
)
_DAY_NUMBER = re.compile(r"(?:(?:day|dag|tag|d)[ _-]?)?([0-9]{1,4})(?:[.,]0*)?")
_WITH_WEEKDAY = re.compile(r"([a-z]+)[.,]? ?([0-9]{1,2})\.?|([0-9]{1,2})\.? ?([a-z]+)\.?")


def is_header(cells: Sequence[str], calendar: Calendar) -> bool:
    """A title above the header may hold a date or two as well."""
    days = sum(is_day(cell, calendar) for cell in cells)
    return days >= min(calendar.days, 7) or (days > 0 and bool(named_columns(cells)))


def employee_column(titles: Sequence[str], calendar: Calendar) -> int:
    """The column with a usual title, or else the one before the days, whatever it is called."""
    for column in named_columns(titles):
        return column
    first_day = next(column for column, title in enumerate(titles) if is_day(title, calendar))
    if first_day == 0:
        raise InputError(_("The header has no column called 'employee'."))
    return first_day - 1


def day_columns(titles: Sequence[str], calendar: Calendar) -> list[int]:
    """The column of each day. The period tells whether a date opens with its day or its month."""
    found = {at: title for at, title in enumerate(titles) if is_day(title, calendar)}
    days = {calendar.date_of(day): day for day in range(calendar.days)}
    if len(found) == len(days) and all(map(_is_day_of_month, found.values(), days)):
        return list(found)

    def read(order: DateOrder) -> list[int]:
        return [_day(title, order, calendar, days) for title in found.values()]

    best = max(map(read, DateOrder), key=lambda each: len(set(each) & set(days.values())))
    columns: dict[int, int] = {}
    for (column, title), day in zip(found.items(), best, strict=True):
        if day not in calendar and not _DAY_NUMBER.fullmatch(fold(title)):
            cause = _("The header has %(day)s, but the period is from %(first)s to %(last)s.")
            first, last = words_for(min(days)), words_for(max(days))
            raise InputError(cause % {"day": quoted(title), "first": first, "last": last})
        if day not in calendar:
            cause = _("The header has day %(day)s, but the period has days 1 to %(days)d.")
            raise InputError(cause % {"day": title, "days": calendar.days})
        if columns.setdefault(day, column) != column:
            raise InputError(_("The header has day %(day)s twice.") % {"day": title})
    for day in range(calendar.days):
        if day not in columns:
            cause = _("The header lacks day %(day)d; the period has days 1 to %(days)d.")
            raise InputError(cause % {"day": day + 1, "days": calendar.days})
    return [columns[day] for day in range(calendar.days)]


def are_weekdays(cells: Sequence[str], calendar: Calendar) -> bool:
    """Whether a row only names the weekday of each day, as the second line of a header does."""
    return all(
        cell and calendar.date_of(day).weekday() in weekdays_named(cell, shortest=1)
        for day, cell in enumerate(cells)
    )


def named_columns(titles: Sequence[str]) -> list[int]:
    folded = [fold(title.replace("_", " ")) for title in titles]
    return [folded.index(word) for word in _EMPLOYEE_TITLES if word in folded]


def is_day(title: str, calendar: Calendar) -> bool:
    if len(title) > 40 or not any(map(str.isdigit, title)):
        return False
    return bool(_DAY_NUMBER.fullmatch(fold(title)) or _weekday_and_day(title)[0]) or any(
        map(date_readings, _with_years(title, calendar))
    )


def _with_years(title: str, calendar: Calendar) -> list[str]:
    years = range(calendar.start.year, calendar.date_of(calendar.days - 1).year + 1)
    return [title] if date_readings(title) else [f"{title} {year}" for year in years]


def _weekday_and_day(title: str) -> tuple[list[int], int]:
    found = _WITH_WEEKDAY.fullmatch(fold(title))
    return (weekdays_named(found[1] or found[4]), int(found[2] or found[3])) if found else ([], 0)


def _is_day_of_month(title: str, day: date) -> bool:
    weekdays, number = _weekday_and_day(title)
    return title.lstrip("0") == str(day.day) or (number == day.day and day.weekday() in weekdays)


def _day(title: str, order: DateOrder, calendar: Calendar, days: dict[date, int]) -> int:
    if number := _DAY_NUMBER.fullmatch(fold(title)):
        return int(number[1]) - 1
    readings = (date_readings(each).get(order) for each in _with_years(title, calendar))
    return next((days[each] for each in readings if each in days), -1)
