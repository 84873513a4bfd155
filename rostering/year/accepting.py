"""A manager puts a plan in force, or withdraws it. Published periods keep what they asked."""

from collections.abc import Sequence
from datetime import date, timedelta

from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Role, User
from rostering.periods.locks import lock_period
from rostering.publishing.models import Version
from rostering.year.actions import lock_scenario
from rostering.year.build import build_year
from rostering.year.models import PlannedHours, Scenario, YearRun
from rostering.year.staff import published_days, staff_of
from solver.formats.year import result_from_json, year_to_json
from solver.year import assess


@transaction.atomic
def accept_plan(*, scenario: Scenario, run_id: int, by: User) -> None:
    """`run_id` is that of the plan that they saw. It replaces any plan for the same weeks."""
    scenario = _lock(scenario, by)
    if scenario.accepted_at:
        return
    run = YearRun.objects.filter(scenario=scenario, pk=run_id).first()
    if run is None or run.result is None:
        raise Refused(_("This scenario has changed since you opened it. Look at it again."))
    year, plan = build_year(scenario), result_from_json(run.result).plan
    if year_to_json(year) != run.problem or assess(year, plan).violations:
        raise Refused(
            _("Demand, contracts, leave or rosters have changed since. Work it out again first.")
        )
    for other in rivals_of(scenario):
        _withdraw(other)
    workers, rows = {each.id: each for each in year.workers}, []
    for employment in staff_of(scenario):
        who = str(employment.member.pk)
        if who in plan.shares:
            weeks = zip(plan.weeks_of(who), year.limits[who].usual, strict=True)
            changes = _by_day(scenario, [a - b for a, b in weeks], employment.present)
            row = PlannedHours(member=employment.member, scenario=scenario, changes=changes)
            row.is_banked = workers[who].is_annualised
            rows.append(row)
    PlannedHours.objects.bulk_create(rows)
    scenario.accepted_by, scenario.accepted_at = require_role(by, scenario.team), timezone.now()
    scenario.save()


@transaction.atomic
def withdraw_plan(*, scenario: Scenario, by: User) -> None:
    _withdraw(_lock(scenario, by))


def rivals_of(scenario: Scenario) -> list[Scenario]:
    """The accepted plans that share a week with it."""
    accepted = scenario.team.scenarios.exclude(accepted_at=None).exclude(pk=scenario.pk)
    earlier = accepted.filter(starts_on__lte=scenario.ends_on)
    return [each for each in earlier if each.ends_on >= scenario.starts_on]


def _lock(scenario: Scenario, by: User) -> Scenario:
    scenario = lock_scenario(scenario, Role.MANAGER, by)
    for period in scenario.team.periods.values_list("pk", flat=True):
        lock_period(period)  # none is published meanwhile
    return scenario


def _withdraw(scenario: Scenario) -> None:
    """Whoever is ahead or behind by then makes that up through the ordinary balance of hours."""
    team = scenario.team
    kept = set(map(str, published_days(team, scenario.starts_on, scenario.ends_on)))
    latest = Version.objects.filter(period__team=team).aggregate(pk=Max("pk"))["pk"] or 0
    for row in scenario.planned_hours.all():
        row.changes = {day: minutes for day, minutes in row.changes.items() if day in kept}
        row.returned = sum(row.changes.values()) if row.is_banked else 0
        row.scenario, row.returned_after = None, latest
        if row.changes:
            row.save()
        else:
            row.delete()
    scenario.accepted_by = scenario.accepted_at = None
    scenario.save()


def _by_day(scenario: Scenario, moved: Sequence[float], present: Sequence[bool]) -> dict[str, int]:
    """Each week's change over its days at work, rounded so that the year adds up exactly."""
    changes: dict[date, int] = {}
    exact, given = 0.0, 0
    for week, hours in enumerate(moved):
        days = [day for day in range(7 * week, 7 * week + 7) if present[day]]
        for day in days if round(hours, 4) else ():
            exact += 60 * hours / len(days)
            changes[scenario.starts_on + timedelta(days=day)] = round(exact) - given
            given = round(exact)
    return {str(day): minutes for day, minutes in changes.items() if minutes}
