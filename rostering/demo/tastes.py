"""What the made-up staff like and propose: what suits them, and so too few nights and weekends."""

from dataclasses import replace
from random import Random

import solver
from solver import Employee, Problem, Row, Wish
from solver.calendar import SATURDAY
from solver.preferences import DAYS, PARTS, Subject

FAVOURITES = {"E": 11, "L": 7, "N": 4}
PART_OF = {"E": "early", "L": "evening", "N": "night"}


def habits_of(name: str) -> tuple[str, int]:
    """Their favourite shift, and the weekday that they keep free."""
    habits = Random(name)
    (favourite,) = habits.choices(list(FAVOURITES), list(FAVOURITES.values()))
    return favourite, habits.randrange(SATURDAY)


def likes_of(name: str) -> dict[Subject, dict[str, int]]:
    favourite, free_day = habits_of(name)
    return {
        "part": dict.fromkeys(PARTS, 0) | {"night": -1, PART_OF[favourite]: 1},
        "day": dict.fromkeys(DAYS, 1) | {"sat": 0, "sun": 0, DAYS[free_day]: -1},
    }


def propose(problem: Problem, employee: Employee) -> Row | None:
    calendar = problem.calendar
    whims = Random(f"{employee.name} {calendar.start}")
    shifts, odds = list(FAVOURITES), list(FAVOURITES.values())
    favourite, free_day = habits_of(employee.name)
    weeks = range(problem.days // 7 + 1)
    weekly = [favourite if whims.random() < 0.5 else whims.choices(shifts, odds)[0] for _ in weeks]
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
