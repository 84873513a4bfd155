"""The planner starts and stops runs. A worker does the rest."""

from dataclasses import replace

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Role, User
from rostering.drafts.locks import Locks
from rostering.drafts.models import Draft
from rostering.kudos.revising import as_first_published
from rostering.periods.locks import lock_period
from rostering.periods.models import Period, Stage
from rostering.policy.models import Policy
from rostering.problems.build import build_problem
from rostering.queue import enqueue
from rostering.runs.models import UNDER_WAY, Run, RunInput, Status, from_scratch
from rostering.runs.tasks import execute_run
from solver import Settings
from solver.formats import problem_to_json, settings_to_json
from solver.stages.fit import objection


@transaction.atomic
def start_run(
    *, period: Period, settings: Settings, locks_of: Draft | None = None, by: User
) -> Run:
    """Freeze today's problem, and queue it. The cells that are locked in `locks_of` stay.

    A first stage settles anew what it locked there. The team's policy sets the weighting, the
    normalisation and the tolerance.
    """
    member = require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.OPTIMISE)
    if period.runs.filter(status__in=UNDER_WAY).exists():
        raise Refused(_("A run is already under way. Wait for it, or cancel it."))
    locks = locks_of.all_locks if locks_of else Locks({}, {})
    if settings.first == "weekends":
        locks = locks.without("weekends")
    elif settings.first:
        locks = locks.without("days-off", "days-nights")
    problem = build_problem(period, locked=locks.on(locks_of.cells) if locks_of else {})
    if not problem.employees:
        raise Refused(_("No employee has a contract in this period. Add people first."))
    if settings.first and (why := objection(problem, settings.first)):
        raise Refused(why)
    if period.is_reopened:
        problem = as_first_published(period, problem)
    settings = Policy.of(period.team).applied_to(settings)
    if period.from_preferences:
        settings = from_scratch(settings)
    if period.designs_shifts:
        settings = replace(settings, method="design")
    if period.in_blocks:
        settings = replace(settings, method="blocks")
    run = Run.objects.create(
        period=period,
        settings=settings_to_json(settings),
        locks=locks.notes,
        lock_kinds=locks.kinds,
        started_by=member,
        heard_at=timezone.now(),
    )
    RunInput.objects.create(run=run, problem=problem_to_json(problem))
    enqueue(execute_run, run.pk)
    return run


def stop_run(*, run: Run, by: User) -> None:
    """End it early, and keep the best roster so far."""
    require_role(by, run.period.team_id, Role.PLANNER)
    Run.objects.filter(pk=run.pk, status__in=UNDER_WAY).update(stop_wanted=True)


def cancel_run(*, run: Run, by: User) -> None:
    require_role(by, run.period.team_id, Role.PLANNER)
    Run.objects.filter(pk=run.pk, status__in=UNDER_WAY).update(status=Status.CANCELLED)
