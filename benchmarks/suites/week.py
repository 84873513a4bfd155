"""Van Hoof's weeks from preferences and kudos alone: the engine, beside her enumeration."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace
from pathlib import Path
from time import perf_counter
from typing import Any

import solver
from benchmarks.harness import print_table
from benchmarks.thesis_week import forty_eight, legal_schedules, many_shifts, sixteen, with_opinions
from solver import OFF, Employee, Problem, Roster, Row, Settings, evaluate
from solver.kudos import weight
from solver.rowsearch import Menu
from solver.utility import Utility
from solver.work import duty_code

MOST_SECONDS = 5
MOST_GAP = 0.01
SETTINGS = Settings(from_scratch=True, keep=0, seconds=4)
BASELINE_SECONDS = 10
MOST_SHIFTS_TO_ENUMERATE = 4
SEEDS = (1, 2, 3)
THESIS_SECONDS = {2: 0.32, 3: 1.2, 4: 3.4, 10: 294}
"""Figure 5: to list the schedules of 32 kinds of employee, before any solving."""


def weeks() -> Iterator[tuple[str, Problem]]:
    yield "16 people", sixteen()
    yield "48 people", forty_eight()
    yield "48, conflict", forty_eight(conflict=True)
    for seed in SEEDS:
        yield f"48, all with opinions, seed {seed}", with_opinions(forty_eight(), seed)
    for count, seed in [(4, 1), (10, 1), *((20, seed) for seed in SEEDS)]:
        yield f"Made up, seed {seed}", many_shifts(count, seed)


def run(data: Path) -> list[str]:
    solver.warm_up()
    rows, missed = [], []
    for name, problem in weeks():
        shifts, started = len({duty.shift for duty in problem.duties}), perf_counter()
        result = solver.solve(problem, SETTINGS)
        seconds, score = perf_counter() - started, result.score
        value = mean_value(problem, result.roster)
        where = f"{name}, {shifts} shifts a day:"
        if seconds >= MOST_SECONDS:
            missed.append(f"{where} {seconds:.1f} s; the target is {MOST_SECONDS} s.")
        if score.short or score.over or not score.legal:
            missed.append(f"{where} not a legal and exact cover.")
        ours = (f"{seconds:.2f}", f"{score.short}/{score.over}", f"{value:.4f}")
        theirs = ("–", "–", "–")
        if shifts <= MOST_SHIFTS_TO_ENUMERATE:
            started = perf_counter()
            roster = by_enumeration(problem)
            seconds, score = perf_counter() - started, evaluate(problem, roster)
            assert score.legal
            best = mean_value(problem, roster)
            theirs = (f"{seconds:.2f}", f"{score.short}/{score.over}", f"{best:.4f}")
            if value < (1 - MOST_GAP) * best:
                missed.append(f"{where} a value of {value:.4f}, where {best:.4f} can be had.")
        bound = "–" if result.bound is None else f"{result.bound:.2f}"
        rows.append((name, shifts, *ours, f"{result.cost:.2f}", bound, result.ending, *theirs))
    print_table(
        "Weeks",
        ["Week", "Shifts", "s", "Cover", "Value", "Cost", "Bound", "End", "s", "Cover", "Value"],
        rows,
    )
    return missed


def mean_value(problem: Problem, roster: Roster) -> float:
    """The thesis's objective, the root of utility times kudos, over the most that it can be."""
    people = problem.employees
    values = (_value(Utility(problem, each), each, roster[each.id]) for each in people)
    return sum(values) / sum(each.kudos for each in people)


def _value(utility: Utility, employee: Employee, row: Row) -> float:
    return weight(utility.of(row), 1, employee.kudos)


def by_enumeration(problem: Problem) -> Roster:
    """The thesis's method: list the schedules without skills, and let an integer program choose.

    People who are alike share their variables, which makes it quicker than the thesis's own.
    """
    import pulp

    plain = Menu(replace(problem, duties=tuple(each for each in problem.duties if not each.skill)))
    alike = defaultdict(list)
    for each in problem.employees:
        alike[repr(replace(each, id=""))].append(each)
    model, costs = pulp.LpProblem("week"), []
    sums: dict[Hashable, list[tuple[Any, int]]] = defaultdict(list)
    schedules, places, numbers = [], [], iter(range(10**9))

    def count(cost: float) -> Any:
        costs.append((model.add_variable(f"x{next(numbers)}", 0, None, pulp.LpInteger), cost))
        return costs[-1][0]

    for group in alike.values():
        first, utility = group[0], Utility(problem, group[0])
        rows = map(plain.decode, legal_schedules(plain, first))
        taken = {row: count(-_value(utility, first, row) / 100) for row in rows}
        model += pulp.lpSum(taken.values()) == len(group)
        schedules.append((group, taken))
        for row, variable in taken.items():
            for day, shift in enumerate(row):
                if shift != OFF:
                    sums[first.skills, day, shift].append((variable, 1))
    for demand in problem.demands:
        filled = count(demand.under_cost) - count(demand.over_cost)
        for skills in dict.fromkeys(each.skills for each in problem.employees):
            if demand.skill in ("", *skills):
                places.append(((skills, demand.day, demand.shift), demand.skill, count(0)))
                sums[places[-1][0]].append((places[-1][2], -1))
                filled += places[-1][2]
        model += filled == demand.wanted
    for terms in sums.values():
        model += pulp.LpAffineExpression(terms) == 0
    model += pulp.LpAffineExpression(costs)
    model.solve(pulp.HiGHS(msg=False, timeLimit=BASELINE_SECONDS, gapRel=0))

    open_places: dict[Hashable, list[str]] = defaultdict(list)
    for key, skill, variable in places:
        open_places[key] += [skill] * round(variable.value())
    roster = {}
    for group, taken in schedules:
        chosen = [row for row, variable in taken.items() for _ in range(round(variable.value()))]
        for each, row in zip(group, chosen, strict=True):
            roster[each.id] = tuple(
                shift and duty_code(shift, open_places[each.skills, day, shift].pop())
                for day, shift in enumerate(row)
            )
    return roster
