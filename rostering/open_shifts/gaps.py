"""The places that a published roster leaves short. No rules are checked here, so it is cheap."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from decimal import Decimal

from django.db.models import Count, Exists, F, OuterRef, Q
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from accounts.models import Contract, Team
from rostering.demand.holidays import holidays_of
from rostering.display.shifts import shifts_by_code
from rostering.levels.openings import open_duties
from rostering.levels.published import Key as Key
from rostering.levels.published import (
    bare_problem,
    on_each_slot,
    published_duties,
    vacated_cells,
)
from rostering.periods.models import Period, PeriodQuerySet
from rostering.policy.models import Policy
from rostering.problems.absences import days_away, touches
from rostering.problems.places import places_of
from rostering.problems.work import work_of
from rostering.publishing.models import Assignment
from rostering.shifts.models import ShiftType
from rostering.shifts.names import names_of
from solver import Duty
from solver.calendar import SATURDAY
from solver.design.duties import duty_of
from solver.rules.nights import Night
from solver.work import duty_code

UNSOCIAL = Decimal("1.5")


@dataclass(frozen=True, kw_only=True)
class Gap:
    period: Period
    day: int
    code: str
    shift: ShiftType
    name: str
    starts_at: datetime
    ends_at: datetime
    places: int
    is_marked: bool
    is_urgent: bool
    closes_at: datetime
    """When the window would end if someone opened it now."""
    reward: Decimal
    """It does not rise as the shift nears, or waiting would pay."""
    price: Decimal

    def __str__(self) -> str:
        return duty_in_words(self.name, self.date)

    @property
    def key(self) -> Key:
        return self.day, self.code

    @property
    def date(self) -> date:
        return self.period.calendar.date_of(self.day)


def duty_in_words(name: str, when: date) -> str:
    return _("%(shift)s on %(day)s") % {"shift": name, "day": date_format(when, "D j M")}


def periods_in_force(team: Team) -> PeriodQuerySet:
    return team.periods.published().filter(ends_on__gte=team.today())


def gaps_of(period: Period) -> dict[Key, Gap]:
    """Those that have not begun, soonest first."""
    team, calendar, now = period.team, period.calendar, timezone.now()
    coming, lacking = (_designed_places if period.designs_shifts else _places)(period, now)
    short = sorted((coming[key] for key in lacking if key in coming), key=lambda duty: duty.start)
    policy, shifts, names = Policy.of(team), shifts_by_code(team), names_of(team)
    holidays = holidays_of(team, period.starts_on, period.ends_on)
    marked = set(period.openings.filter(is_urgent=True).values_list("day", "code"))

    def gap(duty: Duty) -> Gap:
        key, when = (duty.day, duty.code), calendar.date_of(duty.day)
        left = timedelta(minutes=duty.start - calendar.minute_of(now))
        until_urgent = left - timedelta(hours=policy.urgent_hours)
        is_unsocial = (
            when.weekday() >= SATURDAY or when in holidays or Night().holds(duty, calendar)
        )
        return Gap(
            period=period,
            day=duty.day,
            code=duty.code,
            shift=shifts[duty.shift],
            name=names.duty(duty.code),
            starts_at=calendar.moment(duty.start),
            ends_at=calendar.moment(duty.end),
            places=lacking[key],
            is_marked=key in marked,
            is_urgent=key in marked or until_urgent <= timedelta(),
            closes_at=now + min(timedelta(hours=policy.window_hours), until_urgent),
            reward=policy.open_shift_kudos * (UNSOCIAL if is_unsocial else 1),
            price=policy.open_shift_kudos / 2,
        )

    return {each.key: each for each in map(gap, short)}


def _places(period: Period, now: datetime) -> tuple[dict[Key, Duty], Counter[Key]]:
    """The duties that are still to come, and how many people each lacks."""
    (demands, duties), moment = work_of(period), period.calendar.moment
    coming = {(each.day, each.code): each for each in duties if moment(each.start) > now}
    keys = {each.id: (each.day, each.code) for each in demands}
    wanted = Counter({keys[each.id]: each.wanted for each in demands})
    every = {(each.day, each.code): each for each in duties} if period.in_blocks else coming
    for key, people in attending(period, every).items():
        for demand in every[key].covers if key in every else ():  # a duty may hold several blocks
            wanted[keys[demand]] -= people
    return coming, +wanted


def _designed_places(period: Period, now: datetime) -> tuple[dict[Key, Duty], Counter[Key]]:
    problem, moment = bare_problem(period), period.calendar.moment
    duties = published_duties(period, problem)
    vacated = (duty_of(problem, code, day) for day, code in vacated_cells(period))
    places = open_duties(problem, on_each_slot(duties, attending(period, duties)), vacated)
    coming = {(each.day, each.code): each for each in places if moment(each.start) > now}
    return coming, Counter({key: places[duty] for key, duty in coming.items()})


def attending(period: Period, duties: dict[Key, Duty]) -> Counter[Key]:
    """Without those who are in the roster, but will be away or have left."""
    calendar, dates = period.calendar, (period.starts_on, period.ends_on)
    contracts = Contract.objects.filter(
        Q(ends_on=None) | Q(ends_on__gte=OuterRef("date")),
        member=OuterRef("member"),
        starts_on__lte=OuterRef("date"),
    )
    shifts = Assignment.objects.current().filter(
        Q(member__last_day=None) | Q(member__last_day__gte=F("date")),
        Exists(contracts),
        member__team=period.team_id,
        date__range=dates,
    )
    place = ("date", "shift__code", "skill__code")
    staffed: Counter[Key] = Counter()
    for when, shift, skill, count in shifts.order_by().values_list(*place).annotate(Count("pk")):
        staffed[calendar.day_of(when), duty_code(shift, skill or "")] = count
    places = places_of(list(period.employees()))
    away = days_away(places, period.starts_on, period.ends_on + timedelta(days=1))
    absent = {who: set(map(calendar.day_of, days)) for who, days in away.items() if days}
    for who, when, shift, skill in shifts.filter(member__in=absent).values_list("member", *place):
        key = calendar.day_of(when), duty_code(shift, skill or "")
        if key in duties and touches(duties[key], absent[who], calendar):
            staffed[key] -= 1
    return staffed
