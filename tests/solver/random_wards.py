"""Seeded problems with every kind of rule, small enough to try every row."""

from dataclasses import replace
from datetime import date, timedelta

from solver import OFF, Absence, Employee, Wish
from solver.rules import Rest, Run, Succession, Total, Weekends, Window
from tests.solver.wards import CLOCKS, duty, ward

SHIFTS = tuple(CLOCKS)
CLOCK_CHANGES = (date(2026, 3, 29), date(2026, 10, 25))


def random_ward(random, *, days, staff=1, skills=("",)):
    start = random.choice(CLOCK_CHANGES) - timedelta(days=random.randrange(-1, 9))
    problem = ward(days=days, start=start, timezone="Europe/Amsterdam", skills=skills)
    return replace(
        problem,
        demands=tuple(replace(each, wanted=random.randrange(3)) for each in problem.demands),
        duties=tuple(each for each in problem.duties if random.random() < 0.93),
        employees=tuple(_employee(random, problem.calendar, str(n), skills) for n in range(staff)),
    )


def _employee(random, calendar, name, skills):
    days = calendar.days
    before, after = random.choice((0, 1, 3, 16)), random.choice((0, 0, 1, 2, 9))
    busy = random.choice((0.2, 0.5, 0.8))
    fixed = [
        duty(
            calendar, day, random.choice(SHIFTS), elsewhere=day in calendar or random.random() < 0.2
        )
        for day in range(-before - 1, days + after + 1)
        if random.random() < (0.08 if day in calendar else busy)
    ]

    def some_days(chance, among=range(days)):
        return [day for day in among if random.random() < chance]

    return Employee(
        id=name,
        skills=tuple(random.sample(skills, random.randint(1, len(skills)))),
        rules=tuple(_rule(random, days) for _ in range(random.randint(1, 5))),
        wishes=tuple(
            Wish(day=day, shift=random.choice(SHIFTS), wanted=random.random() < 0.5, weight=2)
            for day in some_days(0.2)
        ),
        kudos=random.uniform(0, 100),
        proposal=tuple(random.choice((OFF, OFF, *SHIFTS)) for _ in range(days)),
        pinned=tuple(some_days(0.04)),
        locked={day: random.choice((OFF, *SHIFTS)) for day in some_days(0.04)},
        absences=tuple(
            Absence(day=day, credit=random.choice((0, 450)))
            for day in some_days(0.08, range(-before, days + after + 1))
        ),
        fixed=tuple(fixed),
        known_before=before,
        known_after=after,
    )


def _rule(random, days):
    pick = random.choice
    weight = pick((None, None, 1.5, 7))
    window = pick(
        (Window(), Window(), Window("week"), Window("week", 2), Window("day", 3), Window("day", 8))
    )
    match random.randrange(7):
        case 0:
            return Rest(minutes=60 * pick((8, 11, 16, 17, 36)), weight=weight)
        case 1:
            return Succession(
                first=pick(SHIFTS), then=tuple(random.sample(SHIFTS, 2)), weight=weight
            )
        case 2 | 3:
            least, most = pick((None, 2, 3)), pick((None, 1, 3, 4))
            return Run(of=pick(("work", "off")), least=least, most=most, weight=weight)
        case 4:
            return Weekends(most=pick((0, 1)), window=window, weight=weight)
    of, unit = pick((("minutes", 480), ("duties", 1)))
    return Total(
        of=of,
        window=window,
        least=pick((None, None, unit, 2 * unit)),
        most=pick((None, 0, 2 * unit, max(3, days // 2) * unit)),
        shifts=pick(((), (), ("N",), ("E", "L"))),
        own_team=pick((False, True)),
        with_absence=of == "minutes" and pick((False, True)),
        weight=weight,
    )
