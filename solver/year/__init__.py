"""Whom to employ for a year, and who works how much in which week.

After van der Veen's thesis on personnel preferences, chapters 4 and 5.
"""

from solver.year.checker import Assessment, assess
from solver.year.problem import ANYONE, Part, Plan, Worker, Year, YearResult
from solver.year.shortage import Shortage, shortages
from solver.year.solving import METHODS, method_for, plan_year

__all__ = [
    "ANYONE",
    "METHODS",
    "Assessment",
    "Part",
    "Plan",
    "Shortage",
    "Worker",
    "Year",
    "YearResult",
    "assess",
    "method_for",
    "plan_year",
    "shortages",
]
