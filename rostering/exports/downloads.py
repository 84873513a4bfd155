"""Handing a file to the browser."""

import re
from dataclasses import dataclass
from datetime import datetime, time
from decimal import Decimal

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from rostering.exports.workbook import Rows, Text, Value, format_workbook
from solver.formats.table import Figure, as_text, format_table

MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html; charset=utf-8",
    "json": "application/json",
}
TABLE_FORMATS = ("xlsx", "csv")


@dataclass(frozen=True)
class Download:
    name: str
    """Any text. The file's name is made of its letters and digits."""
    extension: str
    content: bytes

    @property
    def filename(self) -> str:
        return "-".join(re.findall(r"\w+", self.name.lower()))[:100] + f".{self.extension}"

    def response(self) -> HttpResponse:
        headers = {
            "Content-Disposition": content_disposition_header(True, self.filename),
            "Cache-Control": "private, no-store",
        }
        return HttpResponse(self.content, MEDIA_TYPES[self.extension], headers=headers)


def table_download(name: str, extension: str, rows: Rows) -> Download:
    """A plain table as "xlsx" or "csv". The first row is the header."""
    content = format_workbook(rows, sheet=name) if extension == "xlsx" else format_csv(rows)
    return Download(name, extension, content)


def format_csv(rows: Rows) -> bytes:
    return format_table(map(_text, row) for row in rows)


def _text(value: Value) -> str:
    if isinstance(value, Text):
        return as_text(value)
    if isinstance(value, datetime):
        return value.isoformat(" ", "minutes")
    if isinstance(value, time):
        return value.isoformat("minutes")
    if isinstance(value, int | float | Decimal):
        return Figure(value)
    return "" if value is None else str(value)
