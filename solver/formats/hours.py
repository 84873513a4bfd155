"""A table of worked hours: who worked from when to when. `docs/audit.md` describes it."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from zoneinfo import ZoneInfo

from solver import words
from solver.calendar import DAY
from solver.formats.columns import Columns, Remark, TableError, Titles, line_numbers, notes_on
from solver.formats.dates import (
    DateOrder,
    date_readings,
    in_doubt,
    possible_orders,
    require_one,
    words_for,
)
from solver.formats.errors import InputError, quoted
from solver.formats.hours_rows import BLANK, Reading, time_cell
from solver.formats.limits import MOST_ROWS, check_staff
from solver.formats.stints import Stint
from solver.formats.table import Line, parse_table
from solver.formats.text import fold, unaccented
from solver.formats.times import parse_time, unit_in
from solver.words import _

HEADER = ("employee", "start", "end", "break")
_MOST_HOURS_OF_BREAK = 4
_MOST_DAYS_OF_BREAK = 0.1

_TITLES = Titles(
    {
        "employee": "employee name, full name, staff name, name, employee, staff, staff member, "
        "person, worker, nurse, member, team member, colleague, who, user, naam, medewerker, "
        "werknemer, mitarbeiter, mitarbeiterin, nom, employe, salarie",
        "id": "employee id, employee number, employee no, staff id, staff number, staff no, "
        "personnel number, payroll number, person id, worker id, emp id, personeelsnummer, "
        "personalnummer",
        "first-name": "first name, given name, forename, voornaam, vorname, prenom",
        "last-name": "last name, surname, family name, achternaam, nachname",
        "date": "start date, date, shift date, work date, date worked, datum, startdatum, "
        "begindatum, day, dag, tag, jour",
        "start": "start, start time, starts, started, starts at, start at, started at, "
        "start datetime, shift start, begin, begins, begin time, from, time from, in, time in, "
        "clock in, clocked in, check in, punch in, van, starttijd, begintijd, aanvang, von, "
        "beginn, anfang, startzeit, arbeitsbeginn, debut",
        "end-date": "end date, finish date, einddatum, enddatum",
        "end": "end, end time, ends, ended, ends at, end at, ended at, end datetime, shift end, "
        "finish, finish time, finished, stop, stop time, to, time to, until, till, out, time out, "
        "clock out, clocked out, check out, punch out, tot, eind, einde, eindtijd, bis, ende, "
        "endzeit, arbeitsende, fin",
        "break": "unpaid break, unpaid break minutes, break, breaks, break minutes, break min, "
        "break mins, break hours, break time, break length, break duration, lunch, lunch break, "
        "meal break, pauze, pause, pauzeminuten, pausen, pausenzeit",
    },
    sole=("start", "end"),
)
_WHO = {"employee", "id", "last-name", "first-name"}
_LIKE_A_TIME = re.compile(r"\d:\d\d")


@dataclass(frozen=True)
class WorkedHours:
    zone: ZoneInfo
    people: Mapping[str, Sequence[Stint]]
    """Each person's rows, by the name as it is first written."""
    notes: Sequence[Remark] = ()
    """Wherever the table was read in a way that its owner should know of."""


def parse_hours(
    data: bytes,
    zone: ZoneInfo,
    *,
    order: DateOrder | None = None,
    names: Collection[str] = (),
    sheet: str = "",
    encoding: str = "",
    most_rows: int = MOST_ROWS,
) -> WorkedHours:
    """Raises `TableError` with every fault in the rows, or `AmbiguousDates` for want of `order`.

    The `names` that are expected settle a legacy code page.
    """
    example = ",".join(HEADER[:3])
    table = parse_table(
        data,
        is_header=_is_header,
        example=example,
        known=names,
        sheet=sheet,
        encoding=encoding,
        most_rows=most_rows,
    )
    columns = _columns(table.header)
    rows = [line for line in table.rows if _has_times(line, columns)]
    skipped = [*table.totals, *(line for line in table.rows if not _has_times(line, columns))]
    if not rows:
        raise InputError(_("There are no shifts under the header."), line=table.header.number)
    unit = _break_unit(rows, columns)
    dates = _dates_in(rows, columns)
    orders = [order] if order else possible_orders(dates)
    readings = [Reading(columns, zone, each, unit).read(rows) for each in orders]
    reading = min(readings, key=lambda each: len(each.faults))
    if reading.faults:
        raise TableError(reading.faults)
    require_one([each.order for each in readings if not each.faults], dates)
    people = reading.people()
    spans = (max(each).start - min(each).start for each in people.values())
    check_staff(staff=len(people), staff_days=sum(span.days + 1 for span in spans))
    notes = [
        *_notes_on_names(people),
        *notes_on(replace(table, totals=())),
        *_notes_on_columns(columns, unit),
        *_note_on_order(dates, reading.order),
        *_note_on_skipped(skipped),
        *reading.notes,
    ]
    return WorkedHours(zone, people, notes)


def _is_header(cells: Sequence[str]) -> bool:
    fields = _TITLES.fields_in(cells)
    return len(fields) >= 2 and bool(fields & {"start", "end", "end-date"})


def _columns(header: Line) -> Columns:
    positions = dict(_TITLES.columns(header).positions)
    if "start" not in positions and {"date", "end-date"} <= positions.keys() - {"end"}:
        positions["start"] = positions.pop("date")
        positions.setdefault("end", positions.pop("end-date"))
    titles = list(map(fold, header.cells))
    if not _WHO & positions.keys() and "id" in titles:
        positions["id"] = titles.index("id")  # beside a name, it may well number the rows
    if {"first-name", "last-name"} <= positions.keys():
        positions.pop("employee", None)
    missing = [each for each in ("start", "end") if each not in positions]
    if not _WHO & positions.keys():
        missing.insert(0, "employee")
    if missing:
        cause = _("The header has no column called %(titles)s.")
        raise InputError(cause % {"titles": words.one_of(map(quoted, missing))}, line=header.number)
    return Columns(header, positions)


def _has_times(line: Line, columns: Columns) -> bool:
    """Not a day off or a total. A shift whose times are in the wrong cells must not pass as one."""
    if any(columns.cell(line, each).lower() not in BLANK for each in ("start", "end")):
        return True
    return len(_LIKE_A_TIME.findall(" ".join(line.cells))) > 1


def _break_unit(rows: Sequence[Line], columns: Columns) -> int:
    if unit := unit_in(columns.title("break")):
        return unit
    cells = {columns.cell(line, "break").replace(",", ".") for line in rows}
    numbers = [float(cell) for cell in cells if re.fullmatch(r"[0-9]*\.?[0-9]+", cell)]
    if 0 < max(numbers, default=0) < _MOST_DAYS_OF_BREAK:
        return DAY  # a spreadsheet's time that has lost its format
    return 60 if 0 < max(numbers, default=0) <= _MOST_HOURS_OF_BREAK else 1


def _dates_in(rows: Sequence[Line], columns: Columns) -> dict[str, int]:
    """Each date that reads differently in some order, with the line on which it first stands."""
    dates: dict[str, int] = {}
    for line in rows:
        for side, beside in (("start", "date"), ("end", "end-date")):
            try:
                text = parse_time(time_cell(line, columns, side))[0] or columns.cell(line, beside)
            except InputError:
                continue
            dates.setdefault(text, line.number)
    return in_doubt(dates)


def _notes_on_columns(columns: Columns, unit: int) -> Iterator[Remark]:
    if columns.unread:
        titles = ", ".join(map(quoted, columns.unread))
        yield Remark(_("These columns are not used: %(titles)s.") % {"titles": titles})
    if unit == 60 and not unit_in(columns.title("break")):
        yield Remark(_("The breaks are small numbers, so they are read as hours."))
    if unit == DAY:
        yield Remark(_("The breaks are tiny numbers, so they are read as parts of a day."))


def _notes_on_names(people: Mapping[str, Sequence[Stint]]) -> Iterator[Remark]:
    """A name spelled in two ways would hide the rest between its shifts."""
    first_spelling: dict[tuple[str, ...], str] = {}
    for name, rows in people.items():
        parts = tuple(sorted(re.findall(r"\w+", unaccented(name))))
        if (other := first_spelling.setdefault(parts, name)) != name:
            text = _(
                "%(one)s and %(other)s count as two people. If they are one, spell them alike."
            )
            yield Remark(text % {"one": quoted(other), "other": quoted(name)}, rows[0].lines[0])


def _note_on_order(dates: Mapping[str, int], order: DateOrder) -> Iterator[Remark]:
    for text, line in dates.items():
        if day := date_readings(text).get(order):
            facts = {"cell": quoted(text), "date": words_for(day)}
            yield Remark(_("%(cell)s is read as %(date)s, and the rest likewise.") % facts, line)
            return


def _note_on_skipped(lines: Sequence[Line]) -> Iterator[Remark]:
    if lines:
        numbers = line_numbers(sorted(line.number for line in lines))
        text = words.ngettext(
            "%(count)d row has no times, and is left out: line %(lines)s.",
            "%(count)d rows have no times, and are left out: lines %(lines)s.",
            len(lines),
        )
        yield Remark(text % {"count": len(lines), "lines": numbers})
