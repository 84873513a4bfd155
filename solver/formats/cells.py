"""Numbers, hours and shares, as people type them. Dates and times have their modules.

Each reader takes a cell's text, and raises `InputError` with a cause that quotes it. An empty cell
is an error too, so see to a default first. `1.234` is refused, unless its column tells which mark
is the decimal one:

    mark = decimal_mark(columns.cell(line, "hours") for line in table.rows)
    minutes = parse_minutes(columns.cell(line, "hours"), mark)
"""

import re
from collections.abc import Iterable

from solver.formats.errors import InputError, quoted
from solver.formats.text import fold
from solver.formats.times import UNITS
from solver.words import _

_LONGEST = 40
_SPELLINGS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{other}' ]\d{{3}})+)(?:[{mark}]\d*)?|[{mark}]\d+)"
        r"(?:e[+-]?\d\d?)?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
_CLOCKED = re.compile(r"(\d{1,5})(?::| ?[hu] ?)([0-5]\d)(?::00)? ?(?:m|min|h|u|uur|std)?", re.ASCII)
_WEEKLY = re.compile(r" ?(?:/|per |a |pro |p/)(?:w|wk|week|woche)\.?$")
_WITH_UNIT = re.compile(r"(.*?) ?([a-z]*)\.?")


def decimal_mark(cells: Iterable[str]) -> str:
    """The point or the comma, if a column's numbers show one and not the other. Else empty."""
    numbers = (re.sub(r"[^\d.,]", "", cell).rstrip(".") for cell in set(cells))
    marks = {mark for each in map(_readings, numbers) if len(each) == 1 for mark in each}
    return marks.pop() if len(marks) == 1 else ""


def parse_number(cell: str, mark: str = "") -> float:
    """`7.5`, `7,5`, `1 234,5` or `1,234.5`."""
    if (number := _number(cell, cell, mark)) is None:
        raise InputError(_("%(cell)s is not a number.") % {"cell": quoted(cell)})
    return number


def parse_whole(cell: str, mark: str = "") -> int:
    """`3`, `3.0` or `3,00`."""
    if not (number := parse_number(cell, mark)).is_integer():
        raise InputError(_("%(cell)s is not a whole number.") % {"cell": quoted(cell)})
    return int(number)


def parse_minutes(cell: str, mark: str = "") -> int:
    """An amount of hours, such as `32`, `32,5`, `32 h`, `32:30` or `32 uur per week`."""
    text = _WEEKLY.sub("", fold(cell[: _LONGEST + 1]))
    if clocked := _CLOCKED.fullmatch(text):
        return 60 * int(clocked[1]) + int(clocked[2])
    if (found := _WITH_UNIT.fullmatch(text)) and (size := UNITS.get(found[2] or "h")):
        number = _number(found[1], cell, mark)
        if number is not None and number >= 0:
            return round(number * size)
    cause = _("%(cell)s is not a number of hours. Write it as 32, 32.5 or 32:30.")
    raise InputError(cause % {"cell": quoted(cell)})


def parse_share(cell: str, mark: str = "") -> float:
    """0.8 for `80%`, `0,8` or `80`. Without its sign, a number over 2 is a percentage."""
    text = fold(cell).removesuffix("fte")
    if (number := _number(text.removesuffix("%"), cell, mark)) is None or number < 0:
        cause = _("%(cell)s is not a share. Write it as 80%% or 0.8.")
        raise InputError(cause % {"cell": quoted(cell)})
    return number / 100 if text.endswith("%") or number > 2 else number


def _number(text: str, cell: str, mark: str) -> float | None:
    readings = _readings(text)
    if mark in readings:
        return readings[mark]
    if len(set(readings.values())) > 1:
        large = max(readings.values(), key=abs)
        cause = _("%(cell)s is unclear. Write %(large)d, or add a 0 if it has decimals.")
        raise InputError(cause % {"cell": quoted(cell), "large": large})
    return next(iter(readings.values()), None)


def _readings(text: str) -> dict[str, float]:
    """The number, for each decimal mark with which it is one."""
    text = fold(text).replace("−", "-") if len(text) <= _LONGEST else ""
    return {
        mark: float(re.sub(rf"[^\de+{mark}-]", "", text).replace(",", "."))
        for mark, spelling in _SPELLINGS.items()
        if spelling.fullmatch(text)
    }
