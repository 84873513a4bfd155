"""Reading what a table of demand says of a shift: its name, letter, times and break."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import time

from django.utils.translation import gettext as _

from rostering.imports.sheet import Sheet
from solver.formats import InputError
from solver.formats.columns import Columns, Remark
from solver.formats.errors import quoted
from solver.formats.table import Line
from solver.formats.times import parse_length, parse_time_of_day, unit_in

_TIME = r"\d\d?(?:[:.hu]?\d\d)?(?: ?[ap]\.?m\.?)?"
SPAN = re.compile(rf"\(?\b({_TIME}) ?(?:[-–—]|to|tot|bis) ?({_TIME})\)?$", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class Shift:
    """As a table describes it."""

    name: str
    code: str = ""
    times: tuple[time, time] | None = None
    break_minutes: int | None = None


def shifts_in(sheet: Sheet) -> Iterator[tuple[Line, Shift, Remark]]:
    """A row without a shift has that of the row above, as merged cells leave it."""
    field, shift = "shift" if sheet.has("shift") else "code", None
    for line in sheet.rows:
        if name := sheet.text(line, "shift") or sheet.text(line, "code"):
            shift = _described(sheet, line, shift_named(name))
        if shift:
            yield line, shift, sheet.columns.remark(line, field, "")
        else:
            sheet.fault(line, field, _("This row names no shift."))


def shift_named(text: str) -> Shift:
    """ "Early", or "Early (07:00-15:30)"."""
    with suppress(InputError):
        if found := SPAN.search(text[:100]):
            return Shift(name=text[: found.start()].strip(" :,-") or text, times=_span(found[0]))
    return Shift(name=text)


def _described(sheet: Sheet, line: Line, shift: Shift) -> Shift:
    starts, ends = (sheet.read(line, field, _time) for field in ("starts", "ends"))
    if (starts is None) != (ends is None) and sheet.is_sound(line):
        sheet.fault(line, "ends" if starts else "starts", _("Give both times, or neither."))
    times = (starts, ends) if starts and ends else sheet.read(line, "times", _span)
    unpaid = sheet.read(line, "break", lambda cell: _break(cell, sheet.columns))
    code = sheet.text(line, "code")
    return replace(shift, code=code, times=times or shift.times, break_minutes=unpaid)


def _break(cell: str, columns: Columns) -> int:
    is_small = re.fullmatch(r"[0-4]?(?:[.,]\d+)?", cell)
    return parse_length(cell, unit_in(columns.title("break")) or (60 if is_small else 1))


def _span(cell: str) -> tuple[time, time]:
    if found := SPAN.fullmatch(cell[:100]):
        return _time(found[1]), _time(found[2])
    raise InputError(_("Write the times as 07:00-15:30, not as %(cell)s.") % {"cell": quoted(cell)})


def _time(cell: str) -> time:
    hour, minute = divmod(parse_time_of_day(cell), 60)
    return time(hour % 24, minute)
