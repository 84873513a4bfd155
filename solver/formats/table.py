"""The one reader of tables: it takes them as people and spreadsheets really save them.

    table = parse_table(data, is_header=..., example="name,hours", known=names)
    columns = Titles({"name": "name, naam", "hours": "hours, uren"}).columns(table.header)
    notes = list(notes_on(table))  # for a preview: the sheet, the code page, rows left out

`data` is CSV, XLSX, XLS, ODS, or pasted text as `text.encode()`. Every cell is trimmed text. A
workbook's typed cells read `2027-06-30`, `2027-06-30 07:30`, `07:30`, `32:30`, `7.5` or `TRUE`;
80% reads `0.8`. Read cells with `cells` (numbers, hours, shares, yes and no), `dates` and `times`.
"""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from unicodedata import normalize

from solver.formats.errors import InputError
from solver.formats.limits import MOST_COLUMNS, MOST_ROWS, check_shape, check_size
from solver.formats.text import code_page, decode, fold, is_workbook
from solver.formats.workbook import Sheet, complete, read_sheets
from solver.words import _

SEPARATORS = ",;\t|"
MOST_TITLE_LINES = 50

IsHeader = Callable[[Sequence[str]], bool]

# A spreadsheet takes a cell that opens like this for a formula, unless an apostrophe goes first.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
# And one like this for a number, a date, or true or false.
_TYPED = re.compile(
    r"'*(?:[.,($€£#]?\d|(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)[a-z]*[ ./-]?\d+$"
    r"|(?:true|false)$)",
    re.IGNORECASE,
)
_AS_TEXT = re.compile(r'="([^"]*)"')
_PADDING = re.compile(r"^[\s\u200b\ufeff]+|(?<![\s\u200b\ufeff])[\s\u200b\ufeff]+$")
_TOTAL = re.compile(
    r"(?:(?:grand |sub-? ?|eind)?(?:totals?|totaal|totalen)|(?:gesamt|zwischen)?summe"
    r"|(?:ins)?gesamt|gesamtergebnis)(?: (?:hours|staff|shifts|uren|stunden|per da[gy]))? ?:?",
    re.IGNORECASE,
)
_CODE_FENCE = ("```",)  # comes along with a table that is copied from a chat
_LONGEST_HEAD = 100 * MOST_COLUMNS


@dataclass(frozen=True)
class Line:
    number: int
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    header: Line
    rows: tuple[Line, ...]
    totals: tuple[Line, ...] = ()
    """Rows that open with a word such as Total, and are not among the `rows`."""
    encoding: str = ""
    """The legacy code page that was chosen. Empty for Unicode and for a workbook."""
    sheet: str = ""
    other_sheets: tuple[str, ...] = ()
    """Those that have such a header too, and were not read."""
    hidden: tuple[int, ...] = ()
    """The numbers of the rows that the sheet hides. They are read like the rest."""
    is_from_1904: bool = False
    """The workbook counts its days from 1904. Date cells allow for it; bare numbers cannot."""


def parse_table(
    data: bytes,
    *,
    is_header: IsHeader,
    example: str,
    known: Collection[str] = (),
    sheet: str = "",
    encoding: str = "",
    most_rows: int = MOST_ROWS,
) -> Table:
    """The header and the rows under it, trimmed, without the title above or the empty rows.

    The separator, or the visible sheet, is the first with which a line `is_header`. `example` shows
    such a line to someone whose file has none. The `known` words help to settle a legacy code page,
    unless `encoding` names it.
    """
    check_size(data)
    if is_workbook(data):
        table = _from_workbook(data, is_header, sheet, most_rows)
    else:
        page = code_page(data, known=known, chosen=encoding)
        table = _from_text(decode(data, encoding=page), is_header, most_rows)
        table = table and replace(table, encoding=page)
    if table is None:
        cause = _("No header was found. It should look like this: %(header)s")
        raise InputError(cause % {"header": example}, line=1)
    names = set(map(fold, known))
    rows: list[Line] = []
    totals: list[Line] = []
    for row in table.rows:
        if row.cells != table.header.cells:
            first = next(filter(None, row.cells))
            (totals if _TOTAL.fullmatch(first) and fold(first) not in names else rows).append(row)
    return replace(table, rows=tuple(rows), totals=tuple(totals))


class Figure(str):
    """A number that we worked out, which stays one even if it is negative."""


def as_text(cell: str) -> str:
    """For a name such as 007 or 1-2, which a spreadsheet would make a number or a date."""
    return f"'{cell}" if _TYPED.match(cell) else cell


def format_table(rows: Iterable[Iterable[str]]) -> bytes:
    """CSV that a spreadsheet opens with its accents, and as text."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(
        [f"'{cell}" if _FORMULA.match(cell) and type(cell) is not Figure else cell for cell in row]
        for row in rows
    )
    text = out.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _from_text(text: str, is_header: IsHeader, most_rows: int) -> Table | None:
    head = list(islice(io.StringIO(text[:_LONGEST_HEAD]), 2 * MOST_TITLE_LINES))
    declared = re.match(r'"?sep=(.)"?\W*\n', text, re.IGNORECASE)
    for separator in declared[1] + SEPARATORS if declared else SEPARATORS:
        # From each line afresh, since a title may leave a quotation mark open.
        for skipped in range(min(len(head), MOST_TITLE_LINES)):
            if not head[skipped].strip() or separator == '"':
                continue
            try:
                header = next(_lines(head[skipped:], separator, skipped + 1), None)
            except InputError:
                continue
            if header and header.number == skipped + 1 and is_header(header.cells):
                # A spreadsheet may save a million rows of bare separators under the table.
                end = text.find("\n", len(text.rstrip(f"{separator}\n ")))
                text = text[: end + 1 or None]
                check_shape(
                    rows=text.count("\n") - header.number, columns=0, cells=0, most_rows=most_rows
                )
                check_shape(rows=0, columns=len(header.cells), cells=text.count(separator))
                lines = _lines(islice(io.StringIO(text), skipped, None), separator, skipped + 1)
                return Table(next(lines), tuple(lines))
    return None


def _lines(text: Iterable[str], separator: str, first: int) -> Iterator[Line]:
    reader = csv.reader(text, delimiter=separator, skipinitialspace=True)
    number = first
    try:
        for cells in reader:
            line = Line(number, tuple(map(_clean, cells)))
            if any(line.cells) and line.cells != _CODE_FENCE:
                yield line
            number = first + reader.line_num
    except csv.Error as error:
        cause = _("A cell is too long. Is a quotation mark left open?")
        raise InputError(cause, line=number) from error


def _from_workbook(data: bytes, is_header: IsHeader, name: str, most_rows: int) -> Table | None:
    sheets = read_sheets(data, sheet=name, most_rows=most_rows)
    found = [
        (sheet, header)
        for sheet in sheets
        if isinstance(sheet, Sheet) and (header := _header_of(sheet, is_header))
    ]
    # A template's empty sheet may come before the one that was filled in.
    filled = [(sheet, header) for sheet, header in found if max(sheet.rows) > header.number]
    for refusal in () if filled else sheets:
        if isinstance(refusal, InputError):
            raise refusal
    if not found:
        return None
    sheet, header = (filled or found)[0]
    marks = complete(sheet, data, header=header.number)
    under = sorted(number for number in sheet.rows if number > header.number)
    lines = (Line(number, tuple(map(_clean, sheet.rows[number]))) for number in under)
    rows = tuple(line for line in lines if any(line.cells))
    end = max(sheet.rows)
    hidden = {row + 1 for each in marks.hidden for row in range(each.start, min(each.stop, end))}
    return Table(
        header,
        rows,
        sheet=sheet.name,
        other_sheets=tuple(other.name for other, _header in filled[1:]),
        hidden=tuple(line.number for line in rows if line.number in hidden),
        is_from_1904=marks.is_from_1904,
    )


def _header_of(sheet: Sheet, is_header: IsHeader) -> Line | None:
    top = islice(sheet.rows.items(), MOST_TITLE_LINES)
    lines = (Line(number, tuple(map(_clean, cells))) for number, cells in top)
    return next((line for line in lines if any(line.cells) and is_header(line.cells)), None)


def _clean(cell: str) -> str:
    cell = cell.strip() if cell.isascii() else _PADDING.sub("", normalize("NFC", cell))
    if cell.startswith("'") and (_FORMULA.match(cell) or _TYPED.match(cell)):
        return cell[1:]
    # Some programs write ="007", so that a spreadsheet keeps the zeros.
    return text[1] if cell.startswith("=") and (text := _AS_TEXT.fullmatch(cell)) else cell
