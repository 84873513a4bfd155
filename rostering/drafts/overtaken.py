"""Rules that a draft breaks only because something has changed since its run began."""

from rostering.drafts.models import Draft
from rostering.drafts.standing import Standing
from rostering.problems.build import roster_from
from solver import Employee
from solver.formats import problem_from_json


def overtaken_people(draft: Draft, standing: Standing) -> list[str]:
    """The names of those whose row breaks a rule today that it kept as the run knew them."""
    if draft.run is None or not standing.broken:
        return []
    problem = problem_from_json(draft.run.input.problem)
    then = Standing(problem, roster_from(problem, draft.cells))
    known = {(each.employee, each.rule) for each in then.broken}
    newly = {each.employee for each in standing.broken if (each.employee, each.rule) not in known}
    before = problem.employees_by_id
    return [
        each.label
        for each in standing.problem.employees
        if each.id in newly and (each.id not in before or _terms(each) != _terms(before[each.id]))
    ]


def _terms(employee: Employee) -> tuple[object, ...]:
    """Without pins and marks, which a run sees through the planner's locks."""
    away = [each for each in employee.absences if each.kind != "unavailable"]
    return employee.rules, employee.fixed, away
