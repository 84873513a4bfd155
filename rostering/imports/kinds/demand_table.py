"""Reading demand: shifts by days, days by shifts, or a row for each number."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from rostering.demand.actions import MOST_PEOPLE
from rostering.imports.job import Job
from rostering.imports.kinds.demand_days import weekday_columns, weekdays_in
from rostering.imports.kinds.demand_shift_cells import SPAN, Shift, shift_named, shifts_in
from rostering.imports.sheet import Sheet, read_table, short, with_columns
from rostering.imports.skills import LONGEST_NAME
from solver.formats import InputError
from solver.formats.cells import parse_whole
from solver.formats.columns import Remark, Titles
from solver.formats.dates import date_readings, parse_date
from solver.formats.errors import quoted
from solver.formats.table import Line
from solver.formats.text import unaccented

When = int | date
"""A weekday, `HOLIDAY` or a date."""

_TITLES = Titles(
    {
        "shift": "shift, shift name, shift type, shifts, duty, name, dienst, dienstnaam, "
        "diensten, naam, schicht",
        "code": "letter, code, shift code, abbreviation, afkorting, dienstcode, kurzel",
        "starts": "starts, start, start time, begin, begins, from, begint, van, starttijd, "
        "begintijd, von, beginn",
        "ends": "ends, end, end time, finish, finishes, to, until, eindigt, tot, eind, einde, "
        "eindtijd, bis, ende",
        "times": "times, time, shift times, tijden, tijd, werktijd, zeit",
        "break": "unpaid break, break, break minutes, break min, onbetaalde pauze, pauze, pause",
        "skill": "skill, skills, qualification, role, grade, function, vaardigheid, kwalificatie, "
        "functie, deskundigheid, qualifikation",
        "date": "date, datum",
        "day": "weekday, day, day of week, day of the week, days, weekdag, dag, wochentag, tag",
        "people": "people, people needed, staff needed, staff required, wanted, needed, need, "
        "required, demand, number, number of people, number of staff, count, headcount, staff, "
        "cover, minimum, min, aantal, mensen, nodig, bezetting, anzahl, bedarf",
    }
)
_CLOSED = {"-", "–", "—", "closed", "gesloten", "dicht", "geschlossen", "n/a"}
_ANYONE = {"any", "anyone", "all", "any skill", "iedereen", "alle"}


@dataclass(frozen=True)
class Figure:
    shift: Shift
    shift_place: Remark
    skill: str
    when: When
    wanted: int | None
    place: Remark


def read_demand(job: Job) -> list[Figure]:
    shifts = [word for each in job.team.shift_types.own() for word in (each.name, each.code)]
    plain = set(map(unaccented, shifts))

    def shift_columns(titles: Sequence[str]) -> list[int]:
        is_shift = (unaccented(each) in plain or SPAN.search(each[:100]) for each in titles)
        return [at for at, found in enumerate(is_shift) if found]

    def is_header(cells: Sequence[str]) -> bool:
        fields, days = _TITLES.fields_in(cells), len(_day_columns(cells))
        if fields & {"shift", "code"}:
            return days > 0 or bool(fields & {"people", "day", "date"})
        return days >= 5 or bool(fields & {"day", "date"} and shift_columns(cells))

    known = [*shifts, *(each.name for each in job.team.skills.all())]
    table = read_table(job, is_header, "shift,starts,ends,skill,Mon,Tue,…", known)
    columns, titles = _TITLES.columns(table.header), table.header.cells
    has_shift = columns.positions.keys() & {"shift", "code"}
    days = {} if has_shift and "people" in columns.positions else _day_columns(titles)
    if not has_shift and not days:
        across = {f"#{at}": at for at in shift_columns(titles)}
        return list(_down(Sheet(job, table, with_columns(columns, across)), list(across)))
    days = {
        at: each for at, each in days.items() if columns.positions.get("day") != at or has_shift
    }
    more = {f"#{at}": at for at in days}
    if not has_shift:  # the shifts are in the first column that is not empty, whatever its title
        free = (at for at in range(min(days)) if at not in columns.positions.values())
        filled = (at for at in free if any(any(r.cells[at : at + 1]) for r in table.rows))
        more |= dict(zip(["shift"], filled, strict=False))
    sheet = Sheet(job, table, with_columns(columns, more))
    sheet.require("shift", "shift", "code")
    return list(_across(sheet, days) if days else _down(sheet, ["people"]))


def _day_columns(titles: Sequence[str]) -> dict[int, list[int]]:
    """A date's column has no weekdays."""
    dated: dict[int, list[int]] = {at: [] for at, each in enumerate(titles) if date_readings(each)}
    # The Dutch "Dienst" is also how the German for Tuesday begins.
    others = ["" if _TITLES.fields_in([each]) - {"day"} else each for each in titles]
    return weekday_columns(others) | dated


def _across(sheet: Sheet, days: Mapping[int, Sequence[int]]) -> Iterator[Figure]:
    header = sheet.columns.header
    dates = {header.cells[at]: header.number for at, weekdays in days.items() if not weekdays}
    sheet.settle_dates(others=dates)
    whens: dict[str, Sequence[When]] = {
        f"#{at}": weekdays or [parse_date(header.cells[at], sheet.order)]
        for at, weekdays in days.items()
    }
    for line, shift, place in shifts_in(sheet):
        for field, each in whens.items():
            # In the weekly pattern an empty cell closes the shift, as it does on the page.
            if sheet.columns.cell(line, field) or not isinstance(each[0], date):
                yield from _figures(sheet, line, field, each, shift, place)


def _down(sheet: Sheet, fields: Sequence[str]) -> Iterator[Figure]:
    sheet.require("day", "day", "date")
    sheet.settle_dates("date", "day")
    if fields != ["people"]:
        for line in sheet.rows:
            whens = _whens(sheet, line)
            for field in fields:
                place = sheet.columns.remark(sheet.columns.header, field, "")
                yield from _figures(sheet, line, field, whens, shift_named(place.column), place)
        return
    sheet.require("people", "people")
    for line, shift, place in shifts_in(sheet):
        if not sheet.columns.cell(line, "people"):
            sheet.fault(line, "people", _("Write a number here, or - if the shift is not worked."))
        yield from _figures(sheet, line, "people", _whens(sheet, line), shift, place)


def _whens(sheet: Sheet, line: Line) -> Sequence[When]:
    field = "date" if sheet.text(line, "date") or not sheet.has("day") else "day"
    cell = sheet.text(line, field)
    if weekdays := weekdays_in(cell):
        return weekdays
    if not date_readings(cell):
        cause = _("%(cell)s is neither a weekday nor a date.") % {"cell": quoted(cell)}
        sheet.fault(line, field, cause)
        return []
    return list(filter(None, [sheet.day(line, field)]))


def _figures(
    sheet: Sheet, line: Line, field: str, whens: Sequence[When], shift: Shift, origin: Remark
) -> list[Figure]:
    skill = sheet.read(line, "skill", lambda cell: short(cell, LONGEST_NAME)) or ""
    skill = "" if unaccented(skill) in _ANYONE else skill
    is_closed = unaccented(sheet.columns.cell(line, field)) in _CLOSED
    wanted = None if is_closed else sheet.number(line, field, _people)
    place = sheet.columns.remark(line, field, "")
    return [Figure(shift, origin, skill, when, wanted, place) for when in whens]


def _people(cell: str, mark: str) -> int:
    if not 0 <= (wanted := parse_whole(cell, mark)) <= MOST_PEOPLE:
        raise InputError(_("A shift needs from 0 to %(most)d people.") % {"most": MOST_PEOPLE})
    return wanted
