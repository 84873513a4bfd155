"""Whether a stage has anything to settle in a problem."""

from solver.method import FirstStage
from solver.problem import Problem
from solver.rules.weekends import weekends_within
from solver.words import _

MOST_KINDS = 100
"""Of duty. The weekends weigh every pair of them."""


def objection(problem: Problem, stage: FirstStage) -> str:
    """Why the stage cannot be used, or nothing."""
    if len({duty.code for duty in problem.duties}) > MOST_KINDS:
        text = _("A first stage takes at most %(count)d different shifts, and there are more.")
        return text % {"count": MOST_KINDS}
    if stage == "weekends":
        weekends = weekends_within(problem.calendar, 0, problem.days - 1)
        if not any(problem.duties_by_day[day] for days in weekends for day in days):
            return _("No shift is worked on a weekend in this period.")
    elif stage == "days-nights" and not problem.night_shifts:
        return _("This period has no night shift. Settle the days off alone.")
    return ""
