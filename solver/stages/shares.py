"""Each person's fair share of the weekends, and what a roster gives them."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from solver.hours import contract_hours
from solver.problem import Employee, Problem
from solver.rules import Weekends
from solver.rules.weekends import weekends_within
from solver.work import OFF, Roster

HISTORY = 91
"""The most days that are looked back on."""
MOST_OWED = 1.0
"""Weekends that one period makes up for. The rest waits for the next."""


@dataclass(frozen=True, kw_only=True)
class Share:
    fair: float
    """Of this period's weekends."""
    most: int
    """That their contract and absences allow."""
    worked_before: int
    known_before: int
    """Of so many recent weekends, so many were worked."""


@dataclass(frozen=True)
class Tally:
    """One person's weekends, each as whether its days within the period are worked."""

    weekends: tuple[tuple[bool, ...], ...]

    @property
    def worked(self) -> int:
        return sum(map(any, self.weekends))

    @property
    def halves(self) -> int:
        return sum(any(days) and not all(days) for days in self.weekends)


def weekends_of(problem: Problem) -> list[tuple[int, ...]]:
    return weekends_within(problem.calendar, 0, problem.days - 1)


def tallies(problem: Problem, roster: Roster) -> dict[str, Tally]:
    weekends = weekends_of(problem)
    return {
        who: Tally(tuple(tuple(row[day] != OFF for day in days) for days in weekends))
        for who, row in roster.items()
    }


def half_share(counted: Sequence[Tally]) -> float:
    """Of all people's weekends, worked or free, as van der Veen counts."""
    return sum(each.halves for each in counted) / max(sum(len(e.weekends) for e in counted), 1)


def fair_shares(problem: Problem) -> dict[str, Share]:
    """In proportion to contract hours and presence, less what each has lately worked too many."""
    weekends, employees = weekends_of(problem), problem.employees
    hours = _hours(problem)
    pasts = [_past(problem, each) for each in employees]
    exposure = sum(size * known for size, (_, known) in zip(hours, pasts, strict=True))
    rate = sum(worked for worked, _ in pasts) / (exposure or 1)
    claims = []
    for employee, size, (worked, known) in zip(employees, hours, pasts, strict=True):
        on_leave = {each.day for each in employee.absences if each.kind == "absent"}
        present = sum(not on_leave.issuperset(days) for days in weekends)
        owed = max(-MOST_OWED, min(rate * size * known - worked, MOST_OWED))
        claims.append((size * present, owed, _most(employee, weekends)))

    def shared(scale: float) -> list[float]:
        return [max(0, min(scale * size + owed, most)) for size, owed, most in claims]

    wanted = [0] * problem.days
    for demand in problem.demands:
        wanted[demand.day] += demand.wanted
    places = sum(max(wanted[day] for day in days) for days in weekends)
    low, high = -100.0, 100.0
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if sum(shared(middle)) < places else (low, middle)
    return {
        each.id: Share(fair=round(fair, 6), most=most, worked_before=worked, known_before=known)
        for each, fair, (*_, most), (worked, known) in zip(
            employees, shared(high), claims, pasts, strict=True
        )
    }


def _hours(problem: Problem) -> list[float]:
    """Against the team's mean, which also stands for anyone without hours in their contract."""
    rules = [contract_hours(problem, each) for each in problem.employees]
    middles = [(rule.least or 0) + (rule.most or 0) if rule else 0 for rule in rules]
    mean = fmean([each for each in middles if each] or [1])
    return [each / mean or 1 for each in middles]


def _past(problem: Problem, employee: Employee) -> tuple[int, int]:
    """The recent weekends that they worked, and those that they could have."""
    weekends = weekends_within(problem.calendar, -min(employee.known_before, HISTORY), -1)
    worked = {duty.day for duty in employee.fixed}
    away = {each.day for each in employee.absences} - worked
    known = [days for days in weekends if days and not away.issuperset(days)]
    return sum(not worked.isdisjoint(days) for days in known), len(known)


def _most(employee: Employee, weekends: Sequence[tuple[int, ...]]) -> int:
    away = {each.day for each in employee.absences}
    caps = (
        rule.most
        for rule in employee.rules
        if isinstance(rule, Weekends) and rule.weight is None and rule.window.per == "period"
    )
    return min([sum(not away.issuperset(days) for days in weekends), *caps])
