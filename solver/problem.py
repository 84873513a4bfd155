"""One period of one team, frozen: all that a method or the checker may know."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from solver.blocks.week import Blocks, Painting
from solver.calendar import Calendar
from solver.design.levels import Design
from solver.preferences import Preferences
from solver.rules import Night, Rule, StandIn, Succession, TeamRule
from solver.work import (
    ANY_SHIFT,
    LOOSE_LOCKS,
    NIGHT_SHIFT,
    OFF,
    Absence,
    Demand,
    Duty,
    Names,
    Roster,
    Row,
    duty_code,
    shift_of,
)

MEAN_KUDOS = 50.0


@dataclass(frozen=True, kw_only=True)
class Wish:
    """To work a shift on a day, or not to. It costs its weight when it is not met."""

    day: int
    shift: str
    wanted: bool
    weight: float


@dataclass(frozen=True, kw_only=True)
class Volunteered:
    """A move away from their own proposal that someone chose, to fill a gap."""

    cells: Mapping[int, str]
    kudos: float = 0
    """What they were promised for it."""

    def stands_in(self, row: Row) -> bool:
        return all(shift_of(row[day]) == shift_of(code) for day, code in self.cells.items())


@dataclass(frozen=True, kw_only=True)
class Employee:
    id: str
    name: str = ""
    skills: tuple[str, ...] = ()
    """The first is the skill in which they usually work."""
    rules: tuple[Rule, ...] = ()
    wishes: tuple[Wish, ...] = ()
    preferences: Preferences | None = None
    """Once anyone in the team has these, even empty, all wishes count as part of a utility."""
    painting: Painting | None = None
    """Their week: when they would like to work blocks, and when they cannot work at all."""
    kudos: float = MEAN_KUDOS
    proposal: Row | None = None
    """None for someone who proposed nothing: any legal row will do for them."""
    volunteered: tuple[Volunteered, ...] = ()
    """Their days count as changed, for kudos and the kept share alike. Pins make them hold."""
    pinned: tuple[int, ...] = ()
    """Days on which the proposed or volunteered shift, or day off, stays."""
    locked: Mapping[int, str] = field(default_factory=dict)
    """Cells that the planner has settled: a code, or a loose lock. A lock goes before a pin."""
    absences: tuple[Absence, ...] = ()
    fixed: tuple[Duty, ...] = ()
    """Duties before and after the period, and in other teams."""
    known_before: int = 0
    """For so many days before the period, a day without a fixed duty is known to be free."""
    known_after: int = 0

    @property
    def label(self) -> str:
        return self.name or self.id

    @cached_property
    def places(self) -> tuple[str, ...]:
        """The skills whose places they may fill: their own, then those that they stand in for."""
        stand_ins = (
            rule for rule in self.rules if isinstance(rule, StandIn) and rule.weight is not None
        )
        lent = (rule.place for rule in stand_ins if rule.skill in self.skills)
        return tuple(dict.fromkeys((*self.skills, *lent)))

    @cached_property
    def volunteered_cells(self) -> dict[int, str]:
        return {day: code for move in self.volunteered for day, code in move.cells.items()}

    @cached_property
    def adjusted(self) -> Row | None:
        """The proposal with their own moves in it, from which a roster starts."""
        cells = self.volunteered_cells
        return self.proposal and tuple(cells.get(*each) for each in enumerate(self.proposal))

    def has_ruled_out(self, duty: Duty, calendar: Calendar) -> bool:
        return self.painting is not None and self.painting.bars(duty, calendar)

    def changed_days(self, row: Row) -> list[int]:
        """Days that differ from the proposal. The same shift in another skill is no change."""
        if self.proposal is None:
            return []
        pairs = zip(self.proposal, row, strict=True)
        return [day for day, (was, now) in enumerate(pairs) if shift_of(was) != shift_of(now)]


@dataclass(frozen=True, kw_only=True)
class Problem:
    name: str = ""
    calendar: Calendar
    names: Names = field(default_factory=Names)
    demands: tuple[Demand, ...]
    duties: tuple[Duty, ...]
    employees: tuple[Employee, ...]
    team_rules: tuple[TeamRule, ...] = ()
    design: Design | None = None
    """Staffing levels. With these, the demands are time slots and the shifts are designed."""
    blocks: Blocks | None = None
    """With these, a demand is a block, and a duty is what someone takes of a day's blocks."""

    @property
    def days(self) -> int:
        return self.calendar.days

    @cached_property
    def duties_by_day(self) -> tuple[dict[str, Duty], ...]:
        """For each day, its duties by code."""
        by_day: tuple[dict[str, Duty], ...] = tuple({} for _ in range(self.days))
        for duty in self.duties:
            by_day[duty.day][duty.code] = duty
        return by_day

    @cached_property
    def demands_by_id(self) -> dict[str, Demand]:
        return {demand.id: demand for demand in self.demands}

    @cached_property
    def employees_by_id(self) -> dict[str, Employee]:
        return {employee.id: employee for employee in self.employees}

    @cached_property
    def has_preferences(self) -> bool:
        return any(employee.preferences is not None for employee in self.employees)

    @cached_property
    def names_with_people(self) -> Names:
        return replace(self.names, people={each.id: each.label for each in self.employees})

    @cached_property
    def night_shifts(self) -> frozenset[str]:
        """By the clock. Where a file gives no times, those that the fewest shifts may follow."""
        nights = frozenset(each.shift for each in self.duties if Night().holds(each, self.calendar))
        rules = (rule for each in self.employees for rule in each.rules if rule.weight is None)
        barring = {rule.first: len(rule.then) for rule in rules if isinstance(rule, Succession)}
        most = max([1, *barring.values()])
        return nights or frozenset(shift for shift, count in barring.items() if count == most)

    def admits(self, lock: str, code: str) -> bool:
        if lock not in LOOSE_LOCKS or code == OFF:
            return code == lock
        return lock == ANY_SHIFT or (shift_of(code) in self.night_shifts) == (lock == NIGHT_SHIFT)

    def code_for(self, employee: Employee, day: int, shift: str) -> str:
        """The duty that someone means by a shift: the one in the first of their skills."""
        codes = (duty_code(shift, skill) for skill in (*employee.skills, "", *employee.places))
        return next((code for code in codes if code in self.duties_by_day[day]), shift)

    def row_for(self, employee: Employee, shifts: Row) -> Row:
        return tuple(self.code_for(employee, day, shift) for day, shift in enumerate(shifts))

    def pins_of(self, employee: Employee) -> list[int]:
        """The pins that hold. One lapses under a lock, or when its shift is no longer worked."""
        row = employee.adjusted or ()
        return [
            day
            for day in (employee.pinned if row else ())
            if day not in employee.locked
            if shift_of(row[day]) in (OFF, *map(shift_of, self.duties_by_day[day]))
        ]

    def empty_row(self) -> Row:
        return (OFF,) * self.days

    def proposed(self) -> dict[str, Row]:
        """The roster as proposed, with an empty row for whoever proposed nothing."""
        return {each.id: each.proposal or self.empty_row() for each in self.employees}

    def adjusted(self) -> dict[str, Row]:
        """The same, after the volunteers' moves."""
        return {each.id: each.adjusted or self.empty_row() for each in self.employees}

    def with_locks(self, locks: Mapping[str, Mapping[int, str]]) -> "Problem":
        """Beside those that there are."""
        employees = (replace(e, locked={**e.locked, **locks.get(e.id, {})}) for e in self.employees)
        return replace(self, employees=tuple(employees))

    def with_proposals(self, proposals: Roster) -> "Problem":
        employees = (
            replace(each, proposal=proposals.get(each.id), volunteered=())
            for each in self.employees
        )
        return replace(self, employees=tuple(employees))
