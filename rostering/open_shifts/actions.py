"""Asking for an open shift, and marking one urgent."""

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Role, User
from rostering.changes.actions import Alteration, checked_cells, lock_roster
from rostering.changes.live import Live
from rostering.changes.models import Cause
from rostering.changes.sightings import note_seen
from rostering.open_shifts.gaps import Gap, Key
from rostering.open_shifts.granting import give_out, settle_due_claims
from rostering.open_shifts.models import Claim
from rostering.open_shifts.rewards import days_given_up
from rostering.open_shifts.telling import announce
from rostering.periods.models import Period
from solver import OFF
from solver.trading import Trading


@transaction.atomic
def claim_shift(*, period: Period, day: int, code: str, by: User) -> Claim:
    """An urgent shift is theirs at once. For any other they join those who wait."""
    member = require_role(by, period.team_id, Role.EMPLOYEE)
    period, gaps = _lock(period)
    claims = period.claims.filter(day=day, code=code)
    waiting = claims.filter(status=Claim.Status.WAITING)
    held = claims.filter(status=Claim.Status.GRANTED, assignment__removed_in=None)
    if repeated := (waiting | held).filter(member=member).first():
        return repeated
    if (day, code) not in gaps and held.exists():
        raise Refused(_("A colleague was ahead of you, and got the last place."))
    gap, live = _gap(gaps, day, code), Live.of(period)
    if reason := objection_to(gap, Trading(live.amending), str(member.pk)):
        raise Refused(reason)
    alteration = Alteration(member_id=member.pk, date=gap.date, was=OFF, code=code)
    checked_cells(live, [alteration], Cause.OPEN_SHIFT)
    first = waiting.first()
    claim = period.claims.create(
        day=day,
        code=code,
        member=member,
        closes_at=first.closes_at if first else gap.closes_at,
        reward=0 if gap.date in days_given_up(member) else gap.reward,
        price=gap.price,
    )
    if gap.is_urgent:
        give_out(gap, [claim])
    if claim.assignment:
        note_seen(member, [claim.assignment.added_in_id])
    return claim


@transaction.atomic
def withdraw_claim(*, period: Period, day: int, code: str, by: User) -> None:
    member = require_role(by, period.team_id, Role.EMPLOYEE)
    lock_roster(member.team)
    waiting = member.claims.filter(period=period, day=day, code=code, status=Claim.Status.WAITING)
    if not waiting.update(status=Claim.Status.WITHDRAWN):
        raise Refused(_("You are no longer waiting for that shift. See below how it ended."))


@transaction.atomic
def mark_urgent(*, period: Period, day: int, code: str, is_urgent: bool = True, by: User) -> None:
    """Those who have asked already go first, by kudos. For a place that is left, all are told."""
    require_role(by, period.team_id, Role.PLANNER)
    period, gaps = _lock(period)
    _gap(gaps, day, code)
    opening, _is_new = period.openings.update_or_create(
        day=day, code=code, defaults={"is_urgent": is_urgent}
    )
    if is_urgent and (gap := settle_due_claims(period).get((day, code))):
        if period.is_reopened:
            raise Refused(_("The planner is revising this roster. Try again when it is published."))
        announce(period, [gap], key=f"urgent:{opening.pk}")


def objection_to(gap: Gap, trading: Trading, who: str) -> str:
    """Why they cannot take it, or nothing. A team rule may name others, so it is not told."""
    if who not in trading.roster:
        return _("You are not in this roster.")
    if trading.roster[who][gap.day]:
        return _("You work on that day already.")
    cells = {(who, gap.day): gap.code}
    if broken := trading.broken_for(who, cells):
        return broken[0].message
    return "" if trading.is_legal(cells) else _("A rule on who works with whom does not allow it.")


def _lock(period: Period) -> tuple[Period, dict[Key, Gap]]:
    """A window that has ended is settled first, in case the clock has not come by yet."""
    lock_roster(period.team)
    current = Period.objects.published().select_related("team").filter(pk=period.pk).first()
    if current is None:
        raise Refused(_("No roster has been published for that day."))
    return current, settle_due_claims(current)


def _gap(gaps: dict[Key, Gap], day: int, code: str) -> Gap:
    if (day, code) not in gaps:
        raise Refused(_("That shift is no longer open: it has been filled, or has begun."))
    return gaps[day, code]
