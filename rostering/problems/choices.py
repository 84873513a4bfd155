"""What each choice for one day would break, so that a page can say so before the tap."""

from dataclasses import dataclass

from solver import Duty, Employee, Problem, Row, check_row, musts
from solver.rules import Violation


@dataclass(frozen=True)
class Choice:
    code: str
    duty: Duty | None
    objection: str
    """The first must that it would break, or nothing."""


def weigh_choices(
    problem: Problem, employee: Employee, row: Row, day: int, codes: list[str], *, strict: bool
) -> list[Choice]:
    """Unless `strict`, what more shifts could still mend is no objection."""

    def broken(code: str) -> list[Violation]:
        found = musts(check_row(problem, employee, (*row[:day], code, *row[day + 1 :])))
        return [violation for violation in found if strict or not violation.unfinished]

    outcomes = {code: broken(code) for code in {*codes, ""}}
    # What is broken whatever this day holds is no reason against any one choice.
    regardless = set.intersection(*map(set, outcomes.values()))
    return [
        Choice(
            code=code,
            duty=problem.duties_by_day[day].get(code),
            objection=next((each.message for each in outcomes[code] if each not in regardless), ""),
        )
        for code in codes
    ]
