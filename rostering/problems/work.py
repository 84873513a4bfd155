"""A period's demands and duties, from the team's shift types and demand."""

from dataclasses import replace

from rostering.blocks.plans import blocks_of
from rostering.demand.needs import needs_between
from rostering.levels.needs import design_of
from rostering.periods.models import Period
from rostering.shifts.models import ShiftType
from solver import Calendar, Demand, Duty, Problem
from solver.blocks.duties import with_blocks
from solver.design.duties import with_levels
from solver.work import duty_code


def with_work(problem: Problem, period: Period) -> Problem:
    """In whichever way the period states its demand."""
    if period.designs_shifts:
        return with_levels(problem, design_of(period))
    if period.in_blocks:
        return with_blocks(problem, blocks_of(period))
    demands, duties = work_of(period)
    return replace(problem, demands=demands, duties=duties)


def has_work(period: Period) -> bool:
    return bool(design_of(period).levels if period.designs_shifts else work_of(period)[0])


def work_of(period: Period) -> tuple[tuple[Demand, ...], tuple[Duty, ...]]:
    """Of a period with fixed shifts or blocks."""
    calendar = period.calendar
    if period.in_blocks:
        bare = with_work(Problem(calendar=calendar, demands=(), duties=(), employees=()), period)
        return bare.demands, bare.duties
    demands, duties = [], []
    for when, line, need in needs_between(period.team, period.starts_on, period.ends_on):
        day, shift, skill = calendar.day_of(when), line.shift, line.skill_code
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
