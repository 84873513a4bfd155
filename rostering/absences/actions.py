"""Asking for an absence, answering, and recording one directly."""

from datetime import date, timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Absence, Member, Role, Team, User
from rostering.absences.queries import dates_in_words, may_answer, may_change, may_withdraw
from rostering.changes.actions import lock_roster
from rostering.notifications.leave import tell_of_entry, tell_of_new_dates, tell_of_outcome
from rostering.repairs.actions import follow_absence
from solver.calendar import DAY

LONGEST_ABSENCE = 366
ASKED_FOR = (Absence.Kind.LEAVE, Absence.Kind.TRAINING)


@transaction.atomic
def ask(
    *, team: Team, kind: str, first_day: date, last_day: date, reason: str = "", by: User
) -> Absence:
    member = require_role(by, team, Role.EMPLOYEE)
    _lock(member)
    if kind not in ASKED_FOR:
        raise Refused(_("You can ask for leave or training. A planner records sickness."))
    if first_day < team.today():
        raise Refused({"first_day": _("That day has passed. Ask a planner to record it.")})
    absence = Absence(member=member, kind=kind, reason=reason, entered_by=member)
    tell_of_entry(_save_dates(absence, first_day, last_day))
    return absence


@transaction.atomic
def record(
    *,
    member: Member,
    kind: str,
    first_day: date,
    last_day: date,
    reason: str = "",
    minutes_a_day: int | None = None,
    by: User,
) -> Absence:
    """It holds at once, unless it is their own leave or training and someone else must answer."""
    planner = require_role(by, member.team_id, Role.PLANNER)
    _lock(member)
    if kind not in Absence.Kind.values:
        raise Refused(_("Choose leave, sickness or training."))
    absence = Absence(member=member, kind=kind, reason=reason, entered_by=planner)
    if may_change(planner, absence):
        _count_as(absence, minutes_a_day, planner)
        _decide(absence, Absence.Status.APPROVED, planner)
    tell_of_entry(_save_dates(absence, first_day, last_day))
    follow_absence(absence, planner)
    return absence


@transaction.atomic
def report_sick(*, member: Member, first_day: date, days: int, by: User) -> Absence:
    """Days that overlap or adjoin a sickness on record lengthen that one."""
    require_role(by, member.team_id, Role.PLANNER)
    _lock(member)
    last_day, a_day = first_day + timedelta(days=days - 1), timedelta(days=1)
    sick = Absence.objects.approved().filter(member=member, kind=Absence.Kind.SICKNESS)
    known = sick.during(first_day - a_day, last_day + a_day).first()
    if known is None or known.days + days > LONGEST_ABSENCE:
        kind = Absence.Kind.SICKNESS
        return record(member=member, kind=kind, first_day=first_day, last_day=last_day, by=by)
    change(
        absence=known,
        first_day=min(first_day, known.first_day),
        last_day=max(last_day, known.last_day),
        minutes_a_day=known.minutes_a_day,
        by=by,
    )
    return known


@transaction.atomic
def answer(
    *, absence: Absence, approve: bool, note: str = "", minutes_a_day: int | None = None, by: User
) -> None:
    manager = require_role(by, absence.member.team_id, Role.MANAGER)
    _lock_in(absence, Absence.Status.ASKED)
    if not may_answer(manager, absence):
        raise Refused(_("Another manager must answer your own request."))
    _count_as(absence, minutes_a_day, manager)
    _decide(absence, Absence.Status.APPROVED if approve else Absence.Status.DECLINED, manager)
    absence.note = note
    absence.save()
    follow_absence(absence, manager)
    tell_of_outcome(absence)


@transaction.atomic
def change(
    *, absence: Absence, first_day: date, last_day: date, minutes_a_day: int | None, by: User
) -> None:
    """For someone who is back early, or is still ill."""
    planner = require_role(by, absence.member.team_id, Role.PLANNER)
    _lock_in(absence, Absence.Status.APPROVED)
    if not may_change(planner, absence):
        raise Refused(_("Someone else must change your own absence."))
    _count_as(absence, minutes_a_day, planner)
    _decide(absence, Absence.Status.APPROVED, planner)
    is_moved = (absence.first_day, absence.last_day) != (first_day, last_day)
    _save_dates(absence, first_day, last_day)
    follow_absence(absence, planner)
    if is_moved:
        tell_of_new_dates(absence)


@transaction.atomic
def withdraw(*, absence: Absence, by: User) -> None:
    member = require_role(by, absence.member.team_id)
    if member != absence.member and not member.may_plan:
        raise Http404
    _lock_in(absence, Absence.Status.ASKED, Absence.Status.APPROVED)
    if not may_withdraw(member, absence):
        raise Refused(_("You cannot withdraw this yourself. Ask a manager."))
    _decide(absence, Absence.Status.WITHDRAWN, member)
    absence.note = ""
    absence.save()
    follow_absence(absence, member)
    tell_of_outcome(absence)


def _lock(member: Member) -> None:
    """So that no team publishes a shift for them while their absences change."""
    lock_roster(member.team)


def _lock_in(absence: Absence, *statuses: Absence.Status) -> None:
    _lock(absence.member)
    absence.refresh_from_db()
    if absence.status not in statuses:
        reasons: dict[str, str] = {
            Absence.Status.ASKED: _("This request has not been answered yet."),
            Absence.Status.APPROVED: _("This has been approved already."),
            Absence.Status.DECLINED: _("This has been declined already."),
            Absence.Status.WITHDRAWN: _("This has been withdrawn."),
        }
        raise Refused(reasons[absence.status])


def _decide(absence: Absence, status: Absence.Status, by: Member) -> None:
    absence.status, absence.decided_by, absence.decided_at = status, by, timezone.now()


def _count_as(absence: Absence, minutes_a_day: int | None, by: Member) -> None:
    if minutes_a_day != absence.minutes_a_day and not by.is_manager:
        raise PermissionDenied
    if not 0 <= (minutes_a_day or 0) <= DAY:
        raise Refused(_("A day counts for 0 to 24 hours."))
    absence.minutes_a_day = minutes_a_day


def _save_dates(absence: Absence, first_day: date, last_day: date) -> Absence:
    member = absence.member
    absence.first_day, absence.last_day = first_day, last_day
    if last_day < first_day:
        raise Refused({"last_day": _("The last day is before the first.")})
    if absence.days > LONGEST_ABSENCE:
        raise Refused({"last_day": _("An absence lasts a year at most. For longer, add another.")})
    if not Member.objects.filter(pk=member.pk).employed(first_day, last_day).exists():
        raise Refused(_("%(name)s has no contract on these days.") % {"name": member.name})
    others = Absence.objects.standing().filter(member=member).exclude(pk=absence.pk)
    if clash := others.during(first_day, last_day).first():
        facts = {"kind": clash.get_kind_display(), "dates": dates_in_words(clash)}
        message = _(
            "These days overlap another absence: %(kind)s, %(dates)s. Change one of the two."
        )
        raise Refused(message % facts)
    absence.save()
    return absence
