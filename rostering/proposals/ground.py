"""All that a tap needs besides the sketch. It seldom changes between taps, so it is reused."""

from collections.abc import Hashable
from copy import deepcopy
from dataclasses import dataclass, replace
from datetime import date

from accounts.access import admit, member_of
from accounts.locale import reading
from accounts.models import Member, Role, User
from rostering.demand.holidays import holidays_of
from rostering.display.shifts import shifts_by_code
from rostering.periods.models import Period
from rostering.policy.models import Policy
from rostering.problems.absences import Away, own_days_away
from rostering.problems.build import build_own_problem
from rostering.problems.carry import carried_into
from rostering.proposals.models import Proposal
from rostering.proposals.queries import last_period_of, latest_proposal
from rostering.reuse import Reused
from rostering.rules.packs import state_of_own_packs
from rostering.shifts.designed import Shifts
from solver import Problem

PEOPLE_AT_ONCE = 500
"""For each web process."""


@dataclass(frozen=True)
class Presence:
    """What an edit is held against."""

    member: Member
    is_employed: bool
    shifts: Shifts
    absent: frozenset[int]
    """The days of the period, and the one after it, on which they are away."""


@dataclass(frozen=True, kw_only=True)
class Ground:
    """What the editor shows around a sketch."""

    problem: Problem
    rules: list[str]
    shifts: Shifts
    away: Away
    holidays: dict[date, str]
    carried: int
    pin_budget: int
    proposal: Proposal | None
    can_copy: bool


def presence_of(period: Period, by: User) -> Presence:
    """Like `require_role`, it turns away whoever is not an employee of the team."""
    presence = _presences(period.pk, by.pk)
    member = admit(presence.member if presence else None, Role.EMPLOYEE)
    assert presence is not None
    return replace(presence, member=deepcopy(member))  # the caller may prefetch into it


def ground_of(period: Period, member: Member) -> Ground | None:
    """None for someone without a contract in the period."""
    return _grounds(period.pk, member.pk, reading(), state_of_own_packs())


def _presence(period_id: int, user_id: int) -> Presence | None:
    period = Period.objects.select_related("team").get(pk=period_id)
    member = member_of(user_id, period.team_id)
    if member is None:
        return None
    away = own_days_away(member, period.starts_on, period.calendar.date_of(period.days))
    return Presence(
        member=member,
        is_employed=period.employees().filter(pk=member.pk).exists(),
        shifts=shifts_by_code(period.team),
        absent=frozenset(map(period.calendar.day_of, away)),
    )


def _ground(period_id: int, member_id: int, *circumstances: Hashable) -> Ground | None:
    period = Period.objects.select_related("team").get(pk=period_id)
    member = period.employees().filter(pk=member_id).first()
    if member is None:
        return None
    problem = build_own_problem(period, member)
    return Ground(
        problem=problem,
        rules=[rule.describe(problem.names) for rule in problem.employees[0].rules],
        shifts=shifts_by_code(period.team),
        away=own_days_away(member, period.starts_on, period.ends_on),
        holidays=holidays_of(period.team, period.starts_on, period.ends_on),
        carried=carried_into(period, [member]).get(member.pk, 0),
        pin_budget=Policy.of(period.team).pin_budget,
        proposal=latest_proposal(period, member),
        can_copy=last_period_of(period, member) is not None,
    )


_presences = Reused(_presence, most=PEOPLE_AT_ONCE)
_grounds = Reused(_ground, most=PEOPLE_AT_ONCE)
