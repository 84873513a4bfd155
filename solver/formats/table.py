"""The one reader of tables: it takes them as people and spreadsheets really save them."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from solver.formats.errors import InputError
from solver.formats.text import decode
from solver.words import _

SEPARATORS = ",;\t|"
MOST_TITLE_LINES = 50

# A spreadsheet takes a cell that opens like this for a formula, unless an apostrophe goes first.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_PADDING = re.compile(r"^[\s\u200b\ufeff]+|(?<![\s\u200b\ufeff])[\s\u200b\ufeff]+$")


@dataclass(frozen=True)
class Line:
    number: int
    cells: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    header: Line
    rows: tuple[Line, ...]


def parse_table(
    data: bytes,
    *,
    is_header: Callable[[Sequence[str]], bool],
    example: str,
    known: Collection[str] = (),
) -> Table:
    """The header and the rows under it, trimmed, without the title above or the empty rows.

    The separator is the one with which a line `is_header`. `example` shows such a line to someone
    whose file has none, and the `known` words settle a legacy code page.
    """
    text = decode(data, known=known)
    for separator in SEPARATORS:
        for number, line in enumerate(islice(io.StringIO(text), MOST_TITLE_LINES), start=1):
            header = next(_lines(line, separator, number), None)
            if header and is_header(header.cells):
                body = "".join(islice(io.StringIO(text), number, None))
                rows = _lines(body, separator, number + 1)
                return Table(header, tuple(row for row in rows if row.cells != header.cells))
    cause = _("No header was found. It should look like this: %(header)s") % {"header": example}
    raise InputError(cause, line=1)


def format_table(rows: Iterable[Iterable[str]]) -> bytes:
    """CSV that a spreadsheet opens with its accents, and as text."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(
        [f"'{cell}" if _FORMULA.match(cell) else cell for cell in row] for row in rows
    )
    text = out.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _lines(text: str, separator: str, first: int) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    number = first
    try:
        for cells in reader:
            line = Line(number, tuple(map(_clean, cells)))
            if any(line.cells):
                yield line
            number = first + reader.line_num
    except csv.Error as error:
        cause = _("A cell is too long. Is a quotation mark left open?")
        raise InputError(cause, line=number) from error


def _clean(cell: str) -> str:
    cell = _PADDING.sub("", cell)
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
