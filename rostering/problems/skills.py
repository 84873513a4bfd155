"""People propose a shift, not a skill. This settles in which skill each is counted."""

from collections.abc import Sequence
from dataclasses import replace

from solver import Employee, Problem
from solver.score import staffing
from solver.work import duty_code, shift_of


def share_out_skills(problem: Problem) -> Problem:
    """Count people in a second skill where their first has too many and that one too few."""
    rows = {each.id: list(each.adjusted) for each in problem.employees if each.adjusted}
    staffed = staffing(problem, problem.adjusted())
    spare = {demand.id: staffed[demand.id] - demand.wanted for demand in problem.demands}
    for who, row in rows.items():
        employee = problem.employees_by_id[who]
        skills = (*employee.skills, "", *employee.places)  # standing in has a cost, so it is last
        for day, duties in enumerate(problem.duties_by_day):
            held = duties.get(row[day])
            if held is None or spare[held.covers[0]] <= 0:
                continue
            for skill in skills:
                other = duties.get(duty_code(shift_of(row[day]), skill))
                if other and spare[other.covers[0]] < 0:
                    spare[held.covers[0]] -= 1
                    spare[other.covers[0]] += 1
                    row[day] = other.code
                    break
    employees = (_recoded(each, rows.get(each.id, ())) for each in problem.employees)
    return replace(problem, employees=tuple(employees))


def _recoded(employee: Employee, adjusted: Sequence[str]) -> Employee:
    if employee.proposal is None:
        return employee
    moved, days = employee.volunteered_cells, enumerate(employee.proposal)
    return replace(
        employee,
        proposal=tuple(code if day in moved else adjusted[day] for day, code in days),
        volunteered=tuple(
            replace(move, cells={day: adjusted[day] for day in move.cells})
            for move in employee.volunteered
        ),
    )
