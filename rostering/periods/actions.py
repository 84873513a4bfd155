"""A period's dates, and its way from draft to the close of proposals."""

from datetime import date, datetime

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Role, Team, User
from accounts.teams import lock_team
from rostering.obstacles.findings import obstacles_of
from rostering.periods.locks import lock_period
from rostering.periods.models import Period, Stage
from rostering.policy.models import Policy
from rostering.problems.work import work_of

LONGEST_PERIOD = 371


@transaction.atomic
def create_period(
    *,
    team: Team,
    starts_on: date,
    ends_on: date,
    proposals_close_at: datetime,
    publish_by: date | None = None,
    by: User,
) -> Period:
    require_role(by, team, Role.PLANNER)
    lock_team(team.pk)
    period = Period(team=team, starts_on=starts_on, ends_on=ends_on)
    period.from_preferences = Policy.of(team).from_preferences
    return _save_dates(period, proposals_close_at, publish_by)


@transaction.atomic
def change_period(
    *,
    period: Period,
    starts_on: date,
    ends_on: date,
    proposals_close_at: datetime,
    publish_by: date | None = None,
    by: User,
) -> Period:
    require_role(by, period.team_id, Role.PLANNER)
    lock_team(period.team_id)
    period = lock_period(period.pk, Stage.DRAFT, Stage.PROPOSE, Stage.OPTIMISE, Stage.REVIEW)
    if (starts_on, ends_on) != (period.starts_on, period.ends_on) and period.stage != Stage.DRAFT:
        raise Refused(_("The days of a period are fixed once it has been opened."))
    period.starts_on, period.ends_on = starts_on, ends_on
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
    *, period: Period, closes_at: datetime | None = None, despite: bool = False, by: User
) -> None:
    """Open a period for proposals, or open it again with a new deadline.

    The first time, whatever is known not to work stops it, unless it is opened `despite` that.
    """
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.DRAFT, Stage.OPTIMISE)
    if period.is_reopened:
        raise Refused(_("This period has been published."))
    period.proposals_close_at = closes_at or period.proposals_close_at
    if period.proposals_close_at <= timezone.now():
        raise Refused(_("The deadline has passed. Set a later one first."))
    if not work_of(period)[0]:
        raise Refused(_("No shift is worked in this period. Fill in the demand first."))
    if not period.employees().exists():
        raise Refused(_("No employee has a contract in this period. Add people first."))
    if period.stage == Stage.DRAFT and not despite and obstacles_of(period).any:
        raise Refused(
            _("Some of this period cannot work. Mend it, or tick the box to open it all the same.")
        )
    period.stage = Stage.PROPOSE
    period.save()


@transaction.atomic
def close_proposals(*, period: Period, by: User) -> None:
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.PROPOSE, Stage.OPTIMISE)
    period.proposals_close_at = min(period.proposals_close_at, timezone.now())
    period.stage = Stage.OPTIMISE
    period.save()


def close_due_periods() -> None:
    due = Period.objects.filter(stage=Stage.PROPOSE, proposals_close_at__lte=timezone.now())
    due.update(stage=Stage.OPTIMISE)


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
    period.save()
    return period
