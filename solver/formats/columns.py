"""Finds a table's columns by their usual titles, and says what is wrong in which cell."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from solver.formats.errors import InputError, quoted
from solver.formats.table import Line, Table
from solver.formats.text import unaccented
from solver.words import _, ngettext

_ASIDE = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_LONGEST_TITLE = 100
_ERROR = re.compile(r"#(?:[A-Z/0_]+[!?]|N/[ABV]|NV|#+)|Err:[0-9]{3}")
_SERIAL = re.compile(r"[3-6][0-9]{4}(?:\.[0-9]+)?")


@dataclass(frozen=True)
class Remark:
    """A fault in a table, or a note on how it was read."""

    text: str
    line: int | None = None
    column: str = ""

    @property
    def place(self) -> str:
        if self.line and self.column:
            facts = {"line": self.line, "column": quoted(self.column)}
            return _("line %(line)d, column %(column)s") % facts
        return _("line %(number)d") % {"number": self.line} if self.line else ""

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place else self.text


class TableError(InputError):
    """Everything that is wrong with a table's rows."""

    def __init__(self, faults: Sequence[Remark]) -> None:
        text = ngettext(
            "The table has %(count)d error.", "The table has %(count)d errors.", len(faults)
        )
        super().__init__(text % {"count": len(faults)})
        self.faults = tuple(faults)


class Titles:
    """For each field, its usual titles in order of preference, with commas between.

    Letter case, accents, spacing, punctuation and anything in brackets make no difference.
    """

    def __init__(self, synonyms: Mapping[str, str], *, sole: Iterable[str] = ()) -> None:
        """Of two columns for a `sole` field, neither is preferred: the table is refused."""
        self._sole = set(sole)
        self._fields = {
            _key(title): (field, rank)
            for field, titles in synonyms.items()
            for rank, title in enumerate(titles.split(","))
        }

    def fields_in(self, cells: Sequence[str]) -> set[str]:
        return {self._fields[key][0] for key in map(_key, cells) if key in self._fields}

    def columns(self, header: Line) -> "Columns":
        ranked = sorted(
            (*self._fields[key], position)
            for position, key in enumerate(map(_key, header.cells))
            if key in self._fields
        )
        best: dict[str, tuple[int, int]] = {}
        for field, rank, position in ranked:
            best_rank, chosen = best.setdefault(field, (rank, position))
            if chosen != position and (rank == best_rank or field in self._sole):
                cause = _("The columns %(one)s and %(other)s mean the same. Remove or rename one.")
                one, other = quoted(header.cells[chosen]), quoted(header.cells[position])
                raise InputError(cause % {"one": one, "other": other}, line=header.number)
        return Columns(header, {field: position for field, (_rank, position) in best.items()})


@dataclass(frozen=True)
class Columns:
    header: Line
    positions: Mapping[str, int]

    def title(self, field: str) -> str:
        return self.header.cells[self.positions[field]] if field in self.positions else ""

    def cell(self, line: Line, field: str) -> str:
        """Empty if the table lacks the column, or the row stops short of it."""
        position = self.positions.get(field, len(line.cells))
        return line.cells[position] if position < len(line.cells) else ""

    def remark(self, line: Line, field: str, text: str) -> Remark:
        return Remark(text, line.number, self.title(field))

    def errors(self, line: Line) -> list[Remark]:
        """For each column that is used and holds the likes of #N/A, which is nobody's name."""
        if not any(map(_ERROR.fullmatch, line.cells)):
            return []
        text = _("The spreadsheet has the error %(cell)s here. Correct it there, and save again.")
        return [
            self.remark(line, field, text % {"cell": quoted(self.cell(line, field))})
            for field in self.positions
            if _ERROR.fullmatch(self.cell(line, field))
        ]

    @property
    def unread(self) -> list[str]:
        read = self.positions.values()
        return [title for at, title in enumerate(self.header.cells) if title and at not in read]


def notes_on(table: Table) -> Iterator[Remark]:
    """What the table's owner should know of how it was read."""
    if table.encoding:
        cells = (cell for line in (*table.rows, table.header) for cell in line.cells)
        sample = list(dict.fromkeys(cell for cell in cells if not cell.isascii()))[:3]
        text = _(
            "The file is not UTF-8, and is read as %(encoding)s: %(sample)s. "
            "If a name looks wrong, save it as UTF-8."
        )
        facts = {"encoding": table.encoding, "sample": ", ".join(map(quoted, sample)) or "…"}
        yield Remark(text % facts)
    if table.other_sheets:
        text = _("Only the sheet %(name)s is read, and not %(others)s.")
        others = ", ".join(map(quoted, table.other_sheets))
        yield Remark(text % {"name": quoted(table.sheet), "others": others})
    if table.hidden:
        text = _("Hidden rows are read like the rest: %(lines)s.")
        yield Remark(text % {"lines": line_numbers(table.hidden)})
    if table.is_from_1904 and any(any(map(_SERIAL.fullmatch, row.cells)) for row in table.rows):
        yield Remark(
            _(
                "This workbook counts its dates from 1904. A date that shows as a bare number is "
                "read four years early, so format such cells as dates."
            )
        )
    for line in table.totals:
        yield Remark(_("This row is a total, and is left out."), line.number)


def line_numbers(numbers: Sequence[int]) -> str:
    return ", ".join([*map(str, numbers[:10]), *"…" * (len(numbers) > 10)])


def _key(title: str) -> str:
    return "".join(filter(str.isalnum, unaccented(_ASIDE.sub("", title[:_LONGEST_TITLE]))))
