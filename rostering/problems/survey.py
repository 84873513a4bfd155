"""A period's problem for the planner's pages, which ask for it again at every click.

It is reused while the data is the same, and with it what has been found out about it. Runs, reviews
that are asked for and publishing build their own.
"""

from collections.abc import Hashable
from functools import cached_property, lru_cache
from weakref import WeakValueDictionary

from accounts.locale import reading
from rostering.periods.models import Period
from rostering.problems.build import build_problem
from rostering.reuse import Reused
from rostering.rules.packs import state_of_own_packs
from solver import Problem, Roster, Row, check_row
from solver.checker import check_team
from solver.obstacles import Shortage, find_shortages
from solver.rules import Violation

PERIODS_AT_ONCE = 12
"""For each web process."""
ROWS_EACH = 1000


class Survey:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem

        @lru_cache(ROWS_EACH)
        def broken_by(who: str, row: Row) -> list[Violation]:
            return check_row(problem, problem.employees_by_id[who], row)

        self.broken_by = broken_by

    @staticmethod
    def of(problem: Problem) -> "Survey":
        """The one that is kept with this very problem, or else a new one."""
        return _kept.get(id(problem)) or Survey(problem)

    def check(self, roster: Roster) -> list[Violation]:
        rows = (self.broken_by(each.id, tuple(roster[each.id])) for each in self.problem.employees)
        return [*(each for row in rows for each in row), *check_team(self.problem, roster)]

    @cached_property
    def shortages(self) -> list[Shortage]:
        return list(find_shortages(self.problem))


def current_problem(period: Period) -> Problem:
    """What `build_problem` would give now."""
    return _surveys(period.pk, reading(), state_of_own_packs()).problem


def _survey(period_id: int, *circumstances: Hashable) -> Survey:
    problem = build_problem(Period.objects.select_related("team").get(pk=period_id))
    survey = _kept[id(problem)] = Survey(problem)  # it holds the problem, so the id stays taken
    return survey


_surveys = Reused(_survey, most=PERIODS_AT_ONCE)
_kept: WeakValueDictionary[int, Survey] = WeakValueDictionary()
