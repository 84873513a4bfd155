"""The rules on a calendar week's days off, as the part of the automaton that resets on Monday."""

from typing import NamedTuple

from solver.calendar import SATURDAY, SUNDAY, Calendar
from solver.problem import Employee
from solver.rowsearch.cells import price
from solver.rules import DaysOffTogether, WholeWeekends

WeekRule = DaysOffTogether | WholeWeekends


class Week(NamedTuple):
    free: int = 0
    """The days off in a row up to now, until they are enough."""
    longest: int = 0
    has_duty: bool = False
    saturday: int = 0
    """1 if it was worked, -1 if it was free without an excuse."""


class WeekDay(NamedTuple):
    weekday: int = 0
    worked: bool = False
    absent: bool = False
    whole: bool = False
    """On a weekend that must be whole."""


class Weeks:
    def __init__(self, employee: Employee, calendar: Calendar) -> None:
        self.rules = tuple(rule for rule in employee.rules if isinstance(rule, WeekRule))
        self._calendar = calendar
        self._worked = {duty.day for duty in employee.fixed}
        self._absent = {absence.day for absence in employee.absences}
        wants_whole = any(isinstance(rule, WholeWeekends) for rule in self.rules)
        first, last = -min(employee.known_before, 1), calendar.days + min(employee.known_after, 1)
        self._whole_saturdays = range(first, last - 1) if wants_whole else range(0)

    def day(self, day: int) -> WeekDay:
        if not self.rules:
            return WeekDay()
        weekday = self._calendar.weekday(day)
        whole = weekday >= SATURDAY and day - (weekday == SUNDAY) in self._whole_saturdays
        return WeekDay(weekday, day in self._worked, day in self._absent, whole)

    def opening(self) -> Week:
        week = Week()
        for day in range(-self._calendar.weekday(0), 0):
            week, _ = step_week(self.rules, week, self.day(day), duty=False)
        return week

    def closing_cost(self, week: Week) -> float:
        days, total = self._calendar.days, 0.0
        for day in range(days, days + -self._calendar.weekday(days) % 7):
            week, cost = step_week(self.rules, week, self.day(day), duty=False)
            total += cost
        return total


def step_week(
    rules: tuple[WeekRule, ...], week: Week, day: WeekDay, *, duty: bool
) -> tuple[Week, float]:
    working = duty or day.worked
    today = (1 if working else 0 if day.absent else -1) if day.whole else 0
    enough = max((rule.days for rule in rules if isinstance(rule, DaysOffTogether)), default=0)
    free = 0 if working else week.free + 1
    longest, has_duty = min(max(week.longest, free), enough), week.has_duty or duty
    if day.weekday != SUNDAY:
        is_met = longest == enough  # then the rest is forgotten, so that states merge
        return Week(0 if is_met else free, longest, has_duty and not is_met, today), 0
    cost = 0.0
    for rule in rules:
        if isinstance(rule, WholeWeekends):
            cost += price(rule) if today * week.saturday < 0 else 0
        elif has_duty and longest < rule.days:
            cost += price(rule)
    return Week(), cost
