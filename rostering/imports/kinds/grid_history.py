"""A roster from before Evenshift, as the hours that were worked in it."""

from datetime import UTC, date

from django.utils.translation import gettext as _

from rostering.display.shifts import shifts_by_code
from rostering.imports.job import Job
from rostering.imports.kinds.grid_table import any_week, read_rows
from rostering.imports.kinds.hours import Past
from rostering.problems.work import duty_of
from rostering.shifts.names import names_of
from solver import Calendar, Problem
from solver.formats import grid_header
from solver.formats.dates import DateOrder, date_readings
from solver.formats.hours import WorkedHours
from solver.formats.stints import Stint
from solver.formats.table import Table
from solver.work import shift_of


def first_day_in(table: Table) -> date | None:
    """Days that follow each other do so in only one order of day and month."""
    readings = list(filter(None, map(date_readings, table.header.cells)))
    firsts = set()
    for order in DateOrder:
        days = {each[order] for each in readings if order in each}
        if days and len(days) == len(readings) == (max(days) - min(days)).days + 1:
            firsts.add(min(days))
    return firsts.pop() if len(firsts) == 1 else None


def read_past(job: Job, table: Table) -> Past:
    team, week = job.team, any_week(job)
    first = first_day_in(table) or job.ask_day("first_day", _("Which date is its first day?"), None)
    days = sum(grid_header.is_day(title, week) for title in table.header.cells)
    calendar, shifts = Calendar(first, days, team.timezone), shifts_by_code(team)
    problem = Problem(calendar=calendar, names=names_of(team), demands=(), duties=(), employees=())
    rows = read_rows(job, table, problem).rows

    def stint(day: int, code: str) -> Stint:
        duty = duty_of(shifts[shift_of(code)], calendar, day)
        start, end = (calendar.moment(each).astimezone(UTC) for each in (duty.start, duty.end))
        return Stint(start, end, duty.paid)

    names = {each: f"{each.name} ({each.pk})" for each in rows}
    if len({each.name for each in rows}) == len(rows):
        names = {each: each.name for each in rows}
    people = {
        names[member]: [stint(day, code) for day, code in enumerate(row.cells) if code]
        for member, row in rows.items()
    }
    if not any(people.values()) and not job.preview.faults:
        job.fault(_("There are no shifts under the header."), table.header.number)
    matches = {name: member for member, name in names.items()}
    return Past(WorkedHours(team.zone, people), matches, (first, calendar.date_of(days - 1)))
