"""What an absence does to cover, day by day."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, tzinfo

from accounts.models import Absence, Member, Skill
from rostering.blocks.plans import crews_between
from rostering.demand.holidays import holidays_of
from rostering.demand.needs import needs_between
from rostering.levels.needs import peaks_between
from rostering.problems.absences import days_away
from rostering.problems.contracts import contract_on
from rostering.problems.places import places_of
from rostering.publishing.models import Assignment
from rostering.repairs.models import Vacancy


@dataclass(frozen=True)
class Supply:
    """In one skill, or without one in the whole team. The absent person is not counted."""

    skill: Skill | None
    available: int
    needed: int

    @property
    def is_short(self) -> bool:
        return self.available < self.needed


@dataclass(frozen=True, kw_only=True)
class DayEffect:
    date: date
    holiday: str
    away: list[Member]
    asking: list[Member]
    supply: list[Supply]
    left_open: list[Assignment]


def effect_of(absence: Absence) -> list[DayEffect]:
    team, first, last = absence.member.team, absence.first_day, absence.last_day
    employed = team.members.employed(first, last).exclude(pk=absence.member_id)
    others = list(employed.prefetch_related("contracts", "skills"))
    away = days_away(places_of(others), first, last)
    waiting = Absence.objects.waiting().filter(member__in=others).during(first, last)
    asked = {(each.member_id, day) for each in waiting for day in each.dates(first, last)}
    needed: dict[date, Counter[Skill | None]] = defaultdict(Counter)
    for day, line, need in needs_between(team, first, last):
        for skill in {None, line.skill}:
            needed[day][skill] += need.wanted or 0
    needed |= peaks_between(team, first, last) | crews_between(team, first, last)
    skills = [None, *(s for s in team.skills.all() if any(each[s] for each in needed.values()))]
    held = {member: {None, *member.skills.all()} for member in others}
    holidays = holidays_of(team, first, last)
    shifts = [*shifts_left_open(absence), *_uncovered(absence)]

    def on(day: date) -> DayEffect:
        employed = [member for member in others if contract_on(member, day)]
        present = [member for member in employed if day not in away[member.pk]]
        available = Counter(skill for member in present for skill in held[member])
        return DayEffect(
            date=day,
            holiday=holidays.get(day, ""),
            away=[member for member in employed if day in away[member.pk]],
            asking=[member for member in present if (member.pk, day) in asked],
            supply=[Supply(skill, available[skill], needed[day][skill]) for skill in skills],
            left_open=[shift for shift in shifts if max(shift.date, first) == day],
        )

    return list(map(on, absence.dates()))


def shifts_left_open(absence: Absence, member: Member | None = None) -> list[Assignment]:
    """The published shifts that it touches: in its own team, or in that of the same `member`."""
    member = member or absence.member
    days = (absence.first_day - timedelta(days=1), absence.last_day)
    shifts = Assignment.objects.current().filter(member=member, date__range=days)
    near = shifts.select_related("shift", "skill")
    return [each for each in near if touches(absence, each, member.team.zone)]


def touches(absence: Absence, shift: Assignment, zone: tzinfo) -> bool:
    """A night that runs into its first day counts."""
    begins = datetime.combine(absence.first_day, time(), zone)
    stands = absence.status in (Absence.Status.ASKED, Absence.Status.APPROVED)
    return stands and shift.date <= absence.last_day and shift.ends_at > begins


def _uncovered(absence: Absence) -> list[Assignment]:
    own = Vacancy.objects.filter(call__absence=absence, call__member=absence.member_id)
    return [each.shift for each in own.uncovered().select_related("shift__shift", "shift__skill")]
