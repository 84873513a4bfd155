"""The weeks of van Hoof's "Self-rostering with employee preferences" (2021), sections 2 and 6."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from random import Random

import numpy as np

from solver import Calendar, Demand, Duty, Employee, Problem
from solver.calendar import DAY
from solver.preferences import DAYS, PARTS, from_likes
from solver.rowsearch import Menu, RowSearch, compile_rules, judge
from solver.rowsearch.menu import Array
from solver.rules import DaysOffTogether, Rest, Total
from solver.work import duty_code

WEEK = Calendar(date(2021, 1, 4), 7)
FULL_TIME, PART_TIME = 38, 20
SHIFT_MINUTES = 8 * 60
STARTS = (0, 8, 16, 4, 12, 20, 2, 6, 10, 14, 18, 22, 1, 7, 9, 15, 17, 23, 5, 13)
"""In the order in which the thesis adds them. It stops after ten."""
CHINESE, ENGLISH, SPANISH, BOTH = "zh", "en", "es", "zh+en"
BILINGUAL = (BOTH, CHINESE, ENGLISH)
"""A place asks for one skill, so a pair of languages is a skill of its own."""


def person(
    hours: int,
    *skills: str,
    off: Iterable[str] = (),
    likes: Sequence[str] = (),
    dislikes: Sequence[str] = (),
) -> Employee:
    """`likes` and `dislikes` name days of the week and parts of the day.

    A day `off` is no absence: the thesis lets a night shift run into it.
    """
    marks = dict.fromkeys(likes, 1) | dict.fromkeys(dislikes, -1)
    return Employee(
        id="",
        skills=skills,
        rules=(
            Total(id="hours", of="minutes", least=60 * (hours - 5), most=60 * (hours + 5)),
            Rest(id="break", minutes=9 * 60),
            DaysOffTogether(id="weekend", days=2),
            *(Total(id=day, of="duties", weekdays=(DAYS.index(day),), most=0) for day in off),
        ),
        preferences=from_likes(
            {
                "day": {day: marks.get(day, 0) for day in DAYS},
                "part": {part: marks.get(part, 0) for part in PARTS},
            }
        ),
    )


def week(
    people: Sequence[Employee],
    wanted: Mapping[int, Sequence[int]],
    skilled: Mapping[int, Mapping[str, int]] | None = None,
) -> Problem:
    """By starting hour: the people wanted on each day, and how many of them need which skill.

    As in the thesis, one too many costs as much as one too few.
    """
    demands, duties = [], []
    for hour, by_day in sorted(wanted.items()):
        shift, places = f"{hour:02}h", (skilled or {}).get(hour, {})
        for day, total in enumerate(by_day):
            start = day * DAY + 60 * hour
            for skill, count in {"": total - sum(places.values()), **places}.items():
                name = f"{day}/{duty_code(shift, skill)}"
                demands.append(
                    Demand(id=name, day=day, shift=shift, skill=skill, wanted=count, over_cost=100)
                )
                duties.append(
                    Duty(
                        day=day,
                        shift=shift,
                        skill=skill,
                        start=start,
                        end=start + SHIFT_MINUTES,
                        paid=SHIFT_MINUTES,
                        covers=(name,),
                    )
                )
    employees = tuple(replace(each, id=str(number)) for number, each in enumerate(people, 1))
    return Problem(calendar=WEEK, demands=tuple(demands), duties=tuple(duties), employees=employees)


def sixteen() -> Problem:
    """Section 6.3.1, with its skills, days off and preferences."""
    people = [
        *[person(FULL_TIME, likes=["early"])] * 2,
        *[person(FULL_TIME)] * 2,
        person(FULL_TIME, ENGLISH),
        person(FULL_TIME, CHINESE),
        person(FULL_TIME, likes=["evening"]),
        person(FULL_TIME, CHINESE, ENGLISH, likes=["evening"]),
        person(PART_TIME),
        person(PART_TIME, off=["fri"]),
        person(PART_TIME, off=["sat", "sun"]),
        person(PART_TIME, CHINESE, dislikes=["tue"]),
        person(PART_TIME, off=["wed"], dislikes=["tue"]),
        person(PART_TIME, off=["wed"]),
        person(PART_TIME, ENGLISH, off=["fri"]),
        person(PART_TIME, CHINESE),
    ]
    wanted = {6: (5, 6, 6, 5, 5, 3, 2), 14: (4, 5, 5, 4, 4, 3, 3)}
    return week(people, wanted, {6: {CHINESE: 1}, 14: {ENGLISH: 1}})


def forty_eight(*, conflict: bool = False) -> Problem:
    """Section 6.3.2. In the conflict, all three who speak Spanish would like Monday off."""
    people = [
        *[person(FULL_TIME, CHINESE, likes=["evening"])] * 2,
        *[person(FULL_TIME, CHINESE)] * 8,
        person(FULL_TIME, *BILINGUAL, likes=["sun"]),
        person(FULL_TIME, *BILINGUAL, dislikes=["night"]),
        *[person(FULL_TIME, *BILINGUAL)] * 8,
        person(FULL_TIME, ENGLISH, dislikes=["mon"]),
        person(FULL_TIME, ENGLISH, likes=["sun"]),
        person(FULL_TIME, ENGLISH, dislikes=["night"]),
        *[person(FULL_TIME, ENGLISH)] * 7,
        person(FULL_TIME, dislikes=["mon"]),
        *[person(FULL_TIME)] * 9,
        *[person(PART_TIME, SPANISH, dislikes=["mon"])] * 2,
        person(PART_TIME, SPANISH, off=["thu"], dislikes=["mon"] if conflict else []),
        *[person(PART_TIME, off=["thu"])] * 2,
        *[person(PART_TIME)] * 3,
    ]
    wanted = {
        0: (8, 10, 10, 8, 8, 7, 7),
        8: (12, 14, 14, 12, 12, 11, 11),
        16: (10, 13, 13, 10, 10, 10, 10),
    }
    two_each, one_each = dict.fromkeys(BILINGUAL, 2), dict.fromkeys((*BILINGUAL, SPANISH), 1)
    return week(people, wanted, {0: two_each, 8: one_each, 16: two_each})


def many_shifts(count: int, seed: int) -> Problem:
    """Made up: 48 people with opinions, and the demand of legal schedules drawn by lot.

    So an exact cover exists, though the lot knows nothing of what people like.
    """
    people, chance = [person(FULL_TIME)] * 40 + [person(PART_TIME)] * 8, np.random.default_rng(seed)
    empty = week(people, dict.fromkeys(STARTS[:count], (0,) * 7))
    menu, drawn = Menu(empty), Counter[tuple[int, str]]()
    for employee in empty.employees:
        # The pull of a day is the same for all its shifts, or nobody would draw few of them.
        costs = chance.random(menu.shape) + chance.random((7, 1))
        costs[:, 0] = 0.3
        row = RowSearch(compile_rules(menu, employee)).best(costs)
        assert row is not None
        drawn.update(enumerate(menu.decode(row)))
    wanted = {hour: [drawn[day, f"{hour:02}h"] for day in range(7)] for hour in STARTS[:count]}
    return with_opinions(week(people, wanted), seed)


def with_opinions(problem: Problem, seed: int) -> Problem:
    """Made up: each likes and dislikes a day and a part of the day, and holds 25 to 75 kudos."""
    chance, employees = Random(seed), []
    for employee in problem.employees:
        likes, dislikes = zip(chance.sample(DAYS, 2), chance.sample(PARTS, 2), strict=True)
        preferences = person(FULL_TIME, likes=likes, dislikes=dislikes).preferences
        employees.append(replace(employee, preferences=preferences, kudos=chance.randint(25, 75)))
    return replace(problem, employees=tuple(employees))


def legal_schedules(menu: Menu, employee: Employee) -> Array:
    """Every row of options that keeps their rules, grown a day at a time."""
    rules, rows = compile_rules(menu, employee), np.zeros((1, 0), np.int16)
    for exists in menu.exists:
        options = np.flatnonzero(exists).astype(np.int16)
        rows = np.column_stack([rows.repeat(len(options), axis=0), np.tile(options, len(rows))])
        rows = rows[judge(rules, rows) < np.inf]
    return rows
