"""What people work before and after a period, and in other teams, so that rules hold across."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime, timedelta
from functools import cache

from django.db.models import Exists, OuterRef

from accounts.models import Member
from rostering.display.shifts import shifts_by_code
from rostering.history.models import PastRecord, PastShift
from rostering.periods.models import Period
from rostering.problems.work import duty_of
from rostering.publishing.models import Assignment
from solver import Duty

Span = tuple[date, date]
ONE_DAY = timedelta(days=1)

# No team's shift can have these codes.
PAST_SHIFT = "past-shift"
OTHER_TEAM = "other-team"


def recorded_duties(period: Period, places: Mapping[int, int], reach: int) -> dict[int, list[Duty]]:
    """By member, all that is published or imported within `reach` days of the period, or in it."""
    calendar, zone = period.calendar, period.team.zone
    margin = timedelta(days=reach + 1)  # another team's dates may be a day off ours
    near = {
        "member__in": list(places),
        "date__range": (period.starts_on - margin, period.ends_on + margin),
    }
    columns = ("member", "starts_at", "ends_at", "paid_minutes")
    by_clock = {(each.starts, each.ends): each.code for each in period.team.shift_types.own()}

    @cache
    def duty(starts_at: datetime, ends_at: datetime, paid: int, shift: str) -> Duty:
        starts, ends = starts_at.astimezone(zone), ends_at.astimezone(zone)
        return Duty(
            day=calendar.day_of(starts.date()),
            shift=shift or by_clock.get((starts.time(), ends.time()), PAST_SHIFT),
            start=calendar.minute_of(starts_at),
            end=calendar.minute_of(ends_at),
            paid=paid,
            elsewhere=shift == OTHER_TEAM,
        )

    duties: dict[int, list[Duty]] = defaultdict(list)
    published = Assignment.objects.current().filter(**near).order_by("member", "date", "pk")
    for place, starts_at, ends_at, paid, shift in published.values_list(*columns, "shift__code"):
        shift = shift if places[place] == place else OTHER_TEAM
        duties[places[place]].append(duty(starts_at, ends_at, paid, shift))
    superseded = Period.objects.published().filter(
        team=OuterRef("member__team"),
        starts_on__lte=OuterRef("date"),
        ends_on__gte=OuterRef("date"),
    )
    imported = PastShift.objects.filter(~Exists(superseded), **near).values_list(*columns)
    # Two teams may each have imported the same shift. This team's copy stands.
    seen = {(member, each.start) for member, theirs in duties.items() for each in theirs}
    for place, starts_at, ends_at, paid in sorted(
        imported, key=lambda row: places[row[0]] != row[0]
    ):
        past = duty(starts_at, ends_at, paid, "" if places[place] == place else OTHER_TEAM)
        if (places[place], past.start) not in seen and (past.elsewhere or past.day not in calendar):
            seen.add((places[place], past.start))
            duties[places[place]].append(past)
    return duties


def published_spans(period: Period) -> list[Span]:
    published = Period.objects.published().filter(team=period.team_id)
    return list(published.values_list("starts_on", "ends_on"))


def imported_spans(members: Sequence[Member]) -> dict[int, list[Span]]:
    spans = defaultdict(list)
    for record in PastRecord.objects.filter(member__in=members):
        spans[record.member_id].append((record.first_day, record.last_day))
    return spans


def known_span(period: Period, spans: Iterable[Span]) -> Span:
    """The period, stretched over the spans that join it without a gap."""
    first, last, ordered = period.starts_on, period.ends_on, sorted(spans)
    for starts_on, ends_on in reversed(ordered):
        if ends_on >= first - ONE_DAY:
            first = min(first, starts_on)
    for starts_on, ends_on in ordered:
        if starts_on <= last + ONE_DAY:
            last = max(last, ends_on)
    return first, last


def proposed_before(
    period: Period, member: Member, known: Sequence[Span]
) -> tuple[list[Duty], list[Span]]:
    """Their own proposals for the unpublished periods just before, which are their best guess at
    what they will work then. With them, those periods' days."""
    calendar, shifts = period.calendar, shifts_by_code(period.team)
    waiting = member.proposals.exclude(period__in=Period.objects.published())
    waiting = waiting.select_related("period")
    by_last_day = {proposal.period.ends_on: proposal for proposal in waiting}
    duties: list[Duty] = []
    spans: list[Span] = []
    while proposal := by_last_day.get(known_span(period, [*known, *spans])[0] - ONE_DAY):
        for day, code in enumerate(proposal.shifts, calendar.day_of(proposal.period.starts_on)):
            if code in shifts:
                duties.append(duty_of(shifts[code], calendar, day))
        spans.append((proposal.period.starts_on, proposal.period.ends_on))
    return duties, spans
