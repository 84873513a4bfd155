"""The planner asks for the trade-offs, and opens one as a draft."""

from dataclasses import asdict, replace

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Role, User
from rostering.demand.holidays import holidays_of
from rostering.drafts.actions import add_draft
from rostering.drafts.models import Draft
from rostering.periods.locks import lock_period
from rostering.periods.models import Period, Stage
from rostering.policy.models import Policy
from rostering.problems.build import build_problem, roster_from
from rostering.queue import enqueue
from rostering.runs.models import UNDER_WAY, Status, from_scratch
from rostering.tradeoffs.models import Comparison
from rostering.tradeoffs.tasks import execute_comparison
from solver import Settings
from solver.formats import settings_from_json, settings_to_json
from solver.tradeoffs import Weights


@transaction.atomic
def start_comparison(
    *, period: Period, weights: Weights, settings: Settings, draft: Draft | None = None, by: User
) -> Comparison:
    """The cells that are locked in `draft` stay. The holidays are the team's."""
    member = require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.OPTIMISE)
    if period.comparisons.filter(status__in=UNDER_WAY).exists():
        raise Refused(_("A run is already under way. Wait for it, or cancel it."))
    if not period.uses_shift_types:
        raise Refused(_("Loads can be compared only where the team works fixed shifts."))
    if not period.employees():
        raise Refused(_("No employee has a contract in this period. Add people first."))
    settings = Policy.of(period.team).applied_to(settings)
    holidays = holidays_of(period.team, period.starts_on, period.ends_on)
    comparison = period.comparisons.create(
        draft=draft,
        locked=draft.locked_cells() if draft else {},
        settings=settings_to_json(from_scratch(settings) if period.from_preferences else settings),
        weights=asdict(replace(weights, holidays=tuple(map(period.calendar.day_of, holidays)))),
        started_by=member,
        heard_at=timezone.now(),
    )
    enqueue(execute_comparison, comparison.pk)
    return comparison


def stop_comparison(*, period: Period, by: User) -> None:
    """Keep the points so far. One that no worker has taken yet is cancelled."""
    require_role(by, period.team_id, Role.PLANNER)
    period.comparisons.filter(status=Status.QUEUED).update(status=Status.CANCELLED)
    period.comparisons.filter(status=Status.RUNNING).update(stop_wanted=True)


@transaction.atomic
def open_point(*, comparison: Comparison, number: int, by: User) -> Draft:
    """The draft of a point, counted from 1. It is made the first time."""
    require_role(by, comparison.period.team_id, Role.PLANNER)
    period = lock_period(comparison.period_id, Stage.OPTIMISE)
    if comparison.status != Status.DONE or not 1 <= number <= len(comparison.points):
        raise Refused(_("That roster is not among the results."))
    if opened := comparison.opened.filter(number=number).first():
        return opened.draft
    problem = build_problem(period)
    roster = roster_from(problem, comparison.points[number - 1]["roster"])
    keep = settings_from_json(comparison.settings).keep
    draft = add_draft(period=period, problem=problem, roster=roster, keep=keep)
    if source := comparison.draft:
        held = comparison.locked_cells()
        for who, cells in source.locked_cells().items():
            for day, lock in cells.items():
                if who in roster and held.get(who, {}).get(day) == lock:
                    note, kind = source.locks[who][str(day)], source.all_locks.kind(who, day)
                    draft.all_locks.set(who, day, note, kind)
        draft.save(update_fields=["locks", "lock_kinds"])
    comparison.opened.create(number=number, draft=draft)
    return draft
