"""The steps from round to round, for a planner and the clock alike. The caller holds the lock."""

from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused
from preferences.models import Profile
from rostering.adjusting.cover import Cover
from rostering.adjusting.models import OpeningPreferences
from rostering.obstacles.findings import obstacles_of
from rostering.periods.announcements import announce_round
from rostering.periods.models import Period, Stage
from rostering.problems.build import build_problem
from rostering.problems.work import has_work


def begin_proposals(period: Period, *, despite: bool = False) -> None:
    if period.proposals_close_at <= timezone.now():
        raise Refused(_("The deadline has passed. Set a later one first."))
    if not has_work(period):
        raise Refused(_("No shift is worked in this period. Fill in the demand first."))
    if not period.employees().exists():
        raise Refused(_("No employee has a contract in this period. Add people first."))
    if period.stage == Stage.DRAFT and not despite and obstacles_of(period).any:
        raise Refused(
            _("Some of this period cannot work. Mend it, or tick the box to open it all the same.")
        )
    _open(period, Stage.PROPOSE)


def end_proposals(period: Period) -> None:
    """The adjust round follows, if there is time for it and something to do in it."""
    now = timezone.now()
    period.proposals_close_at = min(period.proposals_close_at, now)
    has_time = period.adjust_closes_at is not None and period.adjust_closes_at > now
    if has_time and has_schedules(period) and Cover.of(build_problem(period)).short:
        begin_adjusting(period)
    else:
        period.stage, period.adjust_closes_at = Stage.OPTIMISE, None
        period.save()


def has_schedules(period: Period) -> bool:
    return not period.from_preferences and period.proposals.exists()


def begin_adjusting(period: Period) -> None:
    members = list(period.employees())
    scales = dict(Profile.objects.filter(member__in=members).values_list("member", "scales"))
    OpeningPreferences.objects.bulk_create(
        (OpeningPreferences(period=period, member=m, scales=scales.get(m.pk, {})) for m in members),
        ignore_conflicts=True,  # a round that opens again keeps its prices
    )
    _open(period, Stage.ADJUST)


def end_adjusting(period: Period) -> None:
    period.adjust_closes_at = min(period.deadline, timezone.now())
    period.stage = Stage.OPTIMISE
    period.save()


def _open(period: Period, stage: Stage) -> None:
    period.stage, period.round_opened_at = stage, timezone.now()
    period.save()
    announce_round(period)
