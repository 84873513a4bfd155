"""Writing XLSX. Text is always text: never a formula, a link, a number or a date."""

import io
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

import xlsxwriter

Value = str | int | float | Decimal | date | time | None
Rows = Iterable[Sequence[Value]]
Style = Mapping[str, Any]

HEADER: Style = {"bold": True, "bg_color": "#E9ECEF", "valign": "vcenter"}
WIDEST = 50
A4 = 9


class Text(str):
    """Someone's own words, such as a name. CSV guards them against being read as a number."""


def as_hours(minutes: int) -> Decimal:
    return round(Decimal(minutes) / 60, 2)


class Book:
    def __init__(self) -> None:
        self._file = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._file, {"in_memory": True})
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}

    def sheet(self, name: str) -> Any:
        """One landscape page wide."""
        plain = " ".join(re.findall(r"[\w-]+", name))
        sheet = self._book.add_worksheet(plain[:31].strip() or None)
        sheet.set_landscape()
        sheet.set_paper(A4)
        sheet.set_margins(0.4, 0.4, 0.5, 0.5)
        sheet.fit_to_pages(1, 0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        return sheet

    def write(self, sheet: Any, row: int, column: int, value: Value, style: Style) -> None:
        look = self._format({"num_format": _number_format(value), **style})
        if value is None or value == "":
            sheet.write_blank(row, column, None, look)
        elif isinstance(value, str):
            if value.startswith("<r>") and value.endswith("</r>"):
                # XlsxWriter would take it for its own markup, and store it unescaped.
                sheet.write_rich_string(row, column, value[0], value[1], value[2:], look)
            else:
                sheet.write_string(row, column, value, look)
        elif isinstance(value, date | time):
            sheet.write_datetime(row, column, value, look)
        else:
            sheet.write_number(row, column, float(value), look)

    def table(self, name: str, rows: Rows) -> Any:
        """A sheet whose first row is its header, with columns as wide as their cells."""
        sheet = self.sheet(name)
        widths: dict[int, int] = {}
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                self.write(sheet, row, column, value, {} if row else HEADER)
                widths[column] = max(widths.get(column, 0), len(str(value or "")))
        for column, width in widths.items():
            sheet.set_column(column, column, min(width + 3, WIDEST))
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)
        return sheet

    def close(self) -> bytes:
        self._book.close()
        return self._file.getvalue()

    def _format(self, style: Style) -> Any:
        key = tuple(sorted(style.items()))
        if key not in self._formats:
            self._formats[key] = self._book.add_format(dict(style))
        return self._formats[key]


def format_workbook(rows: Rows, *, sheet: str = "") -> bytes:
    """A plain table as XLSX, as `format_table` writes one as CSV. The first row is the header."""
    book = Book()
    book.table(sheet, rows)
    return book.close()


def _number_format(value: Value) -> str:
    """A text cell is formatted as text, so that it stays so when someone edits it."""
    if isinstance(value, str) and value:
        return "@"
    if isinstance(value, datetime):
        return "yyyy-mm-dd hh:mm"
    if isinstance(value, date):
        return "yyyy-mm-dd"
    if isinstance(value, time):
        return "hh:mm"
    return "0.00" if isinstance(value, Decimal) else "General"
