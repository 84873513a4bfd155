"""Utilities as the arrays that the optimisers read: a figure for each day and option."""

from dataclasses import replace

import numpy as np

from solver.appraisal import ANY_CHANGE, MOST_HURT
from solver.problem import Employee
from solver.rowsearch import Menu, RowSearch, compile_rules
from solver.rowsearch.menu import Array
from solver.utility import Utility
from solver.work import Row

USUAL_WISH = 3


def utility_of(menu: Menu, employee: Employee) -> Utility:
    return menu.shared(("utility", employee.id), lambda: Utility(menu.problem, employee))


def gains(menu: Menu, employee: Employee) -> Array:
    def build() -> Array:
        found = np.zeros(menu.shape)
        for (day, code), gain in utility_of(menu, employee).gains.items():
            found[day, menu.options[code]] = gain
        return found

    return menu.shared(("gains", employee.id), build)


def losses(menu: Menu, employee: Employee) -> Array:
    """Against the best cell of each day."""
    found = gains(menu, employee)
    best = np.where(menu.exists, found, -np.inf).max(axis=1, keepdims=True)
    return (best - found) * menu.exists


def wish_costs(menu: Menu, employee: Employee) -> Array:
    """With preferences, a shift at its worst instead of its best costs like a usual wish."""
    if not menu.problem.has_preferences:
        return menu.wish_costs(employee)
    return USUAL_WISH * utility_of(menu, employee).shifts * losses(menu, employee)


def hurts(menu: Menu, employee: Employee) -> Array:
    """For how many days each change to the proposal counts, as `days_lost` will reckon it.

    No change is free, even one for the better, or people would be moved without need.
    """
    if employee.proposal is None:
        return np.zeros(menu.shape)
    changed = menu.changes(employee.proposal)
    if not menu.problem.has_preferences or not utility_of(menu, employee).says_something:
        return changed.astype(float)
    found = gains(menu, employee)
    proposed = [menu.options.get(code, 0) for code in employee.proposal]
    drops = found[np.arange(len(found)), proposed][:, None] - found
    days = ANY_CHANGE + days_per_utility(menu, employee) * drops
    return changed * days.clip(ANY_CHANGE / 2, MOST_HURT)


def days_per_utility(menu: Menu, employee: Employee) -> float:
    return (1 - ANY_CHANGE) * menu.problem.days / utility_of(menu, employee).stake


def favourite_row(menu: Menu, employee: Employee) -> Row | None:
    """The row of the highest utility that keeps every must."""
    utility = utility_of(menu, employee)
    worth = 100 * utility.shifts
    musts = (rule for rule in employee.rules if rule.weight is None)
    employee = replace(employee, rules=(*musts, *utility.hour_rules(worth)))
    search = RowSearch(compile_rules(menu, employee))
    found = search.best(worth * losses(menu, employee), within=worth / 500)
    return None if found is None else menu.decode(found)
