"""Seeded problems with every kind of rule, small enough to try every row."""

from dataclasses import replace
from datetime import date, time, timedelta

from solver import OFF, Absence, Employee, Wish
from solver.rules import (
    Apart,
    DaysOffTogether,
    Either,
    FreeSundays,
    Length,
    Night,
    NightSeries,
    Presence,
    Rest,
    RestAfterNights,
    Rotation,
    Run,
    Shortening,
    Spread,
    StandIn,
    Succession,
    Together,
    Total,
    Weekends,
    WeeklyRest,
    WholeWeekends,
    Window,
)
from tests.solver.wards import CLOCKS, duty, ward

SHIFTS = tuple(CLOCKS)
CLOCK_CHANGES = (date(2026, 3, 29), date(2026, 10, 25))


def random_ward(random, *, days, staff=1, skills=("",), law=True):
    start = random.choice(CLOCK_CHANGES) - timedelta(days=random.randrange(-1, 9))
    problem = ward(days=days, start=start, timezone="Europe/Amsterdam", skills=skills)
    return replace(
        problem,
        demands=tuple(replace(each, wanted=random.randrange(3)) for each in problem.demands),
        duties=tuple(each for each in problem.duties if random.random() < 0.93),
        employees=tuple(
            _employee(random, problem.calendar, str(n), skills, law) for n in range(staff)
        ),
    )


def _employee(random, calendar, name, skills, law):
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
        rules=tuple(_rule(random, days, skills, law) for _ in range(random.randint(1, 5))),
        wishes=tuple(
            Wish(day=day, shift=random.choice(SHIFTS), wanted=random.random() < 0.5, weight=2)
            for day in some_days(0.2)
        ),
        kudos=random.uniform(0, 100),
        proposal=tuple(random.choice((OFF, OFF, *SHIFTS)) for _ in range(days)),
        pinned=tuple(some_days(0.04)),
        locked={day: random.choice((OFF, *SHIFTS)) for day in some_days(0.04)},
        absences=tuple(
            Absence(day=day, **random.choice(({}, {"credit": 450}, {"kind": "no-contract"})))
            for day in some_days(0.08, range(-before, days + after + 1))
        ),
        fixed=tuple(fixed),
        known_before=before,
        known_after=after,
    )


def _rule(random, days, skills, law):
    pick = random.choice
    weight = pick((None, None, 1.5, 7))
    window = pick(
        (Window(), Window(), Window("week"), Window("week", 2), Window("day", 3), Window("day", 8))
    )
    if law and random.random() < 0.6:
        return (
            _law(random, window) if random.random() < 0.65 else _house_rule(random, weight, skills)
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


def _night(random):
    return random.choice(
        (
            Night(),
            Night(starts=time(0), minutes=61, ends_after=time(2)),
            Night(starts=time(22), minutes=60),
            Night(longer_than=480),
            Night(up_to=470),
        )
    )


def _law(random, window):
    pick, night = random.choice, _night(random)
    match random.randrange(7):
        case 0 | 1:
            shortened = pick(
                (
                    None,
                    Shortening(minutes=pick((0, 480)), days=pick((3, 7)), times=pick((1, 2))),
                    Shortening(minutes=480, days=pick((2, 4)), made_up=pick((720, 1020))),
                )
            )
            after = pick((None, night)) if shortened else night
            return Rest(minutes=60 * pick((11, 17, 25)), after=after, shortened=shortened)
        case 2:
            spread = Spread(
                minutes=60 * pick((48, 72)), days=pick((3, 6, 8)), part=60 * pick((24, 32, 48))
            )
            return WeeklyRest(
                minutes=60 * pick((24, 36)),
                days=pick((3, 4, 7)),
                otherwise=pick((None, spread, spread)),
            )
        case 3:
            return NightSeries(night=night, most=pick((1, 2, 3)), apart=60 * pick((24, 32)))
        case 4:
            return RestAfterNights(night=night, nights=pick((1, 2)), minutes=60 * pick((30, 46)))
        case 5:
            return FreeSundays(least=pick((1, 2)), weeks=pick((2, 3)))
    return Either(
        one=Total(of="duties", night=night, window=window, most=pick((0, 1, 2))),
        other=Total(of="minutes", window=window, most=480 * pick((1, 2, 4)), with_absence=True),
    )


def _house_rule(random, weight, skills):
    pick = random.choice
    return pick(
        (
            Rotation(weight=weight),
            WholeWeekends(weight=weight),
            DaysOffTogether(days=pick((2, 3)), weight=weight),
            Length(most=pick((450, 480)), night=_night(random), weight=weight),
            Total(of="duties", night=_night(random), most=0, weight=weight),
            Total(of="duties", weekdays=(2, 6), most=0, weight=weight),
            StandIn(skill=skills[0], place=skills[-1], weight=weight) if skills[0] else Rotation(),
        )
    )


def with_team_rule(random, problem, *, weights=(None, 3, 150)):
    one, other = random.sample([each.id for each in problem.employees], 2)
    weight, skill = random.choice(weights), problem.employees[0].skills[0]
    rules = (
        Apart(one=one, other=other, weight=weight),
        Together(one=one, other=other, both_ways=random.random() < 0.5, weight=weight),
        Presence(skill=skill, shifts=(random.choice(SHIFTS),), weight=weight),
    )
    return replace(problem, team_rules=(random.choice(rules),))
