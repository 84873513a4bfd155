"""The planner makes and changes scenarios. Each change is worked out again at once."""

from collections.abc import Mapping, Sequence
from copy import copy
from datetime import date, timedelta
from decimal import Decimal
from math import ceil
from typing import Any, TypeVar

from django.db import transaction
from django.db.models import Model
from django.http import Http404
from django.utils import timezone
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Member, Role, Skill, Team, User
from accounts.teams import lock_as
from rostering.queue import enqueue
from rostering.runs.models import UNDER_WAY, Status
from rostering.year.build import FULL_TIME, build_year
from rostering.year.models import Arrangement, Candidate, Scenario, YearRun
from rostering.year.tasks import execute_year_run
from solver.formats.limits import MOST_STAFF
from solver.formats.year import year_to_json

M = TypeVar("M", bound=Model)

AGENCY_RATE = Decimal("1.7")
"""Times the cost of a contract hour, as in the hospital of van der Veen's case."""


def next_year_of(team: Team) -> date:
    return date.fromisocalendar(team.today().isocalendar().year + 1, 1, 1)


@transaction.atomic
def create_scenario(*, team: Team, name: str, starts_on: date, by: User) -> Scenario:
    """From the Monday of that week, with posts and an agency for each skill that is asked."""
    lock_as(Role.PLANNER, team=team, by=by)
    monday = starts_on - timedelta(days=starts_on.weekday())
    is_long = (monday + timedelta(weeks=52)).isocalendar().week == 53
    scenario = team.scenarios.create(name=name, starts_on=monday, weeks=52 + is_long)
    year = build_year(scenario)
    for code, hours in year.demand.items():
        able = (year.limits[each.id].usual for each in year.workers if each.can_do(code))
        lacking = max(sum(hours) - sum(map(sum, able)), 0) / year.weeks
        posts = scenario.candidates.create(count=min(3 + ceil(1.3 * lacking / FULL_TIME), 100))
        agency = scenario.candidates.create(
            kind=Candidate.Kind.SUBCONTRACTOR,
            least_hours=0,
            most_hours=min(max(ceil(max(hours) / 10), 8), 9999),
            hourly_cost=AGENCY_RATE * scenario.hourly_cost,
        )
        for each in (posts, agency):
            each.skills.set(team.skills.filter(code=code))
    work_out(scenario=scenario, by=by)
    return scenario


@transaction.atomic
def copy_scenario(*, scenario: Scenario, by: User) -> Scenario:
    lock_as(Role.PLANNER, team=scenario.team_id, by=by)
    name = Truncator(_("Copy of %(name)s") % {"name": scenario.name}).chars(60)
    twin = _duplicate(scenario, name=name, accepted_by=None, accepted_at=None)
    for arrangement in scenario.arrangements.all():
        _duplicate(arrangement, scenario=twin)
    for candidate in scenario.candidates.all():
        _duplicate(candidate, scenario=twin).skills.set(candidate.skills.all())
    work_out(scenario=twin, by=by)
    return twin


@transaction.atomic
def change_scenario(*, scenario: Scenario, changes: Mapping[str, Any], by: User) -> None:
    scenario = _lock_open(scenario, by)
    for name, value in changes.items():
        setattr(scenario, name, value)
    scenario.save()
    work_out(scenario=scenario, by=by)


@transaction.atomic
def delete_scenario(*, scenario: Scenario, by: User) -> None:
    _lock_open(scenario, by).delete()


@transaction.atomic
def arrange(*, scenario: Scenario, member: Member, terms: Mapping[str, Any], by: User) -> None:
    scenario = _lock_open(scenario, by)
    if "hourly_cost" in terms:
        require_role(by, scenario.team_id, Role.MANAGER)
    Arrangement.objects.update_or_create(scenario=scenario, member=member, defaults=terms)
    work_out(scenario=scenario, by=by)


@transaction.atomic
def save_candidate(*, candidate: Candidate, skills: Sequence[Skill], by: User) -> None:
    scenario = _lock_open(candidate.scenario, by)
    candidate.save()
    candidate.skills.set(skills)
    work_out(scenario=scenario, by=by)


@transaction.atomic
def remove_candidate(*, candidate: Candidate, by: User) -> None:
    scenario = _lock_open(candidate.scenario, by)
    candidate.delete()
    work_out(scenario=scenario, by=by)


@transaction.atomic
def work_out(*, scenario: Scenario, by: User) -> None:
    """Freeze the scenario with today's data, and queue it in place of any earlier run."""
    scenario = _lock_open(scenario, by)
    year = build_year(scenario)
    if not year.demand:
        raise Refused(
            _("No hours are asked in these weeks. Fill in the demand under Set-up first.")
        )
    if not year.workers:
        raise Refused(_("Nobody could work in this plan. Add people or a candidate first."))
    if len(year.workers) > MOST_STAFF:
        raise Refused(_("A plan can weigh %(most)d people at most.") % {"most": MOST_STAFF})
    YearRun.objects.filter(scenario=scenario).delete()
    run = YearRun.objects.create(
        scenario=scenario,
        problem=year_to_json(year),
        has_named_costs=scenario.arrangements.exclude(hourly_cost=None).exists(),
        started_by=require_role(by, scenario.team_id),
        heard_at=timezone.now(),
    )
    enqueue(execute_year_run, run.pk)


def end_run(*, scenario: Scenario, keep_best: bool, by: User) -> None:
    require_role(by, scenario.team_id, Role.PLANNER)
    ending = {"stop_wanted": True} if keep_best else {"status": Status.CANCELLED}
    YearRun.objects.filter(scenario=scenario, status__in=UNDER_WAY).update(**ending)


def lock_scenario(scenario: Scenario, role: Role, by: User) -> Scenario:
    """As it is now. The team's lock guards all of its scenarios."""
    lock_as(role, team=scenario.team_id, by=by)
    if found := Scenario.objects.select_related("team").filter(pk=scenario.pk).first():
        return found
    raise Http404


def _lock_open(scenario: Scenario, by: User) -> Scenario:
    scenario = lock_scenario(scenario, Role.PLANNER, by)
    if scenario.accepted_at:
        raise Refused(_("This plan has been accepted, so it stays as it is. Change a copy of it."))
    return scenario


def _duplicate(row: M, **changes: Any) -> M:
    twin = copy(row)
    twin.pk, twin._state.adding = None, True
    for name, value in changes.items():
        setattr(twin, name, value)
    twin.save()
    return twin
