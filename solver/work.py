"""The work there is: demands for people, and the duties that cover them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal

from solver.design.codes import parse
from solver.words import _

OFF = ""

ANY_SHIFT, DAY_SHIFT, NIGHT_SHIFT = LOOSE_LOCKS = (":work", ":day", ":night")
"""Locks that say that someone works, and leave the shift open. No duty's code starts so."""

Row = tuple[str, ...]
"""One person's period: for each day a duty's code, or `OFF`."""

Roster = Mapping[str, Row]
"""A row for each employee's id."""


def duty_code(shift: str, skill: str = "") -> str:
    return f"{shift}:{skill}" if shift and skill else shift


def shift_of(code: str) -> str:
    return code.partition(":")[0]


def skill_of(code: str) -> str:
    return code.partition(":")[2]


def skill_shares(code: str) -> dict[str, float]:
    """The share of a duty's work in each skill. Only a designed shift has more than one."""
    designed = parse(code)
    if designed is None:
        return {skill_of(code): 1.0}
    shares: dict[str, float] = {}
    paid = sum(part.minutes for part in designed.work)
    for part in designed.work:
        shares[part.skill] = shares.get(part.skill, 0) + part.minutes / paid
    return shares


def can_work(code: str, places: Collection[str]) -> bool:
    return all(skill in places for skill in skill_shares(code) if skill)


@dataclass(frozen=True, kw_only=True)
class Demand:
    """A number of people wanted, with a cost for each too few and each too many."""

    id: str
    day: int
    shift: str
    skill: str = ""
    wanted: int
    under_cost: float = 100
    over_cost: float = 1

    @property
    def code(self) -> str:
        return duty_code(self.shift, self.skill)


@dataclass(frozen=True, kw_only=True)
class Duty:
    """What one person can do on one day. It belongs to the day on which it starts."""

    day: int
    shift: str
    skill: str = ""
    start: int
    end: int
    paid: int
    covers: tuple[str, ...] = ()
    pauses: tuple[tuple[int, int], ...] = ()
    """From and until, between the parts of a split shift."""
    elsewhere: bool = False
    """Worked in another team: it counts for the law, but not for this team's contract."""

    @property
    def code(self) -> str:
        return duty_code(self.shift, self.skill)


@dataclass(frozen=True, kw_only=True)
class Absence:
    """A whole day that no duty may touch."""

    day: int
    kind: Literal["unavailable", "absent", "no-contract"] = "unavailable"
    credit: int = 0
    """Minutes that count as worked."""


@dataclass(frozen=True)
class Names:
    """What people call the shifts and skills, by code. A code without a name stands for itself."""

    shifts: Mapping[str, str] = field(default_factory=dict)
    skills: Mapping[str, str] = field(default_factory=dict)
    people: Mapping[str, str] = field(default_factory=dict)

    def shift(self, code: str) -> str:
        designed = parse(code)
        return self.shifts.get(code, designed.label(self.skill) if designed else code)

    def skill(self, code: str) -> str:
        return self.skills.get(code, code)

    def person(self, employee: str) -> str:
        return self.people.get(employee, employee)

    def duty(self, code: str) -> str:
        if code in LOOSE_LOCKS:
            return (_("any shift"), _("a day shift"), _("a night"))[LOOSE_LOCKS.index(code)]
        shift, skill = self.shift(shift_of(code)), skill_of(code)
        return f"{shift} ({self.skill(skill)})" if skill else shift
