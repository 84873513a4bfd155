"""The sheets of an XLSX, XLS or ODS file, as text. `table.parse_table` is the way in."""

import io
import json
import os
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solver.formats import limits
from solver.formats.errors import InputError, quoted
from solver.formats.sheet_marks import Corner, Marks, marks_in
from solver.words import _

_SCRIPT = Path(__file__).with_name("workbook_process.py")


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: dict[int, list[str]]
    """Those with anything in them, by their number from 1."""
    merged: list[tuple[Corner, Corner]]
    """The first and last row and column of each range, from 0."""


def read_sheets(data: bytes, *, sheet: str, most_rows: int) -> list[Sheet | InputError]:
    """The visible sheets, or else the named one. One that is refused may not be needed."""
    if data.startswith(b"PK"):
        _check_unpacked_size(data)
    messages, failure = _convert(data, sheet, most_rows)
    if not messages:
        raise failure or _damaged()
    if messages[0].get("locked"):
        raise InputError(_("The workbook has a password. Save a copy without one."))
    names = tuple(messages[0]["names"])
    sheets = [*_sheets(messages[1:], most_rows), *filter(None, [failure])]
    if sheet and not sheets:
        cause = _("There is no sheet %(name)s. The sheets are %(names)s.")
        raise InputError(cause % {"name": quoted(sheet), "names": ", ".join(map(quoted, names))})
    return sheets


def complete(sheet: Sheet, data: bytes, *, header: int) -> Marks:
    """Put in the error cells, and give merged cells under the `header` row their shared value."""
    try:
        marks = marks_in(data, sheet.name)
    except Exception as error:  # zip, XML and XLS readers each fail in many ways of their own
        raise _damaged() from error
    width = len(sheet.rows[header])
    for (row, column), text in marks.errors.items():
        if row >= header and column < width:
            sheet.rows.setdefault(row + 1, [""] * width)[column] = text
    margin = next(at for at, title in enumerate(sheet.rows[header]) if title.strip())
    filled = 0
    for (top, left), (bottom, right) in (*sheet.merged, *marks.merged):
        if top + 1 < header or top + 1 not in sheet.rows or left >= width:
            continue
        # From the first column across, it is a caption and no value for each column.
        stop = left + 1 if left <= margin or top < header else min(right + 1, width)
        filled += (bottom - top + 1) * (stop - left)
        limits.check_shape(rows=0, columns=0, cells=filled)
        for number in range(max(top, header) + 1, bottom + 2):
            if number in sheet.rows and stop > left:
                sheet.rows[number][left:stop] = [sheet.rows[top + 1][left]] * (stop - left)
    return marks


def _sheets(messages: list[Any], most_rows: int) -> Iterator[Sheet | InputError]:
    cells = 0
    for each in messages:
        height, width = each["shape"]
        try:
            total = cells + height * width
            limits.check_shape(rows=height, columns=width, cells=total, most_rows=most_rows)
        except InputError as error:
            yield error
        else:
            cells = total
            yield Sheet(each["name"], dict(each["rows"]), each["merged"])


def _check_unpacked_size(data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(each.file_size for each in archive.infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise _damaged() from error
    if size > limits.MOST_UNPACKED:
        cause = _("The workbook unpacks to more than %(size)d MB. Save only the sheet you need.")
        raise InputError(cause % {"size": limits.MOST_UNPACKED >> 20})


def _convert(data: bytes, sheet: str, most_rows: int) -> tuple[list[Any], InputError | None]:
    """What the script has sent, and why it stopped short if it did."""
    options = {
        "wanted": sheet[:100],
        "memory": limits.MOST_WORKBOOK_MEMORY,
        "most_rows": most_rows,
        "most_columns": limits.MOST_COLUMNS,
        "most_cells": limits.MOST_CELLS,
    }
    command = [sys.executable, "-P", str(_SCRIPT), json.dumps(options)]
    try:
        done = subprocess.run(
            command,
            input=data,
            capture_output=True,
            timeout=limits.MOST_WORKBOOK_SECONDS,
            env={**os.environ, "RUST_BACKTRACE": "0"},
        )
    except subprocess.TimeoutExpired as late:
        sent, failure = late.stdout or b"", _too_large()
    else:
        signs = (b"memory allocation", b"MemoryError", b"capacity overflow", b"Cell limit")
        is_large = any(sign in done.stderr for sign in signs)
        sent, failure = done.stdout, _too_large() if is_large else _damaged()
        if not done.returncode:
            return list(map(json.loads, sent.splitlines())), None
    return list(map(json.loads, sent.split(b"\n")[:-1])), failure


def _too_large() -> InputError:
    return InputError(
        _(
            "A sheet is too large to read, perhaps for a stray cell far from the rest. "
            "Copy the table into a new workbook."
        )
    )


def _damaged() -> InputError:
    return InputError(_("This is no workbook, or a damaged one. Save it again as XLSX or CSV."))
