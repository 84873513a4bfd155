"""A legal, liveable row for one person, as near as can be to what they have in mind."""

import zlib
from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from solver.checker import is_legal_row
from solver.hours import contract_hours, equal_share
from solver.liking import utility_of, wish_costs
from solver.problem import Employee, Problem
from solver.rowsearch import CompiledRules, Menu, RowSearch, compile_rules
from solver.rowsearch.menu import Array
from solver.rules import Rule, Run, Succession, Total, Window
from solver.work import OFF, Row

# What each costs, in tiers: a kept day changed, a wanted day changed, an hour off the aim, ...
KEPT_DAY = 100_000
WANTED_DAY = 2_000
HOUR = 4
WISH = 12
LONE_DAY = 6
UNWANTED_SHIFT = 5
CHANGE_OF_SHIFT = 3
OUT_OF_TURN = 2

MOST_SHIFT_DAYS = 2_000
"""Beyond so many shifts times days, telling all shifts apart makes the search too large."""


def nearest_row(
    problem: Problem, employee: Employee, wanted: Row, keep: Collection[int]
) -> Row | None:
    if len(wanted) != problem.days:
        raise ValueError(f"The row has {len(wanted)} days, and the period {problem.days}.")
    menu = Menu(problem)
    # Only a whole row to copy means its days off. Otherwise an empty day is yet to be filled.
    is_copy = not keep and any(wanted)
    weights = np.array([WANTED_DAY * (is_copy or code != OFF) for code in wanted])
    weights[list(keep)] = KEPT_DAY
    costs = weights[:, None] * (menu.changes(wanted) + menu.other_codes(wanted) / 100)
    comfortable = compile_rules(menu, with_comforts(menu, employee))
    costs += WISH * wish_costs(menu, employee) + _mix_costs(menu, employee, comfortable.allowed)
    within = WANTED_DAY / 2 if weights.any() else np.inf

    def search(rules: CompiledRules) -> Row | None:
        found = RowSearch(rules).best(costs, within=within)
        row = None if found is None else menu.decode(found)
        return row if row and is_legal_row(problem, employee, row) else None

    # Comforts can crowd a must out of the search's table, and so hide the legal rows.
    return search(comfortable) or search(compile_rules(menu, employee))


def with_comforts(menu: Menu, employee: Employee, scale: float = 1) -> Employee:
    """Add, as shoulds, what most people want of a row: their hours, evenly, in tidy blocks."""
    shifts = list(dict.fromkeys(map(str, menu.shifts[1:])))
    if len(shifts) * menu.problem.days > MOST_SHIFT_DAYS:
        shifts = []
    comforts: list[Rule] = [
        Run(of="work", least=2, most=5, weight=LONE_DAY),
        Run(of="off", least=2, weight=LONE_DAY / 2),
        *(
            Succession(
                first=shift,
                then=tuple(other for other in shifts if other != shift),
                weight=CHANGE_OF_SHIFT,
            )
            for shift in shifts
        ),
        *_hour_aims(menu, employee),
    ]
    scaled = (replace(rule, weight=(rule.weight or 0) * scale) for rule in comforts)
    return replace(employee, rules=(*employee.rules, *scaled))


def _hour_aims(menu: Menu, employee: Employee) -> Iterator[Total]:
    """The hours that they like best, else the middle of their contract's, else an equal share."""
    problem = menu.problem
    if rule := contract_hours(problem, employee):
        liked = utility_of(menu, employee).hours_aim if employee.preferences else None
        whole = ((rule.least or 0) + (rule.most or 0)) // 2 if liked is None else liked
    else:
        rule, whole = Total(of="minutes", own_team=True, with_absence=True), equal_share(problem)
    yield replace(rule, window=Window(), least=whole, most=whole, weight=HOUR)
    slack = int(menu.paid.max()) // 2
    weekly = round(7 * whole / problem.days)
    yield replace(rule, window=Window("week"), least=weekly - slack, most=weekly + slack, weight=1)


def _people_wanted(menu: Menu) -> Array:
    """For each cell, the mean of the demands that it covers."""
    wanted = np.array([*(demand.wanted for demand in menu.problem.demands), 0])
    covered = (menu.covers < len(menu.problem.demands)).sum(axis=2)
    return wanted[menu.covers].sum(axis=2) / covered.clip(1)


def _mix_costs(menu: Menu, employee: Employee, allowed: Array) -> Array:
    """Give each week a shift of its own, in turns that follow the demand and differ by person."""
    random = np.random.default_rng(zlib.crc32(employee.id.encode()))
    wanted = _people_wanted(menu)
    costs = UNWANTED_SHIFT * (wanted == 0) + random.random((len(wanted), 1))
    costs += (menu.skills != next(iter(employee.skills), "")) * (menu.skills != "")
    demand = (wanted * allowed).sum(axis=0)
    if demand.any():
        weeks = (np.arange(len(wanted)) + menu.problem.calendar.weekday(0)) // 7
        points = (weeks + random.random()) / (weeks[-1] + 1)
        turns = np.searchsorted(demand.cumsum() / demand.sum(), points)
        costs += OUT_OF_TURN * (menu.shifts[turns][:, None] != menu.shifts)
    costs[:, 0] = 0
    return costs
