"""What the made-up staff propose: what suits them, and so too few nights and weekends."""

from dataclasses import replace
from random import Random

import solver
from solver import Employee, Problem, Row, Wish
from solver.calendar import SATURDAY

FAVOURITES = {"E": 11, "L": 7, "N": 4}


def propose(problem: Problem, employee: Employee) -> Row | None:
    calendar = problem.calendar
    habits, whims = Random(employee.name), Random(f"{employee.name} {calendar.start}")
    shifts, odds = list(FAVOURITES), list(FAVOURITES.values())
    (favourite,), free_day = habits.choices(shifts, odds), habits.randrange(SATURDAY)
    weeks = range(problem.days // 7 + 1)
    weekly = [favourite if whims.random() < 0.3 else whims.choices(shifts, odds)[0] for _ in weeks]
    weekends = whims.sample(weeks[:-1], whims.choice([2, 2, 2, 3]))
    wishes = []
    for day in range(problem.days):
        weekday, week = calendar.weekday(day), day // 7
        if weekday == free_day or (weekday >= SATURDAY and week not in weekends):
            wishes.append(Wish(day=day, shift=solver.OFF, wanted=True, weight=2))
        else:
            wishes.append(Wish(day=day, shift=weekly[week], wanted=True, weight=1 + whims.random()))
    return solver.complete(
        problem, replace(employee, wishes=tuple(wishes)), wanted=problem.empty_row()
    )
