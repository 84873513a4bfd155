"""A period's demands and duties, from the team's shift types and demand."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from rostering.demand.models import DemandException, WeeklyDemand
from rostering.periods.models import Period
from rostering.shifts.models import ShiftType
from solver import Calendar, Demand, Duty
from solver.work import duty_code

Place = tuple[ShiftType, str]
"""A shift and a skill's code, or "" where anyone will do."""


def work_of(period: Period) -> tuple[tuple[Demand, ...], tuple[Duty, ...]]:
    calendar = period.calendar
    demands, duties = [], []
    for when, (shift, skill), need in _needs(period):
        day = calendar.day_of(when)
        demand = Demand(
            id=f"{day}/{duty_code(shift.code, skill)}",
            day=day,
            shift=shift.code,
            skill=skill,
            wanted=need.wanted or 0,
            under_cost=need.under_cost,
            over_cost=need.over_cost,
        )
        demands.append(demand)
        duties.append(replace(duty_of(shift, calendar, day), skill=skill, covers=(demand.id,)))
    return tuple(demands), tuple(duties)


def duty_of(shift: ShiftType, calendar: Calendar, day: int) -> Duty:
    start, end = calendar.span(day, shift.starts, shift.ends)
    end = max(end, start + 1)  # a clock change can swallow a short shift whole
    paid = max(end - start - shift.break_minutes, 0)
    return Duty(day=day, shift=shift.code, start=start, end=end, paid=paid)


def _needs(period: Period) -> Iterator[tuple[date, Place, WeeklyDemand | DemandException]]:
    in_use = {"shift__team": period.team_id, "shift__is_retired": False}
    weekly = {
        (_place(need), need.weekday): need
        for need in WeeklyDemand.objects.filter(**in_use).select_related("shift", "skill")
    }
    exceptions = {
        (_place(need), need.date): need
        for need in DemandException.objects.filter(
            **in_use, date__range=(period.starts_on, period.ends_on)
        ).select_related("shift", "skill")
    }
    places = sorted(
        {place for place, _ in weekly} | {place for place, _ in exceptions},
        key=lambda place: (place[0].starts, place[0].code, place[1]),
    )
    for when in period.dates:
        for place in places:
            need = exceptions.get((place, when)) or weekly.get((place, when.weekday()))
            if need and need.wanted is not None:
                yield when, place, need


def _place(need: WeeklyDemand | DemandException) -> Place:
    return need.shift, need.skill.code if need.skill else ""
