"""An employee's year under a scenario, day by day."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from accounts.models import Absence, Member, Team
from rostering.demand.needs import dates_between
from rostering.problems.absences import days_away
from rostering.problems.contracts import contract_on
from rostering.problems.places import places_of
from rostering.year.models import Arrangement, Scenario


@dataclass(frozen=True)
class Employment:
    member: Member
    arrangement: Arrangement
    paid: list[float]
    """For each day of the plan, the contract's hours."""
    employed: list[bool]
    present: list[bool]
    """Employed, and not known to be away."""
    leave_booked: float
    """In weeks."""


def staff_of(scenario: Scenario) -> Iterator[Employment]:
    first, last = scenario.starts_on, scenario.ends_on
    employees = scenario.team.members.employed(first, last)
    members = list(employees.prefetch_related("contracts", "skills"))
    arranged = {each.member_id: each for each in scenario.arrangements.select_related("learns")}
    approved, dates = days_away(places_of(members), first, last), dates_between(first, last)
    asked: dict[int, dict[date, Absence]] = {each.pk: {} for each in members}
    if scenario.with_asked_leave:
        for absence in Absence.objects.waiting().filter(member__in=members).during(first, last):
            asked[absence.member_id] |= dict.fromkeys(absence.dates(first, last), absence)
    for member in members:
        arrangement = arranged.get(member.pk) or Arrangement(scenario=scenario, member=member)
        away = {**asked[member.pk], **approved[member.pk]}
        hours = [_weekly_hours(member, arrangement, day) for day in dates]
        since, until = arrangement.away_from or date.max, arrangement.away_until or date.min
        yield Employment(
            member=member,
            arrangement=arrangement,
            paid=[float(each or 0) / 7 for each in hours],
            employed=[each is not None for each in hours],
            present=[
                each is not None and day not in away and not since <= day <= until
                for day, each in zip(dates, hours, strict=True)
            ],
            leave_booked=sum(each.kind == Absence.Kind.LEAVE for each in away.values()) / 7,
        )


def _weekly_hours(member: Member, arrangement: Arrangement, day: date) -> Decimal | None:
    contract = contract_on(member, day)
    if contract is None or day > (arrangement.last_day or date.max):
        return None
    return contract.weekly_hours if arrangement.weekly_hours is None else arrangement.weekly_hours


def published_days(team: Team, first: date, last: date) -> set[date]:
    periods = team.periods.published().filter(starts_on__lte=last, ends_on__gte=first)
    spans = periods.values_list("starts_on", "ends_on")
    return {day for span in spans for day in dates_between(*span)}
