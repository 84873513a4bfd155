"""A period's dates, and its way from draft through its rounds."""

from datetime import date, datetime

from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Role, Team, User
from accounts.teams import lock_team
from rostering.periods import rounds
from rostering.periods.clock import for_each_due
from rostering.periods.locks import lock_period
from rostering.periods.models import WITH_STAFF, Period, Stage
from rostering.policy.models import Policy

LONGEST_PERIOD = 371


@transaction.atomic
def create_period(
    *,
    team: Team,
    starts_on: date,
    ends_on: date,
    proposals_close_at: datetime,
    publish_by: date | None = None,
    opens_at: datetime | None = None,
    adjust_closes_at: datetime | None = None,
    by: User,
) -> Period:
    require_role(by, team, Role.PLANNER)
    lock_team(team.pk)
    period = Period(team=team, starts_on=starts_on, ends_on=ends_on)
    policy = Policy.of(team)
    period.from_preferences, period.demand_way = policy.is_without_proposals, policy.demand_way
    period.opens_at, period.adjust_closes_at = opens_at, adjust_closes_at
    return _save_dates(period, proposals_close_at, publish_by)


@transaction.atomic
def change_period(
    *,
    period: Period,
    starts_on: date,
    ends_on: date,
    proposals_close_at: datetime,
    publish_by: date | None = None,
    opens_at: datetime | None = None,
    adjust_closes_at: datetime | None = None,
    by: User,
) -> Period:
    require_role(by, period.team_id, Role.PLANNER)
    lock_team(period.team_id)
    period = lock_period(period.pk, *WITH_STAFF, Stage.OPTIMISE, Stage.REVIEW)
    if (starts_on, ends_on) != (period.starts_on, period.ends_on) and period.stage != Stage.DRAFT:
        raise Refused(_("The days of a period are fixed once it has been opened."))
    period.starts_on, period.ends_on = starts_on, ends_on
    if period.stage == Stage.ADJUST and adjust_closes_at is None:
        raise Refused({"adjust_closes_at": _("The round is open, so it needs a deadline.")})
    if period.stage == Stage.DRAFT:
        period.opens_at = opens_at
    if period.stage in WITH_STAFF:
        period.adjust_closes_at = adjust_closes_at
    return _save_dates(period, proposals_close_at, publish_by)


@transaction.atomic
def delete_period(*, period: Period, by: User) -> None:
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk)
    if not is_untouched(period):
        raise Refused(_("People have worked on this period, so it cannot be deleted."))
    period.delete()


def is_untouched(period: Period) -> bool:
    work = (period.sketches, period.proposals, period.runs, period.drafts)
    return not any(each.exists() for each in work)


@transaction.atomic
def open_proposals(
    *,
    period: Period,
    closes_at: datetime | None = None,
    adjust_closes_at: datetime | None = None,
    despite: bool = False,
    by: User,
) -> None:
    """Open a period for proposals, or open it again: with `closes_at`, both deadlines are new.

    The first time, whatever is known not to work stops it, unless it is opened `despite` that.
    """
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.DRAFT, Stage.ADJUST, Stage.OPTIMISE)
    _require_unpublished(period)
    if closes_at:
        period.proposals_close_at, period.adjust_closes_at = closes_at, adjust_closes_at
        _require_rounds_in_order(period)
    rounds.begin_proposals(period, despite=despite)


@transaction.atomic
def close_proposals(*, period: Period, skip_adjusting: bool = False, by: User) -> None:
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.PROPOSE, Stage.ADJUST, Stage.OPTIMISE)
    if period.stage == Stage.PROPOSE:
        if skip_adjusting:
            period.adjust_closes_at = None
        rounds.end_proposals(period)
    elif period.stage == Stage.ADJUST and skip_adjusting:
        rounds.end_adjusting(period)


@transaction.atomic
def open_adjusting(*, period: Period, closes_at: datetime, by: User) -> None:
    """After it was skipped, or has closed."""
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.OPTIMISE)
    _require_unpublished(period)
    if not rounds.has_schedules(period):
        raise Refused(_("Nobody has proposed a schedule, so there is nothing to adjust."))
    if closes_at <= timezone.now():
        raise Refused(_("The deadline has passed. Set a later one first."))
    period.adjust_closes_at = closes_at
    rounds.begin_adjusting(period)


@transaction.atomic
def close_adjusting(*, period: Period, by: User) -> None:
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.ADJUST, Stage.OPTIMISE)
    if period.stage == Stage.ADJUST:
        rounds.end_adjusting(period)


def close_due_periods() -> None:
    now = timezone.now()
    for_each_due(Q(stage=Stage.PROPOSE, proposals_close_at__lte=now), rounds.end_proposals)
    for_each_due(Q(stage=Stage.ADJUST, adjust_closes_at__lte=now), rounds.end_adjusting)


def _require_unpublished(period: Period) -> None:
    if period.is_reopened:
        raise Refused(_("This period has been published."))


def _require_rounds_in_order(period: Period) -> None:
    opens_at = period.opens_at if period.stage == Stage.DRAFT else None
    if opens_at and opens_at >= period.proposals_close_at:
        raise Refused({"opens_at": _("It must open before proposals close.")})
    if period.adjust_closes_at and period.adjust_closes_at <= period.proposals_close_at:
        raise Refused({"adjust_closes_at": _("This must be after proposals close.")})


def _save_dates(period: Period, proposals_close_at: datetime, publish_by: date | None) -> Period:
    if period.ends_on < period.starts_on:
        raise Refused({"ends_on": _("The last day is before the first.")})
    if period.days > LONGEST_PERIOD:
        message = _("A period has at most %(days)d days.") % {"days": LONGEST_PERIOD}
        raise Refused({"ends_on": message})
    if publish_by and publish_by < timezone.localdate(proposals_close_at, period.team.zone):
        raise Refused({"publish_by": _("This is before proposals close.")})
    others = period.team.periods.exclude(pk=period.pk)
    if clash := others.filter(starts_on__lte=period.ends_on, ends_on__gte=period.starts_on).first():
        raise Refused(_("These days overlap the period %(period)s.") % {"period": clash})
    period.proposals_close_at, period.publish_by = proposals_close_at, publish_by
    if period.stage in WITH_STAFF:
        _require_rounds_in_order(period)
        closes_at = period.adjust_closes_at
        if publish_by and closes_at and publish_by < closes_at.astimezone(period.team.zone).date():
            raise Refused({"publish_by": _("This is before the adjust round closes.")})
    period.save()
    return period
