"""Turns the workbook on standard input into a line of JSON for each sheet.

Calamine allocates every cell up to the farthest one, and aborts if it cannot. So this is a script
that runs in a process of its own, with capped memory. To start quickly it imports none of ours.
"""

import io
import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from tempfile import NamedTemporaryFile
from typing import Any

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)


def as_text(value: object) -> str:
    match value:
        case str():
            return value
        case bool():
            return str(value).upper()
        case int() | float():
            return _number(value)
        case datetime() if value.year > 1904:
            return (value + timedelta(seconds=30)).isoformat(" ", "minutes")
        case date() if value.year > 1904:
            return value.isoformat()
        case date():
            # A time past 24:00, which is a day or so after the start of the workbook's calendar.
            epoch = date(1904, 1, 1) if value.year == 1904 else date(1899, 12, 31)
            clock = value.time() if isinstance(value, datetime) else time()
            return as_text(datetime.combine(value, clock) - datetime.combine(epoch, time()))
        case time():
            return as_text(timedelta(hours=value.hour, minutes=value.minute, seconds=value.second))
        case timedelta():
            hours, minutes = divmod(int(abs(value.total_seconds()) + 30) // 60, 60)
            return f"{'-' * (value.days < 0)}{hours:02}:{minutes:02}"
    return str(value)


def _number(value: float) -> str:
    text = f"{value:.15g}"
    whole, _point, part = text.lstrip("-").partition(".")
    # Nobody can take 1.2340 for a thousand and more.
    return text + "0" * (len(part) == 3 and len(whole) <= 3 and whole != "0")


def _rows(sheet: CalamineSheet) -> Iterator[tuple[int, list[str]]]:
    rows = sheet.to_python(skip_empty_area=False)
    # Calamine drops a time of midnight. The cells in line with it tell whether there was one.
    timed = {at for row in rows for at, value in enumerate(row) if type(value) is datetime}
    for number, row in enumerate(rows, start=1):
        if row.count("") < len(row):
            cells = list(map(as_text, row))
            for at in timed:
                if type(row[at]) is date and "-" in cells[at]:
                    cells[at] += " 00:00"
            yield number, cells


def _open(data: bytes) -> CalamineWorkbook:
    try:
        return CalamineWorkbook.from_filelike(io.BytesIO(data))
    except CalamineError:
        if b"content.xml" not in data:
            raise
    # Only by a file's name does it tell why it cannot open an ODS.
    with NamedTemporaryFile(suffix=".ods") as file:
        file.write(data)
        file.flush()
        return CalamineWorkbook.from_path(file.name)


def _send(**message: Any) -> None:
    print(json.dumps(message), flush=True)


def main(*, wanted: str, memory: int, most_rows: int, most_columns: int, most_cells: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system can
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    try:
        book = _open(sys.stdin.buffer.read())
    except PasswordError:
        _send(locked=True)
        return
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    names = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
    _send(names=names)
    if wanted:
        key = wanted.casefold().split()
        names = [each.name for each in sheets if each.name.casefold().split() == key]
    for name in names:
        sheet = book.get_sheet_by_name(name)
        height, width = (last + 1 for last in sheet.end or (-1, -1))
        if height > most_rows or width > most_columns or height * width > most_cells:
            _send(name=name, shape=(height, width))
            continue
        most_cells -= height * width
        rows = list(_rows(sheet))
        _send(name=name, shape=(height, width), rows=rows, merged=sheet.merged_cell_ranges or [])


if __name__ == "__main__":
    main(**json.loads(sys.argv[1]))
