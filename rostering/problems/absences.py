"""Approved absences, day by day: what they count for, and what they overtake."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date

from accounts.models import Absence as StoredAbsence
from accounts.models import Member
from rostering.problems.contracts import contract_on
from rostering.problems.places import places_of
from solver import OFF, Absence, Calendar, Duty, Employee, Problem, Row

Away = Mapping[date, StoredAbsence]


def days_away(places: Mapping[int, int], first: date, last: date) -> dict[int, Away]:
    """By member. Where they are away in two teams at once, this team's absence stands."""
    away: dict[int, dict[date, StoredAbsence]] = {member: {} for member in places.values()}
    approved = StoredAbsence.objects.approved().filter(member__in=list(places))
    for absence in sorted(approved.during(first, last), key=lambda each: each.member_id in away):
        away[places[absence.member_id]] |= dict.fromkeys(absence.dates(first, last), absence)
    return dict(away)


def own_days_away(member: Member, first: date, last: date) -> Away:
    return days_away(places_of([member]), first, last)[member.pk]


def credit_on(member: Member, absence: StoredAbsence, when: date) -> int:
    """The minutes that a day of absence counts toward this member's contract."""
    contract = contract_on(member, when)
    if contract is None or absence.member_id != member.pk:
        return 0
    if absence.minutes_a_day is not None:
        return absence.minutes_a_day
    # Rounded so that any seven days in a row add up to the week exactly.
    week, day = round(60 * contract.weekly_hours), when.weekday()
    return week * (day + 1) // 7 - week * day // 7


def absences_of(
    member: Member, away: Away, calendar: Calendar, worked: Collection[date]
) -> Iterator[Absence]:
    """A day in `worked` has a published shift, which counts instead."""
    for when, absence in away.items():
        credit = 0 if when in worked else credit_on(member, absence, when)
        yield Absence(day=calendar.day_of(when), kind="absent", credit=credit)


def with_unavailable(absences: Iterable[Absence], days: Iterable[int]) -> tuple[Absence, ...]:
    """One for each day, in order. Any absence goes before a mark, and a later before an earlier."""
    by_day = {day: Absence(day=day) for day in days} | {each.day: each for each in absences}
    return tuple(by_day[day] for day in sorted(by_day))


def touches(duty: Duty, absent: Collection[int], calendar: Calendar) -> bool:
    runs_on = duty.end > calendar.minute(duty.day + 1)
    return duty.day in absent or (runs_on and duty.day + 1 in absent)


def overtaken_days(problem: Problem, employee: Employee, row: Row) -> set[int]:
    """Days of absence, and days whose duty in this row runs into one."""
    absent = {each.day for each in employee.absences if each.kind == "absent"}
    days = {day for day in absent if day in problem.calendar}
    for day in absent:
        if day - 1 in problem.calendar:
            duty = problem.duties_by_day[day - 1].get(row[day - 1])
            if duty and touches(duty, absent, problem.calendar):
                days.add(day - 1)
    return days


def blanked(row: Row, days: Collection[int]) -> Row:
    return tuple(OFF if day in days else code for day, code in enumerate(row))


def overtake(problem: Problem, employee: Employee) -> Employee:
    """Without the proposed shifts, pins and locks that an absence rules out.

    Losing those is no sacrifice for the team, so it earns no kudos and uses up no kept share.
    """
    locked = tuple(employee.locked.get(day, OFF) for day in range(problem.days))
    lapsed = overtaken_days(problem, employee, locked)
    locks = {day: code for day, code in employee.locked.items() if day not in lapsed}
    if employee.proposal is None:
        return replace(employee, locked=locks)
    days = overtaken_days(problem, employee, employee.proposal)
    pinned = tuple(day for day in employee.pinned if day not in days)
    proposal = blanked(employee.proposal, days)
    return replace(employee, locked=locks, proposal=proposal, pinned=pinned)
