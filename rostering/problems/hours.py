"""Hours against contract."""

from dataclasses import dataclass

from rostering.rules.models import CONTRACT_HOURS
from solver import Employee, Problem, Row
from solver.rules import Total


@dataclass(frozen=True)
class Hours:
    """In minutes."""

    counted: int
    least: int
    most: int | None

    @property
    def missing(self) -> int:
        return max(self.least - self.counted, 0)

    @property
    def excess(self) -> int:
        return 0 if self.most is None else max(self.counted - self.most, 0)

    @property
    def scale(self) -> int:
        return max(self.most or self.least, 1)


def hours_of(problem: Problem, employee: Employee, row: Row) -> Hours:
    days = zip(problem.duties_by_day, row, strict=True)
    counted = sum(duties[code].paid for duties, code in days if code in duties)
    counted += sum(each.credit for each in employee.absences if each.day in problem.calendar)
    for rule in employee.rules:
        if rule.id == CONTRACT_HOURS and isinstance(rule, Total):
            return Hours(counted, rule.least or 0, rule.most)
    return Hours(counted, 0, None)
