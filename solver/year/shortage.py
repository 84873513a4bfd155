"""What stays short in a plan, and why. Read from the plan alone, so true of any method."""

from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from solver.year.checker import SLACK, Assessment
from solver.year.problem import Plan, Year

Cause = Literal["nobody", "too-dear", "hours-spent", "other-skill", "at-most"]


@dataclass(frozen=True, kw_only=True)
class Shortage:
    """Weeks in a row in which one skill is short for one cause."""

    skill: str
    first: int
    last: int
    hours: float
    cause: Cause


def shortages(year: Year, plan: Plan, assessment: Assessment) -> list[Shortage]:
    found, totals = [], {who: plan.weeks_of(who) for who in plan.shares}
    for skill, short in assessment.short.items():
        causes = [
            _cause(year, plan, totals, skill, week) if hours else None
            for week, hours in enumerate(short)
        ]
        for cause, group in groupby(range(year.weeks), causes.__getitem__):
            if cause:
                weeks = list(group)
                hours = sum(short[week] for week in weeks)
                found.append(
                    Shortage(skill=skill, first=weeks[0], last=weeks[-1], hours=hours, cause=cause)
                )
    return sorted(found, key=lambda each: each.first)


def _cause(
    year: Year, plan: Plan, totals: dict[str, tuple[float, ...]], skill: str, week: int
) -> Cause:
    most = {who: share * year.limits[who].most[week] for who, share in plan.shares.items()}
    able = [each for each in year.workers if most.get(each.id) and each.can_do(skill)]
    if not able:
        return "nobody"
    with_room = [each for each in able if totals[each.id][week] < most[each.id] - SLACK]
    if any(each.is_annualised or each.hourly_cost < year.short_cost for each in with_room):
        return "hours-spent"
    if with_room:
        return "too-dear"
    elsewhere = (
        hours[week]
        for each in able
        for other, hours in plan.hours[each.id].items()
        if other != skill
    )
    return "other-skill" if sum(elsewhere) > SLACK else "at-most"
