"""Volunteers' moves, laid over their proposals."""

from collections.abc import Iterable
from dataclasses import replace

from rostering.problems.absences import overtaken_days
from solver import OFF, Employee, Problem
from solver.problem import Volunteered
from solver.work import shift_of


def with_moves(problem: Problem, employee: Employee, moves: Iterable[Volunteered]) -> Employee:
    """Their days are pinned, so no run takes them back. One that cannot be worked lapses whole."""
    for move in moves:
        cells = {day: _today(problem, employee, day, code) for day, code in move.cells.items()}
        row = tuple(cells.get(day, OFF) for day in range(problem.days))
        is_worked = all(code in (OFF, *problem.duties_by_day[day]) for day, code in cells.items())
        is_free = employee.volunteered_cells.keys().isdisjoint(cells)
        if is_worked and is_free and overtaken_days(problem, employee, row).isdisjoint(cells):
            employee = replace(
                employee,
                volunteered=(*employee.volunteered, replace(move, cells=cells)),
                pinned=tuple(sorted({*employee.pinned, *cells})),
            )
    return employee


def _today(problem: Problem, employee: Employee, day: int, code: str) -> str:
    """The same shift in another skill, if the demand or their skills have changed."""
    duty = problem.duties_by_day[day].get(code)
    if duty and duty.skill in ("", *employee.places):
        return code
    return problem.code_for(employee, day, shift_of(code))
