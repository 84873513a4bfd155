"""What people work just before and after a period, so that rules hold across its edges."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, timedelta

from accounts.models import Member
from rostering.display.shifts import shifts_by_code
from rostering.periods.models import Period, Stage
from rostering.problems.work import duty_of
from rostering.publishing.models import Assignment
from solver import Duty


def fixed_duties(period: Period, members: Sequence[Member], reach: int) -> dict[int, list[Duty]]:
    """By member, the published duties within `reach` days of the period."""
    calendar = period.calendar
    near = (period.starts_on - timedelta(days=reach), period.ends_on + timedelta(days=reach))
    assignments = (
        Assignment.objects.current()
        .filter(member__in=members, date__range=near)
        .exclude(date__range=(period.starts_on, period.ends_on))
        .values_list("member", "date", "shift__code", "starts_at", "ends_at", "paid_minutes")
    )
    duties = defaultdict(list)
    for member_id, when, shift, starts_at, ends_at, paid in assignments:
        start, end = calendar.minute_of(starts_at), calendar.minute_of(ends_at)
        duty = Duty(day=calendar.day_of(when), shift=shift, start=start, end=end, paid=paid)
        duties[member_id].append(duty)
    return duties


def published_span(period: Period) -> tuple[date, date]:
    """The period, stretched over the published periods that join it without a gap."""
    published = Period.objects.filter(team=period.team_id, stage=Stage.PUBLISHED)
    spans = list(published.values_list("starts_on", "ends_on"))
    first, last = period.starts_on, period.ends_on
    for starts_on, ends_on in reversed(spans):
        if ends_on == first - timedelta(days=1):
            first = starts_on
    for starts_on, ends_on in spans:
        if starts_on == last + timedelta(days=1):
            last = ends_on
    return first, last


def proposed_before(period: Period, member: Member, known_from: date) -> tuple[list[Duty], date]:
    """Their own proposals for the unpublished periods just before, which are their best guess at
    what they will work then. With them, the first day that is known."""
    calendar, shifts = period.calendar, shifts_by_code(period.team)
    waiting = member.proposals.exclude(period__stage=Stage.PUBLISHED).select_related("period")
    by_last_day = {proposal.period.ends_on: proposal for proposal in waiting}
    duties = []
    while proposal := by_last_day.get(known_from - timedelta(days=1)):
        for day, code in enumerate(proposal.shifts, calendar.day_of(proposal.period.starts_on)):
            if code in shifts:
                duties.append(duty_of(shifts[code], calendar, day))
        known_from = published_span(proposal.period)[0]
    return duties, known_from
