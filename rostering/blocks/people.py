"""What painted weeks mean for a period's employees."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from accounts.models import Member
from rostering.blocks.models import PaintedWeek, Unit
from rostering.periods.models import Period
from rostering.problems.contracts import RulesOf
from rostering.rules.models import CONTRACT_HOURS
from solver import Employee
from solver.rules import Rule, Total, Window

BLOCK_TOO_FEW, HOUR_TOO_FEW = 4, 1
"""More than a preferred block gains, and less than a person too many costs."""


def weeks_in(period: Period, members: Sequence[Member]) -> dict[int, PaintedWeek]:
    weeks = PaintedWeek.objects.filter(member__in=members, since__lte=period.starts_on)
    return {week.member_id: week for week in weeks}


def is_volunteer(member: Member, first: date, last: date = date.max) -> bool:
    """No contract of theirs between those dates asks for any hours."""
    return not any(
        each.weekly_hours and each.starts_on <= last and (each.ends_on or date.max) >= first
        for each in member.contracts.all()
    )


def with_paintings(
    period: Period, members: Sequence[Member], employees: Sequence[Employee], rules_of: RulesOf
) -> tuple[Employee, ...]:
    """A painting takes the place of the questionnaire."""
    weeks, painted = weeks_in(period, members), []
    for member, employee in zip(members, employees, strict=True):
        week, rules = weeks.get(member.pk), employee.rules
        if (
            week
            and week.most is not None
            and is_volunteer(member, period.starts_on, period.ends_on)
        ):
            contracts = (each for each in member.contracts.all() if each.covers(period.starts_on))
            # Hours that a manager has set as a rule stay, beside the volunteer's own.
            if not any(rule.id == CONTRACT_HOURS for each in contracts for rule in rules_of(each)):
                rules = tuple(rule for rule in rules if rule.id != CONTRACT_HOURS)
            rules += _own_figures(week)
        painting = week.painting if week else None
        painted.append(replace(employee, painting=painting, preferences=None, rules=rules))
    return tuple(painted)


def _own_figures(week: PaintedWeek) -> tuple[Rule, ...]:
    """The least is only a should: a quiet week, or one away, breaks no rule."""
    in_hours = week.unit == Unit.HOURS
    size, weight = (60, HOUR_TOO_FEW) if in_hours else (1, BLOCK_TOO_FEW)
    total = Total(of="minutes" if in_hours else "blocks", window=Window("week"), own_team=True)
    most = replace(total, id="own-most", most=size * (week.most or 0))
    least = replace(total, id="own-least", least=size * week.least, weight=weight)
    return (most, least) if week.least else (most,)
