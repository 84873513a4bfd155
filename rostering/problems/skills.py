"""People propose a shift, not a skill. This settles in which skill each is counted."""

from solver import Problem
from solver.score import staffing
from solver.work import duty_code, shift_of


def share_out_skills(problem: Problem) -> Problem:
    """Count people in a second skill where their first has too many and that one too few."""
    rows = {each.id: list(each.proposal) for each in problem.employees if each.proposal}
    staffed = staffing(problem, problem.proposed())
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
    return problem.with_proposals({who: tuple(row) for who, row in rows.items()})
