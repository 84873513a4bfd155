"""What each person had of each published period, beside their fair share."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cache

from accounts.models import Member, Team
from rostering.demand.holidays import holidays_of
from rostering.kudos.models import Settlement
from rostering.periods.models import Period
from rostering.problems.absences import days_away
from rostering.problems.contracts import Terms
from rostering.problems.places import places_of
from rostering.publishing.models import Assignment
from rostering.rules.layers import NO_NIGHTS, Layers
from solver import Duty
from solver.appraisal import Appraisal
from solver.calendar import SATURDAY
from solver.rules.nights import Night

BURDENS = ("nights", "weekends", "holidays")

Shift = tuple[date, datetime, datetime, int]
"""Its date, start, end and paid minutes."""


@dataclass(kw_only=True)
class Tally:
    """One person in one period."""

    member: Member
    period: Period
    due: int
    """The minutes that their contract asked of the days on which they were not away."""
    worked: int
    works_nights: bool
    had: dict[str, float]
    """By measure. A share is left out where it does not apply."""
    fair: dict[str, float] = field(default_factory=dict)
    """Their part of each burden, if it went by contract hours."""

    def stake(self, burden: str) -> int:
        """Without contract hours, the hours worked count."""
        return 0 if burden == "nights" and not self.works_nights else self.due or self.worked


def tallies_of(team: Team, periods: Sequence[Period]) -> list[Tally]:
    """In the order of the periods, which are published. The number of queries is fixed."""
    if not periods:
        return []
    first, last = periods[0].starts_on, periods[-1].ends_on
    members = list(team.members.prefetch_related("contracts", "planned_hours"))
    away, holidays = days_away(places_of(members), first, last), holidays_of(team, first, last)
    shifts, appraisals, layers = _shifts(periods), _appraisals(periods), Layers.of(team)
    night = layers.pack.night if layers.pack else Night()

    @cache
    def is_night(period: Period, shift: Shift) -> bool:
        (when, starts_at, ends_at, paid), calendar = shift, period.calendar
        start, end = calendar.minute_of(starts_at), calendar.minute_of(ends_at)
        duty = Duty(day=calendar.day_of(when), shift="", start=start, end=end, paid=paid)
        return night.holds(duty, calendar)

    def tally(member: Member, period: Period) -> Tally:
        own = [each for each in shifts[period.pk, member.pk] if each[0] not in away[member.pk]]
        dates, terms = [when for when, *_times in own], Terms(member, period)
        burdens = {
            "nights": sum(is_night(period, each) for each in own),
            "weekends": len({day.isocalendar()[:2] for day in dates if day.weekday() >= SATURDAY}),
            "holidays": sum(day in holidays for day in dates),
        }
        rules = terms.rules(lambda contract: list(layers.holding(contract).values()))
        return Tally(
            member=member,
            period=period,
            due=terms.due(without=away[member.pk]),
            worked=sum(paid for *_times, paid in own),
            works_nights=all(rule.id != NO_NIGHTS or rule.weight is not None for rule in rules),
            had=_shares(period, appraisals[period.pk].get(str(member.pk))) | burdens,
        )

    tallies = []
    for period in periods:
        rostered = [
            tally(member, period)
            for member in members
            if str(member.pk) in appraisals[period.pk] or shifts[period.pk, member.pk]
        ]
        _share_out(rostered)
        tallies += rostered
    return tallies


def _shifts(periods: Iterable[Period]) -> Mapping[tuple[int, int], list[Shift]]:
    shifts = defaultdict(list)
    current = Assignment.objects.current().filter(added_in__period__in=periods).order_by()
    for period, member, when, starts_at, ends_at, paid in current.values_list(
        "added_in__period", "member", "date", "starts_at", "ends_at", "paid_minutes"
    ):
        shifts[period, member].append((when, starts_at, ends_at, paid))
    return shifts


def _appraisals(periods: Iterable[Period]) -> Mapping[int, dict[str, Appraisal]]:
    """Of each period's latest settlement."""
    latest: dict[int, dict[str, Appraisal]] = defaultdict(dict)
    settlements = Settlement.objects.filter(version__period__in=periods).order_by("version__number")
    for period, appraisals in settlements.values_list("version__period", "appraisals"):
        latest[period] = {who: Appraisal(**fields) for who, fields in appraisals.items()}
    return latest


def _shares(period: Period, appraisal: Appraisal | None) -> dict[str, float]:
    shares = {}
    if appraisal and appraisal.changed_days is not None:
        shares["kept"] = 1 - appraisal.changed_days / period.days
    if appraisal and appraisal.satisfaction is not None:
        shares["satisfaction"] = appraisal.satisfaction
    return shares


def _share_out(tallies: Sequence[Tally]) -> None:
    for burden in BURDENS:
        total = sum(each.had[burden] for each in tallies)
        stakes = sum(each.stake(burden) for each in tallies)
        for each in tallies:
            each.fair[burden] = total * each.stake(burden) / stakes if stakes else 0
