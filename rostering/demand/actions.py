from datetime import date

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Role, Team, User
from accounts.teams import lock_team
from rostering.demand.models import DemandException, WeeklyDemand
from rostering.demand.needs import (
    Cell,
    Numbers,
    columns_between,
    dates_between,
    exceptions_of,
    lines_of,
    pattern_of,
)

MOST_PEOPLE = 999
LONGEST_RANGE = 366


@transaction.atomic
def set_pattern(*, team: Team, numbers: Numbers, by: User) -> None:
    """Cells that are not named stay as they are, and so do the costs of those that are."""
    require_role(by, team, Role.PLANNER)
    lock_team(team.pk)
    _check_numbers(team, numbers)
    pattern = pattern_of(team)
    stale, fresh = [], []
    for cell, wanted in numbers.items():
        before = pattern.get(cell)
        if before:
            stale.append(before.pk)
        if wanted is not None:
            place = {**cell.line._asdict(), "weekday": cell.weekday}
            fresh.append(WeeklyDemand(**place, wanted=wanted, **_costs(before)))
    WeeklyDemand.objects.filter(pk__in=stale).delete()
    WeeklyDemand.objects.bulk_create(fresh)


@transaction.atomic
def set_exceptions(*, team: Team, first: date, last: date, numbers: Numbers, by: User) -> None:
    """Give each date the numbers of its weekday. What equals the pattern goes on following it."""
    require_role(by, team, Role.PLANNER)
    lock_team(team.pk)
    check_range(first, last)
    _check_numbers(team, numbers)
    pattern, existing = pattern_of(team), exceptions_of(team, first, last)
    stale, fresh = [], []
    for day, column in columns_between(team, first, last, pattern).items():
        for cell, wanted in numbers.items():
            if cell.weekday != day.weekday():
                continue
            usual, before = pattern.get(Cell(cell.line, column)), existing.get((day, cell.line))
            if before and before.wanted == wanted:
                continue
            if before:
                stale.append(before.pk)
            costs = _costs(before if before and before.wanted is not None else usual)
            own_costs = usual and costs != _costs(usual)
            if own_costs or wanted != (usual.wanted if usual else None):
                place = {**cell.line._asdict(), "date": day}
                fresh.append(DemandException(**place, wanted=wanted, **costs))
    DemandException.objects.filter(pk__in=stale).delete()
    DemandException.objects.bulk_create(fresh)


@transaction.atomic
def close_dates(*, team: Team, first: date, last: date, by: User) -> None:
    """Shifts that are not worked on that weekday are closed too, in case the pattern changes."""
    check_range(first, last)
    remove_exceptions(team=team, first=first, last=last, by=by)
    DemandException.objects.bulk_create(
        DemandException(**line._asdict(), date=day, wanted=None)
        for line in {cell.line for cell in pattern_of(team)}
        for day in dates_between(first, last)
    )


@transaction.atomic
def remove_exceptions(*, team: Team, first: date, last: date, by: User) -> None:
    require_role(by, team, Role.PLANNER)
    lock_team(team.pk)
    DemandException.objects.filter(shift__team=team, date__range=(first, last)).delete()


def check_range(first: date, last: date) -> None:
    if last < first:
        raise Refused(_("The last day is before the first."))
    if (last - first).days >= LONGEST_RANGE:
        raise Refused(_("An exception lasts a year at most. For longer, change the pattern."))


def _check_numbers(team: Team, numbers: Numbers) -> None:
    if not {cell.line for cell in numbers} <= set(lines_of(team)):
        raise Refused(_("One of these shifts or skills is not in use in this team."))
    if not all(0 <= (wanted or 0) <= MOST_PEOPLE for wanted in numbers.values()):
        raise Refused(_("A shift needs from 0 to %(most)d people.") % {"most": MOST_PEOPLE})


def _costs(need: WeeklyDemand | DemandException | None) -> dict[str, float]:
    return {"under_cost": need.under_cost, "over_cost": need.over_cost} if need else {}
