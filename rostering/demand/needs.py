"""A team's demand as the pages show it: a line for each shift and skill."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

from django.db.models import Min, Sum

from accounts.models import Contract, Skill, Team
from rostering.demand.holidays import holidays_of
from rostering.demand.models import HOLIDAY, DemandException, WeeklyDemand
from rostering.shifts.hours import paid_minutes
from rostering.shifts.models import ShiftType


class Line(NamedTuple):
    """A shift in one skill. Without a skill, anyone will do."""

    shift: ShiftType
    skill: Skill | None

    @property
    def skill_code(self) -> str:
        return self.skill.code if self.skill else ""


class Cell(NamedTuple):
    line: Line
    weekday: int


Numbers = dict[Cell, int | None]
"""People wanted. None means that the shift is not worked, and 0 that it may be."""


@dataclass(frozen=True)
class Change:
    line: Line
    wanted: int | None


@dataclass
class Stretch:
    """Dates in a row with the same exceptions."""

    first: date
    last: date
    changes: list[Change]
    is_closed: bool


def lines_of(team: Team) -> list[Line]:
    skills = [None, *team.skills.all()]
    shifts = team.shift_types.filter(is_retired=False)
    return [Line(shift, skill) for shift in shifts for skill in skills]


def pattern_of(team: Team) -> dict[Cell, WeeklyDemand]:
    rows = WeeklyDemand.objects.filter(shift__team=team, shift__is_retired=False)
    return {
        Cell(Line(row.shift, row.skill), row.weekday): row
        for row in rows.select_related("shift", "skill")
    }


def exceptions_of(team: Team, first: date, last: date) -> dict[tuple[date, Line], DemandException]:
    rows = DemandException.objects.filter(
        shift__team=team, shift__is_retired=False, date__range=(first, last)
    ).order_by("date", "shift__starts", "shift__code", "skill_id")
    return {
        (row.date, Line(row.shift, row.skill)): row for row in rows.select_related("shift", "skill")
    }


def dates_between(first: date, last: date) -> list[date]:
    return [first + timedelta(days=day) for day in range((last - first).days + 1)]


def columns_between(
    team: Team, first: date, last: date, pattern: Iterable[Cell]
) -> dict[date, int]:
    """The column that each date follows. A holiday follows its weekday while its own is empty."""
    is_filled = any(cell.weekday == HOLIDAY for cell in pattern)
    holidays = holidays_of(team, first, last) if is_filled else {}
    return {
        day: HOLIDAY if day in holidays else day.weekday() for day in dates_between(first, last)
    }


def needs_between(
    team: Team, first: date, last: date
) -> Iterator[tuple[date, Line, WeeklyDemand | DemandException]]:
    """All that is worked on each date: its exception, or else the pattern."""
    pattern, exceptions = pattern_of(team), exceptions_of(team, first, last)
    lines = sorted(
        {cell.line for cell in pattern} | {line for _day, line in exceptions},
        key=lambda line: (line.shift.starts, line.shift.code, line.skill_code),
    )
    for day, column in columns_between(team, first, last, pattern).items():
        for line in lines:
            need = exceptions.get((day, line)) or pattern.get(Cell(line, column))
            if need and need.wanted is not None:
                yield day, line, need


def weekly_numbers(team: Team) -> Numbers:
    return {cell: row.wanted for cell, row in pattern_of(team).items()}


def numbers_between(team: Team, first: date, last: date) -> Numbers:
    """The pattern, with each exception that holds on every such weekday among those dates."""
    numbers = weekly_numbers(team)
    columns = columns_between(team, first, last, numbers)
    weekdays = [day.weekday() for day in columns]
    ordinary = {weekday for weekday in columns.values() if weekday != HOLIDAY}
    for line in {cell.line for cell in numbers}:
        for weekday in set(weekdays) - ordinary:
            numbers[Cell(line, weekday)] = numbers.get(Cell(line, HOLIDAY))
    found = defaultdict(list)
    for (day, line), row in exceptions_of(team, first, last).items():
        found[Cell(line, day.weekday())].append(row.wanted)
    for cell, wanted in found.items():
        if wanted.count(wanted[0]) == weekdays.count(cell.weekday):
            numbers[cell] = wanted[0]
    return numbers


def stretches_of(team: Team, first: date, last: date) -> list[Stretch]:
    stretches: list[Stretch] = []
    closure = {Change(cell.line, None) for cell in pattern_of(team)}
    for day, rows in groupby(exceptions_of(team, first, last).items(), lambda each: each[0][0]):
        changes = [Change(line, row.wanted) for (_day, line), row in rows]
        if stretches and (day - stretches[-1].last).days == 1 and stretches[-1].changes == changes:
            stretches[-1].last = day
        else:
            nobody = all(change.wanted is None for change in changes)
            stretches.append(Stretch(day, day, changes, nobody and closure <= set(changes)))
    return stretches


def hours_asked(numbers: Numbers) -> float:
    week = ((cell, n) for cell, n in numbers.items() if cell.weekday != HOLIDAY)
    return sum(paid_minutes(cell.line.shift) * (n or 0) for cell, n in week) / 60


def hours_contracted(team: Team) -> float:
    """In a week, by today's contracts; for a team that has yet to start, by its first day's."""
    today = team.today()
    employees = team.members.present(today).filter(is_employee=True)
    contracts = Contract.objects.filter(member__in=employees).during(today, date.max)
    day = max(today, contracts.aggregate(first=Min("starts_on"))["first"] or today)
    return float(contracts.during(day, day).aggregate(hours=Sum("weekly_hours"))["hours"] or 0)
