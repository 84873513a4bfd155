"""What deadlines do by themselves. Each step looks again under the lock, so it happens once."""

import logging
from collections.abc import Callable
from datetime import timedelta

from django.db import transaction
from django.db.models import F, Q
from django.utils import timezone

from accounts.access import Refused
from accounts.models import Member
from rostering.adjusting.offers import volunteer_of
from rostering.periods import rounds
from rostering.periods.announcements import remind, warn_planners
from rostering.periods.locks import lock_period
from rostering.periods.models import Period, Stage
from rostering.periods.turnout import turnout_of
from rostering.problems.build import build_problem

WARNING = timedelta(hours=24)
DEADLINES = {Stage.PROPOSE: "proposals_close_at", Stage.ADJUST: "adjust_closes_at"}

logger = logging.getLogger(__name__)


def open_due_periods() -> None:
    for_each_due(Q(stage=Stage.DRAFT, opens_at__lte=timezone.now()), _open)


def remind_of_deadlines() -> None:
    now = timezone.now()
    for stage, deadline in DEADLINES.items():
        near = Q(stage=stage, **{f"{deadline}__range": (now, now + WARNING)})
        for_each_due(near & ~Q(reminded_of=F(deadline)), _remind)


def for_each_due(condition: Q, step: Callable[[Period], None]) -> None:
    due = Period.objects.filter(condition)
    for period_id in due.values_list("pk", flat=True):
        try:
            with transaction.atomic():
                period = lock_period(period_id)
                if due.filter(pk=period_id).exists():
                    step(period)
        except Exception:  # one team's trouble must not stop the clock for all
            logger.exception("The clock could not move period %d on.", period_id)


def _open(period: Period) -> None:
    try:
        rounds.begin_proposals(period)
    except Refused as refusal:
        warn_planners(period, refusal.messages)
        period.opens_at = None
        period.save(update_fields=["opens_at"])


def _remind(period: Period) -> None:
    """In a round of less than two days, halfway: not straight after the invitation."""
    now = timezone.now()
    if period.round_opened_at and now - period.round_opened_at < period.deadline - now:
        return
    is_adjusting = period.stage == Stage.ADJUST
    remind(period, _could_help(period) if is_adjusting else turnout_of(period).waiting)
    period.reminded_of = period.deadline
    period.save(update_fields=["reminded_of"])


def _could_help(period: Period) -> list[Member]:
    """Those who have taken no move, and have one to take."""
    problem = build_problem(period)
    return [
        member
        for member in period.employees().exclude(user=None)
        if (volunteer := volunteer_of(period, problem, str(member.pk)))
        and not volunteer.employee.volunteered
        and volunteer.best(1)
    ]
