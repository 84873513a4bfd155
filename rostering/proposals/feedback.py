"""How a sketch stands against the rules."""

from dataclasses import replace
from functools import cached_property

from rostering.periods.models import Period
from rostering.problems.absences import blanked, overtaken_days, with_unavailable
from rostering.problems.build import build_own_problem
from rostering.problems.choices import Choice, weigh_choices
from rostering.problems.hours import Hours, hours_of
from rostering.proposals.models import Proposal, Sketch
from solver import Problem, check_row, musts
from solver.rules import Violation


class Feedback:
    def __init__(
        self, period: Period, sketch: Sketch | Proposal, problem: Problem | None = None
    ) -> None:
        """Unless their own `problem` is given, it is built anew."""
        self.problem = problem or build_own_problem(period, sketch.member)
        (employee,) = self.problem.employees
        absences = with_unavailable(employee.absences, sketch.unavailable)
        self.employee = replace(employee, absences=absences)
        written = self.problem.row_for(self.employee, tuple(sketch.shifts))
        self.overtaken = overtaken_days(self.problem, self.employee, written)
        self.row = blanked(written, self.overtaken)
        self.lost = [day for day in sorted(self.overtaken) if written[day]]
        """Days whose shift an approved absence has taken out."""

    @cached_property
    def violations(self) -> list[Violation]:
        return check_row(self.problem, self.employee, self.row)

    @property
    def broken(self) -> list[Violation]:
        """The musts, with those that only taking a shift away can mend first."""
        return sorted(musts(self.violations), key=lambda violation: violation.unfinished)

    @property
    def hours(self) -> Hours:
        return hours_of(self.problem, self.employee, self.row)

    def choices(self, day: int) -> list[Choice]:
        """The shifts of that day for which they have the skill."""
        duties = self.problem.duties_by_day[day]
        shifts = dict.fromkeys(duty.shift for duty in duties.values())
        codes = [self.problem.code_for(self.employee, day, shift) for shift in shifts]
        codes = [code for code in codes if code in duties]
        return weigh_choices(self.problem, self.employee, self.row, day, codes, strict=False)
