"""An employee writes a schedule, tap by tap, and submits it."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import Member, User
from rostering.periods.locks import lock_period
from rostering.periods.models import Period
from rostering.policy.models import Policy
from rostering.problems.absences import blanked, touches
from rostering.problems.work import duty_of
from rostering.proposals.budgets import require_pin_budget, require_unavailable_budget
from rostering.proposals.feedback import Feedback
from rostering.proposals.ground import Presence, presence_of
from rostering.proposals.models import Proposal, Sketch
from rostering.proposals.queries import fresh_sketch, last_period_of, latest_proposal
from rostering.proposals.tasks import help_with_sketch
from rostering.queue import enqueue
from solver import OFF


def choose_shift(*, period: Period, day: int, shift: str, by: User) -> Sketch:
    """Work this shift on this day or, with `OFF`, have the day off."""
    with _editing(period, by) as (sketch, presence):
        if shift and (shift not in presence.shifts or presence.shifts[shift].is_retired):
            raise Refused(_("That shift is no longer in use."))
        _set_day(sketch, day, shift)
        _require_presence(period, sketch, presence, day)
        sketch.days_off = _with(sketch.days_off, day, shift == OFF)
    return sketch


def mark_available(*, period: Period, day: int, by: User) -> Sketch:
    """Take back "I cannot work"."""
    with _editing(period, by, writes=False) as (sketch, _presence):
        _require_day(sketch, day)
        sketch.unavailable = _with(sketch.unavailable, day, False)
    return sketch


def mark_unavailable(*, period: Period, day: int, by: User) -> Sketch:
    with _editing(period, by, writes=False) as (sketch, presence):
        _set_day(sketch, day, OFF)
        _require_presence(period, sketch, presence, day)
        sketch.pinned = _with(sketch.pinned, day, False)
        sketch.unavailable = _with(sketch.unavailable, day, True)
        require_unavailable_budget(sketch, Policy.of(period.team))
    return sketch


def pin(*, period: Period, day: int, pinned: bool, by: User) -> Sketch:
    with _editing(period, by) as (sketch, presence):
        _require_day(sketch, day)
        _require_presence(period, sketch, presence, day)
        sketch.pinned = _with(sketch.pinned, day, pinned and day not in sketch.unavailable)
        if pinned:
            require_pin_budget(sketch, Policy.of(period.team))
    return sketch


def clear(*, period: Period, by: User) -> Sketch:
    """Start again, but for the pinned and unavailable days."""
    with _editing(period, by) as (sketch, _presence):
        sketch.before_help = sketch.shifts
        days = enumerate(sketch.shifts)
        sketch.shifts = [shift if day in sketch.pinned else OFF for day, shift in days]
        sketch.days_off = []
    return sketch


def ask_for_help(*, period: Period, kind: Sketch.Help, by: User) -> Sketch:
    """Have a worker finish the schedule, or fit the last period's into this one."""
    with _editing(period, by) as (sketch, _presence):
        if kind == Sketch.Help.COPY and not last_period_of(period, sketch.member):
            raise Refused(_("You have no earlier proposal to copy."))
        sketch.help_wanted, sketch.help_asked_at = kind, timezone.now()
        enqueue(help_with_sketch, sketch.pk)
    sketch.refresh_from_db()
    return sketch


def undo_help(*, period: Period, by: User) -> Sketch:
    with _editing(period, by, forget=False) as (sketch, _presence):
        sketch.shifts, sketch.before_help = sketch.before_help or sketch.shifts, None
    return sketch


@transaction.atomic
def submit(*, period: Period, by: User) -> Proposal:
    period = lock_period(period.pk)
    with _editing(period, by) as (sketch, _presence):
        policy = Policy.of(period.team)
        require_pin_budget(sketch, policy)
        require_unavailable_budget(sketch, policy)
        if broken := Feedback(period, sketch).broken:
            raise Refused(
                [_("This schedule breaks a rule, so it was not submitted."), broken[0].message]
            )
    proposal = latest_proposal(period, sketch.member)
    if proposal is None or not proposal.same_as(sketch):
        proposal = Proposal(period=period, member=sketch.member)
        proposal.take_over(sketch)
        proposal.save()
    return proposal


@contextmanager
def _editing(
    period: Period, by: User, *, forget: bool = True, writes: bool = True
) -> Iterator[tuple[Sketch, Presence]]:
    """The user's sketch, locked, and saved afterwards. An edit overtakes help that is under way."""
    with transaction.atomic():
        presence = presence_of(period, by)
        _require_open(period, writes=writes)
        if not presence.is_employed:
            raise Refused(_("You have no contract in this period."))
        sketch = _lock_sketch(period, presence.member)
        sketch.help_wanted, sketch.help_failed = "", False
        _give_way(period, sketch, presence)
        if forget:
            sketch.before_help = None
        yield sketch, presence
        sketch.save()


def _require_open(period: Period, *, writes: bool) -> None:
    """`writes` is for a schedule, as against the days on which they cannot work."""
    if period.from_preferences and writes:
        raise Refused(_("This roster is made from preferences, so nobody writes a schedule."))
    if period.from_preferences and not period.takes_proposals:
        raise Refused(_("This period has closed. Ask your planner if you cannot work a day."))
    if not period.takes_proposals:
        raise Refused(_("Proposals for this period are closed."))


def _lock_sketch(period: Period, member: Member) -> Sketch:
    locking = period.sketches.select_for_update().filter(member=member)
    sketch = next(iter(locking), None)
    if sketch is None:
        Sketch.objects.bulk_create([fresh_sketch(period, member)], ignore_conflicts=True)
        sketch = locking.get()
    sketch.member = member
    return sketch


def _overtaken(period: Period, sketch: Sketch, presence: Presence) -> set[int]:
    calendar, absent, shifts = period.calendar, presence.absent, presence.shifts
    if not absent:
        return set()
    return {
        day
        for day, code in enumerate(sketch.shifts)
        if day in absent
        or (code in shifts and touches(duty_of(shifts[code], calendar, day), absent, calendar))
    }


def _give_way(period: Period, sketch: Sketch, presence: Presence) -> None:
    """Take out what an absence has overtaken, so that its pins and marks can be used again."""
    days = _overtaken(period, sketch, presence)
    sketch.shifts = list(blanked(tuple(sketch.shifts), days))
    sketch.pinned = sorted(set(sketch.pinned) - days)
    sketch.unavailable = sorted(set(sketch.unavailable) - days)


def _require_presence(period: Period, sketch: Sketch, presence: Presence, day: int) -> None:
    if day in _overtaken(period, sketch, presence):
        raise Refused(_("That falls on, or runs into, a day on which you are away."))


def _require_day(sketch: Sketch, day: int) -> None:
    if not 0 <= day < len(sketch.shifts):
        raise Refused(_("That day is not in this period."))


def _set_day(sketch: Sketch, day: int, shift: str) -> None:
    _require_day(sketch, day)
    sketch.shifts[day] = shift
    sketch.unavailable = _with(sketch.unavailable, day, False)


def _with(days: list[int], day: int, present: bool) -> list[int]:
    return sorted({*days, day} if present else set(days) - {day})
