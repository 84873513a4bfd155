"""What calamine does not tell of a sheet. It gives #N/A as an empty cell, which is a day off."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, fromstring, iterparse

from solver.formats.limits import MOST_COLUMNS, MOST_ROWS

Corner = tuple[int, int]
UNCALCULATED = "#UNCALCULATED!"
"""Stands for a formula that was saved without its result."""

_XLSX_SIGNS = re.compile(rb"""t=["']e["']|hidden=["'][1t]|<(?:\w+:)?f[ >]""")
_ODS_SIGNS = re.compile(rb"""["']error["']|visibility=|-spanned=|formula=""")


@dataclass
class Marks:
    """Rows and columns count from 0."""

    errors: dict[Corner, str] = field(default_factory=dict)
    hidden: list[range] = field(default_factory=list)
    merged: list[tuple[Corner, Corner]] = field(default_factory=list)
    is_from_1904: bool = False


def marks_in(data: bytes, sheet: str) -> Marks:
    if not data.startswith(b"PK"):
        return _xls(data, sheet)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "xl/workbook.xml" in archive.namelist():
            return _xlsx(archive, sheet)
        if "content.xml" in archive.namelist():
            return _ods(archive.read("content.xml"), sheet)
    return Marks()


def _xls(data: bytes, name: str) -> Marks:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        ragged_rows=True,
        on_demand=True,
        logfile=io.StringIO(),
    )
    sheet = book.sheet_by_name(name)
    errors = {
        (row, column): xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#N/A")
        for row in range(sheet.nrows)
        for column, kind in enumerate(sheet.row_types(row))
        if kind == xlrd.XL_CELL_ERROR
    }
    hidden = [range(row, row + 1) for row, info in sheet.rowinfo_map.items() if info.hidden]
    return Marks(errors, hidden, is_from_1904=bool(book.datemode))


def _xlsx(archive: zipfile.ZipFile, name: str) -> Marks:
    book = fromstring(archive.read("xl/workbook.xml"))
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    systems = [each.get("date1904") for each in book.findall("{*}workbookPr")]
    marks = Marks(is_from_1904=any(each in ("1", "true") for each in systems))
    sheets = {each.get("name"): _attributes(each) for each in book.findall("{*}sheets/{*}sheet")}
    target = {each.get("Id"): each.attrib["Target"] for each in links}[sheets[name]["id"]]
    xml = archive.read("xl/" + target.lstrip("/").removeprefix("xl/"))
    if not _XLSX_SIGNS.search(xml):
        return marks
    row = -1
    for _event, element in iterparse(io.BytesIO(xml)):
        if _tag(element) == "row":
            row = int(element.get("r", row + 2)) - 1
            if element.get("hidden") in ("1", "true"):
                marks.hidden.append(range(row, row + 1))
            marks.errors.update(((row, column), text) for column, text in _xlsx_errors(element))
            element.clear()
    return marks


def _xlsx_errors(row: Element) -> Iterator[tuple[int, str]]:
    column = -1
    for cell in row:
        letters = cell.get("r", "").rstrip("0123456789").upper()
        places = (26**at * (ord(letter) - 64) for at, letter in enumerate(reversed(letters)))
        column = sum(places) - 1 if letters else column + 1
        parts = {_tag(each): each.text for each in cell}
        if cell.get("t") == "e":
            yield column, parts.get("v") or "#N/A"
        elif "f" in parts and not parts.get("v") and cell.get("t") not in ("str", "inlineStr"):
            yield column, UNCALCULATED


def _ods(xml: bytes, name: str) -> Marks:
    marks = Marks()
    if not _ODS_SIGNS.search(xml):
        return marks
    row, is_wanted = 0, False
    for event, element in iterparse(io.BytesIO(xml), ("start", "end")):
        if _tag(element) == "table" and event == "start":
            row, is_wanted = 0, _attributes(element).get("name") == name
        elif _tag(element) == "table-row" and event == "end":
            facts = _attributes(element)
            rows = range(row, row + int(facts.get("number-rows-repeated", 1)))
            if is_wanted and row < MOST_ROWS:
                if facts.get("visibility", "visible") != "visible":
                    marks.hidden.append(rows)
                _mark_ods_cells(element, row, marks)
            row = rows.stop
            element.clear()
    return marks


def _mark_ods_cells(element: Element, row: int, marks: Marks) -> None:
    column = 0
    for cell in element:
        facts = _attributes(cell)
        height, width = (
            int(facts.get(f"number-{each}-spanned", 1)) for each in ("rows", "columns")
        )
        after = column + int(facts.get("number-columns-repeated", 1))
        if height * width > 1:
            marks.merged.append(((row, column), (row + height - 1, column + width - 1)))
        text = "".join(cell.itertext()).strip()
        is_error = any(
            key.endswith("value-type") and cell.get(key) == "error" for key in cell.attrib
        )
        if is_error or ("formula" in facts and "value-type" not in facts and not len(cell)):
            columns = range(column, min(after, MOST_COLUMNS))
            marks.errors.update(((row, each), text or UNCALCULATED) for each in columns)
        column = after


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.attrib.items()}
