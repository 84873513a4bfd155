"""Ways in which one employee might try to get more than honesty gives."""

from dataclasses import replace

from benchmarks.kudos_year import Tactic
from solver import Employee, Problem, Wish, macbeth_scale
from solver.liking import losses, utility_of
from solver.macbeth import macbeth_weights
from solver.preferences import Scale
from solver.rowsearch import Menu, RowSearch, compile_rules
from solver.score import staffing
from solver.work import shift_of

EXTREME = 6
LURE = 0.5
"""What a shift that twice too many propose is worth to the gamer, in shifts at their best."""


def all_extreme(_truth: Problem, employee: Employee) -> Employee:
    """The true ranking, with every difference called extreme."""
    stated = sorted((employee.preferences or {}).items(), key=lambda each: -each[1].weight)
    weights = macbeth_weights(_extremes(len(stated) + 1))
    preferences = {}
    for (subject, scale), weight in zip(stated, weights, strict=True):
        ranked = sorted(scale.values, key=scale.share, reverse=True)
        values = macbeth_scale(_extremes(len(ranked)))
        preferences[subject] = Scale(values=dict(zip(ranked, values, strict=True)), weight=weight)
    return replace(employee, preferences=preferences)


def all_or_nothing(_truth: Problem, employee: Employee) -> Employee:
    """Every option is either the best or the worst."""
    preferences = {
        subject: replace(scale, values={each: round(scale.share(each)) for each in scale.values})
        for subject, scale in (employee.preferences or {}).items()
    }
    return replace(employee, preferences=preferences)


def wishes_for_everything(_truth: Problem, employee: Employee) -> Employee:
    wishes = (
        Wish(day=day, shift=shift_of(code), wanted=True, weight=3)
        for day, code in enumerate(employee.proposal or ())
    )
    return replace(employee, wishes=tuple(wishes))


def popular_shifts(truth: Problem, employee: Employee) -> Employee:
    """Knowing all other proposals, they lean towards the shifts that too many want."""
    menu, proposed = Menu(truth), staffing(truth, truth.proposed())
    demands = truth.demands_by_id
    crowding = menu.of_duties(
        "crowding", lambda duty: sum(proposed[each] / demands[each].wanted for each in duty.covers)
    )
    costs = utility_of(menu, employee).shifts * losses(menu, employee) - LURE * (crowding - 1) * (
        crowding > 0
    )
    row = RowSearch(compile_rules(menu, employee)).best(100 * costs)
    return employee if row is None else replace(employee, proposal=menu.decode(row))


def no_answers(_truth: Problem, employee: Employee) -> Employee:
    return replace(employee, preferences=None, wishes=())


def silence(truth: Problem, employee: Employee) -> Employee:
    return replace(no_answers(truth, employee), proposal=None)


def _extremes(items: int) -> list[list[int]]:
    return [[EXTREME] * length for length in range(items - 1, 0, -1)]


TACTICS: dict[str, Tactic] = {
    "All answers extreme": all_extreme,
    "Every option best or worst": all_or_nothing,
    "Wishes for everything": wishes_for_everything,
    "Popular shifts, to be paid for leaving": popular_shifts,
    "A proposal, but no answers": no_answers,
    "Silence": silence,
}
