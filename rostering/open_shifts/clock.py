"""What the clock does: end windows, notice new gaps, and make them known."""

import logging
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import Max, Q
from django.utils import timezone

from rostering.changes.actions import lock_roster
from rostering.notifications.models import Notification
from rostering.open_shifts.gaps import Gap, Key, gaps_of
from rostering.open_shifts.granting import due_claims, settle_due_claims
from rostering.open_shifts.models import Claim, Opening
from rostering.open_shifts.telling import announce
from rostering.periods.models import Period
from rostering.policy.models import Policy

logger = logging.getLogger(__name__)

GRACE = timedelta(minutes=10)
"""The planner who has just recorded an absence may be about to mend it."""
FEW, MOST_TURNS = 5, 30
"""A tick looks at a few periods, or at as many as it takes to see each in five minutes."""


def tend_open_shifts() -> None:
    awaited = Claim.objects.filter(status=Claim.Status.WAITING).values("period")
    in_force = Q(ends_on__gte=timezone.now().date() - timedelta(days=1))  # in any time zone
    periods = Period.objects.published().filter(in_force | Q(pk__in=awaited))
    due = awaited.filter(closes_at__lte=timezone.now())
    turn = _in_turn(list(periods.order_by("pk").values_list("pk", flat=True)))
    for period in periods.filter(Q(pk__in=turn) | Q(pk__in=due)).select_related("team"):
        try:
            if _needs_tending(period):
                _tend(period)
        except Exception:  # the other teams' windows must still end
            logger.exception("The clock could not tend the open shifts of period %d.", period.pk)


def _in_turn(periods: list[int]) -> list[int]:
    """This tick's share. Pages show a gap at once whatever the clock has noticed."""
    turns = min(len(periods) // FEW + 1, MOST_TURNS)
    tick = int(timezone.now().timestamp() // settings.CELERY_BEAT_SCHEDULE["tick"]["schedule"])
    return periods[tick % turns :: turns]


def _needs_tending(period: Period) -> bool:
    """Without the lock, as mostly it does not."""
    gaps, noticed = gaps_of(period), set(period.openings.values_list("day", "code"))
    return bool(noticed != gaps.keys() or due_claims(period, gaps) or _news(period, gaps))


@transaction.atomic
def _tend(period: Period) -> None:
    lock_roster(period.team)
    period.refresh_from_db()
    gaps = settle_due_claims(period)
    noticed = {(each.day, each.code): each.pk for each in period.openings.all()}
    period.openings.filter(pk__in=[noticed[key] for key in noticed.keys() - gaps.keys()]).delete()
    Opening.objects.bulk_create(
        Opening(period=period, day=day, code=code) for day, code in gaps.keys() - noticed.keys()
    )
    if news := _news(period, gaps):
        announce(period, news, key=f"open:{period.pk}:{timezone.now().isoformat()}")


def _news(period: Period, gaps: dict[Key, Gap]) -> list[Gap]:
    """Each gap is made known once. Unless one is urgent, they are saved up for half a window."""
    now = timezone.now()
    ripe = period.openings.filter(announced_at=None, noticed_at__lte=now - GRACE)
    keys = set(ripe.values_list("day", "code"))
    news = [gap for key, gap in gaps.items() if key in keys]
    if not news or period.is_reopened:
        return []
    told = Notification.objects.filter(member__team=period.team_id, key__startswith="open:")
    last = told.aggregate(last=Max("created_at"))["last"]
    pause = timedelta(hours=Policy.of(period.team).window_hours / 2)
    is_time = last is None or last + pause <= now or any(gap.is_urgent for gap in news)
    return news if is_time else []
