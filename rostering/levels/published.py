"""A published roster against its levels. It reads no contracts or rules, so it is cheap."""

from collections import Counter
from collections.abc import Mapping
from datetime import timedelta

from rostering.levels.needs import design_of
from rostering.periods.models import Period
from rostering.publishing.models import Assignment
from rostering.repairs.models import Vacancy
from rostering.shifts.names import names_of
from solver import Duty, Employee, Problem
from solver.design.duties import duty_of, duty_on, with_levels

Key = tuple[int, str]
"""A day of the period, and a duty's code."""


def bare_problem(period: Period) -> Problem:
    """Its demands, less what the night before it still covers."""
    calendar = period.calendar
    eve = Assignment.objects.current().filter(
        member__team=period.team_id, date=period.starts_on - timedelta(1), shift__is_designed=True
    )
    fixed = (duty_on(calendar, code, -1) for code in eve.values_list("shift__code", flat=True))
    problem = Problem(
        calendar=calendar,
        names=names_of(period.team),
        demands=(),
        duties=(),
        employees=(Employee(id="", fixed=tuple(fixed)),),
    )
    return with_levels(problem, design_of(period))


def published_duties(period: Period, problem: Problem) -> dict[Key, Duty]:
    held = Assignment.objects.current().filter(added_in__period=period, shift__is_designed=True)
    cells = held.order_by().values_list("date", "shift__code").distinct()
    keys = ((period.calendar.day_of(when), code) for when, code in cells)
    return {(day, code): duty_of(problem, code, day) for day, code in keys}


def vacated_cells(period: Period) -> list[Key]:
    """The shifts that absences have taken off it."""
    vacancies = Vacancy.objects.filter(shift__added_in__period=period).order_by("pk")
    cells = vacancies.values_list("shift__date", "code")
    return [(period.calendar.day_of(when), code) for when, code in cells]


def on_each_slot(duties: Mapping[Key, Duty], people: Mapping[Key, int]) -> Counter[str]:
    return Counter(
        slot for key, duty in duties.items() for slot in duty.covers * people.get(key, 0)
    )
