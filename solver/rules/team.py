"""Rules on who works with whom.

Each comes down to conditions of one shape: at least so many of some people are, or are not, on one
shift. The checker counts them here, and the methods treat them as demands.
"""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from solver.rules.base import Statement, Violation
from solver.words import _
from solver.work import Names, Roster, shift_of

if TYPE_CHECKING:
    from solver.problem import Problem


@dataclass(frozen=True, kw_only=True)
class Condition:
    day: int
    shift: str
    on: tuple[str, ...] = ()
    off: tuple[str, ...] = ()
    """People who count when they are on the shift, and people who count when they are not."""
    least: int = 1

    def count(self, roster: Roster) -> int:
        present = (shift_of(roster[who][self.day]) == self.shift for who in self.on)
        away = (shift_of(roster[who][self.day]) != self.shift for who in self.off)
        return sum(present) + sum(away)


@dataclass(frozen=True, kw_only=True)
class BaseTeamRule(Statement):
    @abstractmethod
    def conditions(self, problem: "Problem") -> Iterator[Condition]: ...

    @abstractmethod
    def _message(self, condition: Condition, names: Names) -> str:
        """What is wrong with the shift."""

    def violations(self, problem: "Problem", roster: Roster) -> Iterator[Violation]:
        names = problem.names_with_people
        for condition in self.conditions(problem):
            if (count := condition.count(roster)) < condition.least:
                when = f"{names.shift(condition.shift)}, {problem.calendar.label(condition.day)}"
                message = f"{when}: {self._message(condition, names)}"
                yield self._violation((condition.day,), count, condition.least, message)


@dataclass(frozen=True, kw_only=True)
class Presence(BaseTeamRule):
    """At least so many people with a skill on each shift that needs anyone, in whatever place."""

    kind: Literal["presence"] = "presence"
    skill: str
    least: int = 1
    shifts: tuple[str, ...] = ()
    """Empty means all."""

    @property
    def shifts_named(self) -> tuple[str, ...]:
        return self.shifts

    @property
    def skills_named(self) -> tuple[str, ...]:
        return (self.skill,)

    def conditions(self, problem: "Problem") -> Iterator[Condition]:
        able = tuple(each.id for each in problem.employees if self.skill in each.skills)
        for day, shift in dict.fromkeys((d.day, d.shift) for d in problem.demands if d.wanted):
            if not self.shifts or shift in self.shifts:
                yield Condition(day=day, shift=shift, on=able, least=self.least)

    def _message(self, condition: Condition, names: Names) -> str:
        facts = {"count": self.least, "skill": names.skill(self.skill)}
        return _("needs at least %(count)d with the skill %(skill)s.") % facts

    def describe(self, names: Names) -> str:
        facts = {"count": self.least, "skill": names.skill(self.skill)}
        if not self.shifts:
            return _("At least %(count)d with the skill %(skill)s on every shift.") % facts
        facts["shifts"] = ", ".join(map(names.shift, self.shifts))
        return _("At least %(count)d with the skill %(skill)s on %(shifts)s.") % facts


@dataclass(frozen=True, kw_only=True)
class _PairRule(BaseTeamRule):
    """It lapses in a period that one of the two is not in."""

    one: str
    other: str

    def _shifts(self, problem: "Problem") -> Iterator[tuple[int, str]]:
        if {self.one, self.other} <= problem.employees_by_id.keys():
            yield from dict.fromkeys((duty.day, duty.shift) for duty in problem.duties)

    def _people(self, names: Names) -> dict[str, str]:
        return {"one": names.person(self.one), "other": names.person(self.other)}


@dataclass(frozen=True, kw_only=True)
class Apart(_PairRule):
    kind: Literal["apart"] = "apart"

    def conditions(self, problem: "Problem") -> Iterator[Condition]:
        for day, shift in self._shifts(problem):
            yield Condition(day=day, shift=shift, off=(self.one, self.other))

    def _message(self, condition: Condition, names: Names) -> str:
        return _("%(one)s and %(other)s are both on it.") % self._people(names)

    def describe(self, names: Names) -> str:
        return _("%(one)s and %(other)s do not work the same shift.") % self._people(names)


@dataclass(frozen=True, kw_only=True)
class Together(_PairRule):
    """`one` works only the shifts that `other` works, as a trainee does with a mentor."""

    kind: Literal["together"] = "together"
    both_ways: bool = False

    def conditions(self, problem: "Problem") -> Iterator[Condition]:
        for day, shift in self._shifts(problem):
            yield Condition(day=day, shift=shift, on=(self.other,), off=(self.one,))
            if self.both_ways:
                yield Condition(day=day, shift=shift, on=(self.one,), off=(self.other,))

    def _message(self, condition: Condition, names: Names) -> str:
        facts = {"one": names.person(condition.off[0]), "other": names.person(condition.on[0])}
        return _("%(one)s is on it without %(other)s.") % facts

    def describe(self, names: Names) -> str:
        if self.both_ways:
            return _("%(one)s and %(other)s work the same shifts.") % self._people(names)
        return _("%(one)s works only on shifts with %(other)s.") % self._people(names)
