"""A table with named columns, whose cells are read one by one, each fault at its place."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from datetime import date
from typing import TypeVar
from unicodedata import category

from django.utils.translation import gettext as _

from rostering.imports.job import Job
from rostering.imports.preview import Question
from solver.formats import InputError
from solver.formats.cells import decimal_mark
from solver.formats.columns import Columns, notes_on
from solver.formats.dates import DateOrder, in_doubt, parse_date, settle_order, words_for
from solver.formats.errors import quoted
from solver.formats.table import IsHeader, Line, Table, parse_table
from solver.formats.text import fold
from solver.formats.times import UNITS

T = TypeVar("T")

MOST_ROWS = 5_000
NOTHING = {"", "-", "–", "—", "n/a", "#n/a", "n.v.t.", "nvt", "null", "none"}

NAME_TITLES = {
    "name": "employee name, full name, staff name, name, names, employee, employees, staff, "
    "staff member, person, worker, member, team member, colleague, nurse, who, volledige naam, "
    "naam medewerker, naam, medewerker, werknemer, mitarbeiter, mitarbeiterin, nom",
    "first-name": "first name, given name, forename, voornaam, roepnaam, vorname, prenom",
    "infix": "tussenvoegsel, tussenvoegsels, voorvoegsel",
    "last-name": "last name, surname, family name, achternaam, nachname",
}


def read_table(job: Job, is_header: IsHeader, example: str, known: Collection[str]) -> Table:
    table = parse_table(
        job.data,
        is_header=is_header,
        example=example,
        known=known,
        sheet=job.sheet,
        most_rows=MOST_ROWS,
    )
    job.preview.notes += notes_on(table)
    if table.sheet and (table.other_sheets or job.sheet):
        sheets = {name: name for name in (table.sheet, *table.other_sheets)}
        # Once one is chosen the others are not opened, so their names are no longer known.
        choices = {} if job.sheet else sheets
        job.ask(
            Question(
                key="sheet",
                label=_("Sheet"),
                choices=choices,
                input="text" if job.sheet else "select",
                answer=table.sheet,
            )
        )
    if not table.rows:
        job.note(_("There are no rows under the header."), table.header.number)
    return table


class Sheet:
    def __init__(self, job: Job, table: Table, columns: Columns) -> None:
        self.job, self.columns, self.order = job, columns, DateOrder.DAY_FIRST
        self.rows = [line for line in table.rows if self._fits(line)]
        if self.rows and all(map(_is_unit, filter(None, self.rows[0].cells))):
            text = _("This row only gives units, and is left out.")
            job.note(text, self.rows.pop(0).number)
        self._marks: dict[str, str] = {}
        if columns.unread:
            titles = ", ".join(map(quoted, columns.unread))
            job.note(_("These columns are not used: %(titles)s.") % {"titles": titles})

    def has(self, *fields: str) -> bool:
        return any(field in self.columns.positions for field in fields)

    def require(self, title: str, *fields: str) -> None:
        if not self.has(*fields):
            cause = _("The header has no column called %(titles)s.") % {"titles": quoted(title)}
            raise InputError(cause, line=self.columns.header.number)

    def text(self, line: Line, field: str) -> str:
        cell = " ".join(self.columns.cell(line, field).split())
        return "" if fold(cell) in NOTHING else cell

    def name(self, line: Line) -> str:
        whole, first, infix, last = (self.text(line, field) for field in NAME_TITLES)
        if first and last:
            parts = [first, infix, last]
        elif fold(first or last) in fold(whole):
            parts = [whole]
        else:  # beside a first name, "Name" is the last one, and the other way round
            parts = [first, infix, whole] if first else [whole, infix, last]
        return " ".join(filter(None, parts))

    @property
    def name_field(self) -> str:
        return next((field for field in NAME_TITLES if self.has(field)), "name")

    def read(self, line: Line, field: str, parse: Callable[[str], T]) -> T | None:
        """Nothing for an empty cell, and for one at fault."""
        try:
            return parse(cell) if (cell := self.text(line, field)) else None
        except InputError as error:
            self.fault(line, field, error.cause)
            return None

    def number(self, line: Line, field: str, parse: Callable[[str, str], T]) -> T | None:
        if field not in self._marks:
            self._marks[field] = decimal_mark(self.text(each, field) for each in self.rows)
        return self.read(line, field, lambda cell: parse(cell, self._marks[field]))

    def settle_dates(self, *fields: str, others: Mapping[str, int] = {}) -> None:
        """One order of day and month holds for all of these columns."""
        cells = {self.text(line, f): line.number for line in reversed(self.rows) for f in fields}
        doubtful = in_doubt(dict(reversed({**cells, **others}.items())))
        if doubtful:
            self.order = self.job.dated(lambda given: given or settle_order(doubtful))
        for text, line in doubtful.items():
            try:
                facts = {"cell": quoted(text), "date": words_for(parse_date(text, self.order))}
            except InputError:
                continue
            self.job.note(_("%(cell)s is read as %(date)s, and the rest likewise.") % facts, line)
            break

    def day(self, line: Line, field: str) -> date | None:
        return self.read(line, field, lambda cell: parse_date(cell, self.order))

    def fault(self, line: Line, field: str, text: str) -> None:
        self.job.preview.faults.append(self.columns.remark(line, field, text))

    def note(self, line: Line, field: str, text: str) -> None:
        self.job.preview.notes.append(self.columns.remark(line, field, text))

    def is_sound(self, line: Line) -> bool:
        """Whether the row that was just read has no fault."""
        faults = self.job.preview.faults
        return not faults or faults[-1].line != line.number

    def _fits(self, line: Line) -> bool:
        """A separator within a cell, such as a decimal comma, would move all the later ones."""
        if errors := self.columns.errors(line):
            self.job.preview.faults += errors
            return False
        if not any(line.cells[len(self.columns.header.cells) :]):
            return True
        self.job.fault(_("This row has more cells than the header."), line.number)
        return False


def _is_unit(cell: str) -> bool:
    return cell[0] + cell[-1] in ("()", "[]") or fold(cell) in {*UNITS, *NOTHING, "%", "hh:mm"}


def with_columns(columns: Columns, more: Mapping[str, int]) -> Columns:
    return replace(columns, positions={**columns.positions, **more})


def short(text: str, most: int) -> str:
    if len(text) > most or any(category(each) == "Cc" for each in text):
        cause = _("%(cell)s is too long, or has unusual characters. It may have %(most)d.")
        raise InputError(cause % {"cell": quoted(text), "most": most})
    return text
