"""The sheets of an XLSX, XLS or ODS file, as text. `table.parse_table` is the way in."""

import io
import json
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from solver.formats import limits
from solver.formats.errors import InputError, quoted
from solver.words import _

Corner = tuple[int, int]
_SCRIPT = Path(__file__).with_name("workbook_process.py")


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: dict[int, list[str]]
    """Those with anything in them, by their number from 1."""
    merged: list[tuple[Corner, Corner]]
    """The first and last row and column of each range, from 0."""


@dataclass(frozen=True)
class Workbook:
    names: tuple[str, ...]
    """Of the visible sheets."""
    sheets: tuple[Sheet | InputError, ...]
    """A sheet that cannot be read matters only if the table is on no other."""


def read_workbook(data: bytes, *, sheet: str, most_rows: int) -> Workbook:
    """The visible sheets, or else the named one."""
    if data.startswith(b"PK"):
        _check_unpacked_size(data)
    messages, failure = _convert(data, sheet, most_rows)
    if not messages:
        raise failure or _damaged()
    if messages[0].get("locked"):
        raise InputError(_("The workbook has a password. Save a copy without one."))
    names = tuple(messages[0]["names"])
    sheets = (*_sheets(messages[1:], most_rows), *filter(None, [failure]))
    if sheet and not sheets:
        cause = _("There is no sheet %(name)s. The sheets are %(names)s.")
        raise InputError(cause % {"name": quoted(sheet), "names": ", ".join(map(quoted, names))})
    return Workbook(names, sheets)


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
            command, input=data, capture_output=True, timeout=limits.MOST_WORKBOOK_SECONDS
        )
    except subprocess.TimeoutExpired as late:
        sent, failure = late.stdout or b"", _too_large()
    else:
        signs = (b"memory allocation", b"MemoryError", b"capacity overflow", b"CellLimit")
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
