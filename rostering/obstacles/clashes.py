"""People who can have no legal schedule.

A worker does the search. Its answers wait in the cache under a digest of all that they depend on,
so none is ever stale, and one that is lost is asked for again.
"""

from collections.abc import Iterable
from dataclasses import replace
from hashlib import sha256

from rostering.drafts.models import Draft
from rostering.problems.build import roster_from
from rostering.problems.survey import Survey
from solver import Employee, Problem, musts
from solver.checker import is_legal_row
from solver.formats import problem_from_json


def in_doubt(problem: Problem, draft: Draft | None) -> dict[str, Employee]:
    """By cache key, everyone without a legal row to show, in the draft or as their proposal."""
    if problem.design:  # the search for a clash needs a list of all the shifts
        return {}
    survey = Survey.of(problem)
    if draft:
        problem, roster = _with_locks(problem, draft), roster_from(problem, draft.cells)
    else:
        roster = problem.proposed()

    def is_legal(employee: Employee) -> bool:
        if employee.locked != survey.problem.employees_by_id[employee.id].locked:
            return is_legal_row(problem, employee, roster[employee.id])
        return not musts(survey.broken_by(employee.id, roster[employee.id]))

    return dict(_keyed(problem, (each for each in problem.employees if not is_legal(each))))


def asked_key(period_id: int, draft_id: int) -> str:
    """In the cache while a worker has been asked."""
    return f"clashes-asked:{period_id}:{draft_id}"


def _keyed(problem: Problem, employees: Iterable[Employee]) -> Iterable[tuple[str, Employee]]:
    work = sha256(repr((problem.calendar, problem.duties)).encode())
    for employee in employees:
        digest = work.copy()
        digest.update(repr(replace(employee, kudos=0, wishes=())).encode())
        yield f"clash:{digest.hexdigest()}", employee


def _with_locks(problem: Problem, draft: Draft) -> Problem:
    """A lock that the run could not keep counts as it was asked for, until the cell is edited."""
    locks = draft.locked_cells()
    if draft.run and any(draft.run.locks.values()):
        edited = set(draft.edits.values_list("member", "day"))
        for asked in problem_from_json(draft.run.input.problem).employees:
            for day, code in asked.locked.items():
                if (int(asked.id), day) not in edited:
                    locks.setdefault(asked.id, {})[day] = code
    employees = (replace(each, locked=locks.get(each.id, {})) for each in problem.employees)
    return replace(problem, employees=tuple(employees))
