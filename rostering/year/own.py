"""An employee's own weeks in the accepted plans, with their leave as it stands today."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import prefetch_related_objects

from accounts.models import Member
from rostering.periods.models import Period
from rostering.problems.absences import credit_on, own_days_away
from rostering.problems.contracts import Terms


@dataclass(frozen=True)
class OwnWeek:
    """In minutes."""

    first: date
    change: int
    away: int
    to_work: int
    is_now: bool


def own_weeks(member: Member) -> list[OwnWeek]:
    """From this week on."""
    prefetch_related_objects([member], "contracts", "planned_hours__scenario")
    plans = (each.scenario for each in member.planned_hours.all() if each.scenario)
    today, length = member.team.today(), timedelta(days=6)
    starts = sorted(day for plan in plans for day in plan.week_starts if day + length >= today)
    away = own_days_away(member, starts[0], starts[-1] + length) if starts else {}
    weeks = []
    for first in starts:
        week = Period(team=member.team, starts_on=first, ends_on=first + length)  # never saved
        terms = Terms(member, week)
        change = terms.planned(without=away)
        credit = sum(credit_on(member, away[day], day) for day in week.dates if day in away)
        to_work = max(terms.due() - terms.planned() + change - credit, 0)
        weeks.append(OwnWeek(first, change, credit, to_work, first <= today))
    return weeks
