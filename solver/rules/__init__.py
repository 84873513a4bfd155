"""The closed vocabulary of rules. A contract, a team's rules and the law are all data in it."""

from solver.rules.base import Violation
from solver.rules.runs import Run
from solver.rules.sequence import Rest, Succession
from solver.rules.totals import Total, Weekends, Window

Rule = Rest | Succession | Run | Total | Weekends

__all__ = ["Rest", "Rule", "Run", "Succession", "Total", "Violation", "Weekends", "Window"]
