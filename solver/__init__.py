"""Rostering in plain Python: the problem, its rules, the checker and the methods."""

from solver.calendar import Calendar
from solver.checker import check, check_row, musts, unchecked
from solver.macbeth import macbeth_scale, macbeth_weights
from solver.method import Progress, Result, Settings, Update
from solver.problem import Employee, Problem, Wish
from solver.score import Score, evaluate
from solver.solving import METHODS, complete, solve, warm_up
from solver.work import OFF, Absence, Demand, Duty, Names, Roster, Row

__all__ = [
    "METHODS",
    "OFF",
    "Absence",
    "Calendar",
    "Demand",
    "Duty",
    "Employee",
    "Names",
    "Problem",
    "Progress",
    "Result",
    "Roster",
    "Row",
    "Score",
    "Settings",
    "Update",
    "Wish",
    "check",
    "check_row",
    "complete",
    "evaluate",
    "macbeth_scale",
    "macbeth_weights",
    "musts",
    "solve",
    "unchecked",
    "warm_up",
]
