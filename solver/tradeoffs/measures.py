"""The two objectives, worked out without any solver."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from statistics import fmean, median

from solver.calendar import SATURDAY
from solver.hours import contract_hours, credited_minutes
from solver.method import Settings
from solver.preferences import DAYS, part_of_day, subject_weights
from solver.problem import Employee, Problem
from solver.work import Duty, Roster, shift_of

USUAL_MINUTES = 480
NIGHT_EXTRA = 0.5
MOST_WEIGHT = 100
USUAL_SECONDS = 30
GRAIN = 0.1
"""Spreads are told apart, and shown, to this."""


@dataclass(frozen=True, kw_only=True)
class Weights:
    shifts: Mapping[str, float] = field(default_factory=dict)
    """By shift, or by the code of a shift in one skill. Any other has its usual weight."""
    weekend: float = 0.5
    holiday: float = 1
    """Extras for a duty that starts on such a day. On a day that is both, the larger counts."""
    holidays: tuple[int, ...] = ()


def usual_weights(problem: Problem) -> dict[str, float]:
    """1 for eight paid hours, to the nearest quarter, and more for a night."""
    paid = defaultdict(list)
    for duty in problem.duties:
        paid[duty.shift].append(duty.paid)
    return {
        shift: max(round(4 * median(minutes) / USUAL_MINUTES), 1) / 4
        + NIGHT_EXTRA * (shift in problem.night_shifts)
        for shift, minutes in paid.items()
    }


@dataclass(frozen=True)
class Measures:
    problem: Problem
    weights: Weights
    settings: Settings

    def load(self, duty: Duty) -> float:
        weights = self.weights
        is_weekend = self.problem.calendar.weekday(duty.day) >= SATURDAY
        extra = max(weights.weekend * is_weekend, weights.holiday * (duty.day in weights.holidays))
        return self._shifts.get(duty.code, self._shifts[duty.shift]) + extra

    @cached_property
    def shares(self) -> dict[str, float]:
        """Of the team's whole load, by contract hours less the days away. They add up to 1."""
        problem = self.problem
        hours = {each.id: _hours_due(problem, each) for each in problem.employees}
        known = [
            due / _present(problem, problem.employees_by_id[who])
            for who, due in hours.items()
            if due
        ]
        usual = fmean(known) if known else 1
        due = {
            each.id: usual * _present(problem, each) if (own := hours[each.id]) is None else own
            for each in problem.employees
        }
        return {who: own / (sum(due.values()) or 1) for who, own in due.items()}

    def loads(self, roster: Roster) -> dict[str, float]:
        days = self.problem.duties_by_day
        return {
            who: sum(self.load(on[code]) for on, code in zip(days, row, strict=True) if code in on)
            for who, row in roster.items()
        }

    def excess(self, roster: Roster) -> dict[str, float]:
        """How far each person's load is above their share, or below."""
        loads = self.loads(roster)
        total = sum(loads.values())
        return {who: load - self.shares[who] * total for who, load in loads.items()}

    def spread(self, roster: Roster) -> float:
        excess = self.excess(roster).values()
        return rounded(max(excess, default=0) - min(excess, default=0))

    def given_up_in(self, employee: Employee, day: int, code: str) -> int:
        """Each wish that is not met, and a changed day or else a shift that they dislike."""
        shift = shift_of(code)
        wishes = (each for each in employee.wishes if each.day == day)
        unmet = sum((shift == each.shift) != each.wanted for each in wishes)
        if employee.proposal and not self.settings.from_scratch:
            return unmet + (shift != shift_of(employee.proposal[day]))
        duty = self.problem.duties_by_day[day].get(code)
        return unmet + (duty is not None and self._dislikes(employee, duty))

    def given_up(self, roster: Roster) -> int:
        return sum(
            self.given_up_in(each, day, code)
            for each in self.problem.employees
            for day, code in enumerate(roster[each.id])
        )

    @cached_property
    def _shifts(self) -> dict[str, float]:
        return usual_weights(self.problem) | dict(self.weights.shifts)

    def _dislikes(self, employee: Employee, duty: Duty) -> bool:
        """On balance, it lies in the lower half of their scales."""
        if not (scales := employee.preferences):
            return False
        calendar = self.problem.calendar
        options = {
            "part": part_of_day(calendar.clock(duty.start)),
            "day": DAYS[calendar.weekday(duty.day)],
            "work": duty.skill,
        }
        liking = sum(
            weight * (scales[subject].share(options[subject]) - 0.5)
            for subject, weight in subject_weights(scales).items()
            if subject in options
        )
        return liking < -1e-9


def rounded(spread: float) -> float:
    """To the grain. The nudge keeps the order of a sum from deciding a half."""
    return round(spread + 1e-7, 1)


def _present(problem: Problem, employee: Employee) -> float:
    """The share of the days on which they are neither absent nor without a contract."""
    away = {each.day for each in employee.absences if each.kind != "unavailable"}
    return 1 - len(away.intersection(range(problem.days))) / problem.days


def _hours_due(problem: Problem, employee: Employee) -> float | None:
    """In minutes. None for someone whose rules name no hours."""
    if not (present := _present(problem, employee)):
        return 0
    if (rule := contract_hours(problem, employee)) is None:
        return None
    middle = ((rule.least or 0) + (rule.most or 0)) / 2
    if rule.with_absence:
        return max(middle - credited_minutes(problem, employee, rule), 0)
    return middle * present
