"""A made-up week like those of the paper on social normalisation: 29 staff and 6 activities."""

from dataclasses import replace
from datetime import date
from random import Random

from solver import Calendar, Demand, Duty, Employee, Problem
from solver.calendar import DAY
from solver.packs import find_pack
from solver.preferences import DAYS, HOURS, Preferences, Scale, Subject
from solver.rules import Total

ACTIVITIES = {"till": 0.26, "floor": 0.22, "stock": 0.16, "fresh": 0.14, "desk": 0.12, "cafe": 0.1}
"""With their shares of the work."""
STARTS = {6 * 60: 0.3, 9 * 60: 0.4, 13 * 60: 0.3}
"""Each activity has a shift that starts within two hours of each, with this share of its people."""
QUARTERS = (24, 34)
"""The shortest shift and the longest."""
OVER_COST = 50
BUSY = (0.9, 0.9, 0.95, 1, 1.15, 1.25, 0.85)
WEEKLY_HOURS = (20, 24, 28, 32, 32, 34)
POPULAR: dict[Subject, dict[str, float]] = {
    "hours": dict(zip(HOURS, (0, 2, 1.5), strict=True)),
    "work": dict(zip(ACTIVITIES, (0, 1.5, 0.5, 1, 2, 1), strict=True)),
    "part": {"early": 1, "day": 2, "evening": 0},
    "day": dict(zip(DAYS, (2, 2, 2, 2, 1.5, 0, 0), strict=True)),
}
RARE = 0.25
"""The chance that someone's taste in a subject owes nothing to the popular one."""


def shop_week(seed: int, *, staff: int = 29) -> Problem:
    """It needs about the hours that its contracts give. Demand is by shift and activity."""
    random = Random(seed)
    weekly = [random.choice(WEEKLY_HOURS) for _ in range(staff)]
    shifts = [
        (activity, start + 15 * random.randrange(8), 15 * random.randint(*QUARTERS), share * part)
        for activity, share in ACTIVITIES.items()
        for start, part in STARTS.items()
    ]
    people = 60 * sum(weekly) / sum(BUSY) / sum(paid * share for *_, paid, share in shifts)
    demands, duties, owed = [], [], random.random()
    for activity, clock, paid, share in shifts:
        shift = f"{activity}{clock // 60:02}{clock % 60:02}"
        for day, busy in enumerate(BUSY):
            wanted, owed = divmod(owed + people * share * busy, 1)
            name, start = f"{day}/{shift}", day * DAY + clock
            demand = Demand(id=name, day=day, shift=shift, skill=activity, wanted=int(wanted))
            demands.append(replace(demand, over_cost=OVER_COST))
            duty = Duty(day=day, shift=shift, start=start, end=start + paid, paid=paid)
            duties.append(replace(duty, skill=activity, covers=(name,)))
    return Problem(
        name=f"Made-up shop {seed}",
        calendar=Calendar(date(2027, 2, 1), 7),
        demands=tuple(demands),
        duties=tuple(duties),
        employees=tuple(_employee(random, str(n), hours) for n, hours in enumerate(weekly)),
    )


def _employee(random: Random, name: str, hours: int) -> Employee:
    """All have every skill: in the paper, staff differ in little but their preferences."""
    contract = Total(
        id="contract-hours", of="minutes", least=60 * (hours - 6), most=60 * (hours + 6)
    )
    return Employee(
        id=name,
        skills=tuple(ACTIVITIES),
        rules=(contract, Total(id="five-days", of="duties", most=5), *find_pack("eu").rules),
        preferences=_preferences(random),
    )


def _preferences(random: Random) -> Preferences:
    """Some care for one subject above all, and some for all alike."""
    scales = {}
    for subject, popular in POPULAR.items():
        usual = 0 if random.random() < RARE else 1
        values = {option: usual * value + random.gauss(0, 0.7) for option, value in popular.items()}
        scales[subject] = Scale(values=values, weight=random.expovariate(1))
    return scales
