"""A published version or a draft, ready to be written as a file."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from math import ceil

from django.db.models import Q
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from accounts.access import require_role
from accounts.models import Role, User
from rostering.demand.holidays import holidays_of
from rostering.display.shifts import shifts_by_code
from rostering.drafts.models import Draft
from rostering.levels.cover import activity_name, minutes_short, slot_of, slots_by_day
from rostering.periods.models import Period
from rostering.problems.build import build_problem, roster_from
from rostering.publishing.models import Assignment, Version
from rostering.shifts.models import ShiftType
from solver import Employee, Problem, Roster
from solver.design.duties import with_duties
from solver.formats.grid import grid_cells
from solver.formats.text import fold
from solver.score import staffing

Cover = dict[str, dict[int, tuple[int, int]]]
Worked = tuple[int, str, datetime, datetime, int]
"""A member's id, a shift's code, its start, its end and its paid minutes."""


@dataclass(frozen=True, kw_only=True)
class Person:
    id: int
    name: str
    cells: list[str]
    minutes: int


@dataclass(frozen=True, kw_only=True)
class RosterExport:
    period: Period
    edition: str
    """Which version or draft it is."""
    status: str
    people: list[Person]
    cover: Cover
    """For each duty's name and day, how many work it and how many are wanted."""
    shifts: Mapping[str, ShiftType]
    times: dict[str, list[tuple[time, time]]]
    """For each shift that is worked, its local times as they are in this roster."""
    holidays: dict[date, str]

    @property
    def name(self) -> str:
        return f"{self.period.team} {self.period.starts_on} {self.edition}"

    @property
    def needs_ids(self) -> bool:
        """Whether a name alone could be read back as someone else."""
        words = [word for each in self.people for word in (fold(each.name), str(each.id))]
        return len(set(words)) < len(words)


def export_version(*, version: Version, by: User) -> RosterExport:
    """For anyone in the team. Hours and times are those that were published."""
    period, number = version.period, version.number
    require_role(by, period.team_id)
    held = Assignment.objects.filter(
        Q(removed_in=None) | Q(removed_in__number__gt=number),
        added_in__period=period,
        added_in__number__lte=number,
    )
    worked = held.values_list("member", "shift__code", "starts_at", "ends_at", "paid_minutes")
    day = date_format(timezone.localtime(version.published_at, period.team.zone), "j F Y")
    edition = _("Version %(number)d") % {"number": number}
    status = _("Published on %(day)s") % {"day": day}
    return _export(period, build_problem(period), version.cells, worked, edition, status)


def export_draft(*, draft: Draft, by: User) -> RosterExport:
    require_role(by, draft.period.team_id, Role.PLANNER)
    problem = build_problem(draft.period)
    cells, moment = roster_from(problem, draft.cells), problem.calendar.moment
    problem = with_duties(problem, cells)
    worked = [
        (int(who), duty.shift, moment(duty.start), moment(duty.end), duty.paid)
        for who, row in cells.items()
        for duties, code in zip(problem.duties_by_day, row, strict=True)
        if (duty := duties.get(code))
    ]
    return _export(draft.period, problem, cells, worked, str(draft), _("This is only a draft"))


def _hours_covered(problem: Problem, roster: Roster) -> Cover:
    """In whole hours, so that any shortage shows."""
    cover: Cover = defaultdict(dict)
    short = minutes_short(problem, staffing(problem, roster))
    for (day, skill), slots in slots_by_day(problem).items():
        if wanted := ceil(sum(each.wanted for each in slots) * slot_of(problem) / 60):
            covered = wanted - ceil(short[day, skill] / 60)
            cover[activity_name(problem.names, skill)][day] = (covered, wanted)
    return cover


def _export(
    period: Period,
    problem: Problem,
    cells: Mapping[str, Sequence[str]],
    worked: Iterable[Worked],
    edition: str,
    status: str,
) -> RosterExport:
    team, zone = period.team, period.team.zone
    minutes: Counter[int] = Counter()
    times = defaultdict(set)
    for who, shift, starts_at, ends_at, paid in worked:
        minutes[who] += paid
        times[shift].add((starts_at.astimezone(zone).time(), ends_at.astimezone(zone).time()))
    people = []
    for member in team.members.filter(pk__in=list(cells)):
        employee = problem.employees_by_id.get(str(member.pk)) or Employee(id=str(member.pk))
        row = list(grid_cells(problem, employee, tuple(cells[employee.id])))
        people.append(Person(id=member.pk, name=member.name, cells=row, minutes=minutes[member.pk]))
    staffed = Counter(each for row in cells.values() for each in enumerate(row))
    on_blocks = staffing(problem, roster_from(problem, cells)) if problem.blocks else None
    cover: Cover = defaultdict(dict)
    for demand in () if problem.design else problem.demands:
        found = staffed[demand.day, demand.code] if on_blocks is None else on_blocks[demand.id]
        cover[problem.names.duty(demand.code)][demand.day] = (found, demand.wanted)
    if problem.design:
        cover = _hours_covered(with_duties(problem, roster := roster_from(problem, cells)), roster)
    shifts = shifts_by_code(team)
    return RosterExport(
        period=period,
        edition=edition,
        status=status,
        people=people,
        cover=dict(cover),
        shifts=shifts,
        times={code: sorted(times[code]) for code in shifts if code in times},
        holidays=holidays_of(team, period.starts_on, period.ends_on),
    )
