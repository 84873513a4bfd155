"""Hours per person over a range of dates. A shift counts whole, on the day on which it starts."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime

from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Member, Role, Team, User
from rostering.demand.holidays import holidays_of
from rostering.history.models import PastShift
from rostering.periods.models import Period
from rostering.problems.absences import credit_on, days_away
from rostering.problems.contracts import Terms
from rostering.problems.places import places_of
from rostering.publishing.models import Assignment
from rostering.rules.layers import Layers
from solver import Duty
from solver.calendar import SATURDAY
from solver.rules.nights import Night

MOST_YEARS = 5
YEARS = range(1970, 3000)


@dataclass(frozen=True, kw_only=True)
class WorkedShift:
    date: date
    name: str
    """Empty for imported history."""
    starts_at: datetime
    """In the team's zone."""
    ends_at: datetime
    minutes: int
    """Paid, in true elapsed time."""
    is_night: bool
    is_weekend: bool
    is_holiday: bool

    @property
    def break_minutes(self) -> int:
        return round((self.ends_at.timestamp() - self.starts_at.timestamp()) / 60) - self.minutes


@dataclass(kw_only=True)
class PayLine:
    member: Member
    due: int
    """The minutes that their contracts ask of the range."""
    shifts: list[WorkedShift] = field(default_factory=list)
    absent: Counter[str] = field(default_factory=Counter)
    """Minutes, by kind."""
    days_away: int = 0

    @property
    def minutes(self) -> dict[str, int]:
        """Nights, weekends and holidays are parts of what was worked, and may overlap."""
        worked, absent = sum(each.minutes for each in self.shifts), self.absent.total()
        return {
            "worked": worked,
            "night": sum(each.minutes for each in self.shifts if each.is_night),
            "weekend": sum(each.minutes for each in self.shifts if each.is_weekend),
            "holiday": sum(each.minutes for each in self.shifts if each.is_holiday),
            **{kind: self.absent[kind] for kind in ("leave", "sickness", "training")},
            "absent": absent,
            "contract": self.due,
            "difference": worked + absent - self.due,
        }


@dataclass(frozen=True, kw_only=True)
class Payroll:
    team: Team
    first: date
    last: date
    lines: list[PayLine]
    night: Night
    holidays: dict[date, str]
    unpublished: list[date]
    """The days that have neither a published roster nor imported history."""


def payroll_of(*, team: Team, first: date, last: date, by: User) -> Payroll:
    """From the rosters in force and imported history. The number of queries is fixed."""
    require_role(by, team, Role.PLANNER)
    _require_range(first, last)
    span = Period(team=team, starts_on=first, ends_on=last)  # never saved
    calendar, zone, pack = span.calendar, team.zone, Layers.of(team).pack
    night, holidays = pack.night if pack else Night(), holidays_of(team, first, last)
    members = list(team.members.prefetch_related("contracts", "planned_hours"))
    away = days_away(places_of(members), first, last)
    periods = team.periods.published().filter(starts_on__lte=last, ends_on__gte=first)
    published = {day for period in periods for day in period.dates}

    lines = {
        each.pk: PayLine(member=each, due=terms.due() - terms.planned(only_paid=True))
        for each in members
        for terms in [Terms(each, span)]
    }
    missed: dict[int, Counter[date]] = defaultdict(Counter)
    for who, when, starts_at, ends_at, paid, name in _shifts(span, published):
        if when in away[who]:
            missed[who][when] += paid
            continue
        start, end = calendar.minute_of(starts_at), calendar.minute_of(ends_at)
        duty = Duty(day=calendar.day_of(when), shift="", start=start, end=end, paid=paid)
        shift = WorkedShift(
            date=when,
            name=name,
            starts_at=starts_at.astimezone(zone),
            ends_at=ends_at.astimezone(zone),
            minutes=paid,
            is_night=night.holds(duty, calendar),
            is_weekend=when.weekday() >= SATURDAY,
            is_holiday=when in holidays,
        )
        lines[who].shifts.append(shift)
    for who, line in lines.items():
        line.shifts.sort(key=lambda each: each.starts_at.timestamp())
        line.days_away = len(away[who])
        for when, absence in away[who].items():
            # As in the balance of hours, a shift that is still on the roster counts instead.
            credit = missed[who].get(when, credit_on(line.member, absence, when))
            line.absent[absence.kind] += credit

    imported = team.members.values_list("past_records__first_day", "past_records__last_day")
    records = {(since, until) for since, until in imported if since and until}
    return Payroll(
        team=team,
        first=first,
        last=last,
        lines=[
            line
            for line in lines.values()
            if line.shifts or line.absent.total() or (line.due and line.member.is_employee)
        ],
        night=night,
        holidays=holidays,
        unpublished=[
            day
            for day in span.dates
            if day not in published and not any(since <= day <= until for since, until in records)
        ],
    )


def _require_range(first: date, last: date) -> None:
    if last < first:
        raise Refused(_("The last day is before the first."))
    if first.year not in YEARS or last.year not in YEARS:
        text = _("Choose dates in the years %(first)d to %(last)d.")
        raise Refused(text % {"first": YEARS[0], "last": YEARS[-1]})
    if (last - first).days > 366 * MOST_YEARS:
        raise Refused(_("Choose at most %(years)d years at a time.") % {"years": MOST_YEARS})


def _shifts(
    span: Period, published: set[date]
) -> Iterator[tuple[int, date, datetime, datetime, int, str]]:
    """A published roster supersedes whatever was imported for its days."""
    within = {"member__team": span.team, "date__range": (span.starts_on, span.ends_on)}
    columns = ("member", "date", "starts_at", "ends_at", "paid_minutes")
    yield from Assignment.objects.current().filter(**within).values_list(*columns, "shift__name")
    imported = PastShift.objects.filter(**within).values_list(*columns)
    for who, when, starts_at, ends_at, paid in imported:
        if when not in published:
            yield who, when, starts_at, ends_at, paid, ""
