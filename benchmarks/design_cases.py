"""Made-up staffing levels: van der Veen's chapter 8, and a week like that of GERAD G-2014-75."""

from collections.abc import Sequence
from datetime import date
from math import exp
from random import Random

from solver import Calendar, Employee, Problem
from solver.calendar import DAY
from solver.design.duties import with_levels
from solver.design.levels import Design, Level
from solver.preferences import DAYS, PARTS, Scale, Subject
from solver.rules import Rest, Run, Total, Window

MONDAY = date(2026, 1, 5)
SHARES = (0.3, 0.22, 0.16, 0.12, 0.1, 0.1)
WEEK = (1.15, 1.05, 1, 1, 1.1, 0.95, 0.75)


def chapter_8(seed: int, *, staff: int, skills: int, slots: int, least: int, most: int) -> Problem:
    """Section 8.4. The thesis counts slots worked, which is the demand plus the surplus. Its
    demand must be met, but often cannot be, so here a gap costs a hundred slots."""
    random, slot = Random(seed), DAY // slots
    names = [f"s{number}" for number in range(skills)]
    levels = []
    for skill in names:
        cuts = sorted(random.sample(range(1, slots), random.randrange(slots // 2)))
        for start, end in zip([0, *cuts], [*cuts, slots], strict=True):
            wanted = random.randint(0, staff // skills)
            levels.append(
                Level(day=0, start=start * slot, end=end * slot, skill=skill, wanted=wanted)
            )
    design = Design(
        levels=tuple(levels),
        slot=slot,
        under_cost=100,
        over_cost=1,
        latest=DAY - least * slot,
        closes=DAY,
        step=slot,
        shortest=least * slot,
        longest=most * slot,
        most_changes=most,
        least_stint=slot,
    )
    people = tuple(
        Employee(id=f"E{number}", skills=tuple(random.sample(names, random.randint(1, skills))))
        for number in range(staff)
    )
    return _problem(1, people, design)


def call_centre(
    seed: int, *, load: float, weeks: int = 1, staff: int = 29, preferences: bool = True
) -> Problem:
    """Six activities from 07:00 to 22:00, each with two peaks and some noise. The demand is
    `load` times the middle of the contracts."""
    random = Random(seed)
    names = [f"a{number}" for number in range(len(SHARES))]
    hours = [random.choice((24, 32, 36, 36)) for _ in range(staff)]
    curve = {}
    for skill, share in zip(names, SHARES, strict=True):
        peaks = random.uniform(9.5, 12), random.uniform(14.5, 19)
        for day in range(7 * weeks):
            noise = 0.0
            for minute in range(7 * 60, 22 * 60, 15):
                noise = 0.8 * noise + random.gauss(0, 0.08)
                height = 0.4 + sum(exp(-(((minute / 60 - peak) / 2.2) ** 2)) for peak in peaks)
                curve[day, minute, skill] = share * WEEK[day % 7] * height * exp(noise)
    scale = load * 4 * sum(hours) * weeks / sum(curve.values())
    design = Design(
        levels=tuple(
            Level(day=day, start=minute, end=minute + 15, skill=skill, wanted=round(scale * height))
            for (day, minute, skill), height in curve.items()
        ),
        earliest=7 * 60,
        latest=18 * 60,
        closes=22 * 60,
        step=30,
        shortest=4 * 60,
        longest=9 * 60,
        break_minutes=30,
    )
    people = tuple(
        _agent(random, f"E{number}", each, names, preferences) for number, each in enumerate(hours)
    )
    return _problem(7 * weeks, people, design)


def _agent(random: Random, name: str, hours: int, skills: list[str], likes: bool) -> Employee:
    week = Window(per="week")
    rules = (
        Rest(minutes=11 * 60),
        Total(id="hours", of="minutes", window=week, least=60 * (hours - 2), most=60 * (hours + 2)),
        Total(id="shifts", of="duties", window=week, most=5),
        Run(of="work", most=6),
    )
    own = tuple(random.sample(skills, random.randint(2, 4)))
    subjects: dict[Subject, Sequence[str]] = {"work": own, "part": PARTS, "day": DAYS}
    scales = {
        subject: Scale(values={each: random.random() for each in options}, weight=random.random())
        for subject, options in subjects.items()
    }
    kudos = random.uniform(30, 70)
    return Employee(
        id=name, skills=own, rules=rules, preferences=scales if likes else None, kudos=kudos
    )


def _problem(days: int, people: tuple[Employee, ...], design: Design) -> Problem:
    empty = Problem(calendar=Calendar(MONDAY, days), demands=(), duties=(), employees=people)
    return with_levels(empty, design)
