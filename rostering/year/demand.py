"""The hours that a scenario asks, by skill and week."""

from rostering.demand.needs import needs_between
from rostering.shifts.hours import paid_minutes
from rostering.year.models import Scenario
from solver.year import ANYONE
from solver.year.problem import Weekly


def seasonal_demand(scenario: Scenario) -> dict[str, list[float]]:
    """The team's pattern, exceptions and holidays, times the month's percentage."""
    codes = [*scenario.team.skills.values_list("code", flat=True), ANYONE]
    hours = {code: [0.0] * scenario.weeks for code in codes}
    for day, line, need in needs_between(scenario.team, scenario.starts_on, scenario.ends_on):
        minutes = (need.wanted or 0) * paid_minutes(line.shift)
        week = (day - scenario.starts_on).days // 7
        hours[line.skill_code][week] += minutes / 60 * scenario.season[day.month - 1] / 100
    return hours


def demand_of(scenario: Scenario) -> dict[str, Weekly]:
    """Only of the skills that are asked for. A figure that was typed in goes first."""
    demand = {}
    for code, seasonal in seasonal_demand(scenario).items():
        typed, weeks = (
            scenario.figures.get(code, {}),
            zip(scenario.week_starts, seasonal, strict=True),
        )
        demand[code] = tuple(round(typed.get(str(first), hours), 2) for first, hours in weeks)
    return {code: hours for code, hours in demand.items() if any(hours)}
