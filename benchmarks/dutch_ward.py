"""A made-up hospital ward under the Dutch pack, with two skills and a year of history."""

from dataclasses import replace
from datetime import date, time
from random import Random

import solver
from solver import Absence, Calendar, Demand, Duty, Employee, Problem, Wish
from solver.calendar import SATURDAY
from solver.packs import find_pack
from solver.rules import Rule, Run, StandIn, Total, Weekends, WholeWeekends, Window

HISTORY = 364
SHIFTS = {
    "E": (time(7), time(15, 30)),
    "L": (time(14, 30), time(23)),
    "N": (time(22, 45), time(7, 15)),
}
SHARES = {"E": (0.45, 0.33), "L": (0.33, 0.28), "N": (0.22, 0.22)}
"""Of a weekday's staff, on a weekday and in the weekend."""
ROTA = "EEE..LL.LLNN...EE.LL....ENNN..."
HOUSE_RULES: tuple[Rule, ...] = (
    Run(id="work-run", of="work", most=6),
    Run(id="lone-days", of="work", least=2, weight=4),
    Weekends(id="weekends", most=2, window=Window("week", 3)),
    WholeWeekends(id="whole-weekends", weight=6),
    StandIn(id="stand-in", skill="senior", place="nurse", weight=3),
)


def dutch_ward(*, staff: int = 40, weeks: int = 6, seed: int = 0, pack: str = "nl") -> Problem:
    """It needs all the hours that its contracts give, and its period holds a clock change."""
    random = Random(seed)
    calendar = Calendar(date(2027, 3, 1), 7 * weeks, "Europe/Amsterdam")
    rules = (*find_pack(pack).rules, *HOUSE_RULES)
    employees, hours = [], {"senior": 0, "nurse": 0}
    for number in range(staff):
        skill, weekly = "nurse" if number % 4 else "senior", random.choice((24, 28, 32, 32, 36, 36))
        hours[skill] += weekly
        employees.append(_employee(random, calendar, str(number), skill, weekly, rules))
    demands, duties = [], []
    week = sum(5 * weekday + 2 * weekend for weekday, weekend in SHARES.values())
    for day in range(calendar.days):
        for shift, shares in SHARES.items():
            for skill in hours:
                people = hours[skill] / 8 * shares[calendar.weekday(day) >= SATURDAY] / week
                wanted, name = max(int(people + random.random()), 1), f"{day}/{shift}:{skill}"
                demands.append(Demand(id=name, day=day, shift=shift, skill=skill, wanted=wanted))
                duties.append(replace(_duty(calendar, day, shift), skill=skill, covers=(name,)))
    return Problem(
        name=f"Made-up ward on {pack}",
        calendar=calendar,
        demands=tuple(demands),
        duties=tuple(duties),
        employees=tuple(employees),
    )


def with_own_proposals(problem: Problem) -> Problem:
    """Everyone proposes what suits their wishes."""
    rows = {
        each.id: solver.complete(problem, each, wanted=problem.empty_row())
        for each in problem.employees
    }
    return problem.with_proposals({who: row for who, row in rows.items() if row})


def _duty(calendar: Calendar, day: int, shift: str) -> Duty:
    start, end = calendar.span(day, *SHIFTS[shift])
    return Duty(day=day, shift=shift, start=start, end=end, paid=end - start - 30)


def _employee(
    random: Random, calendar: Calendar, name: str, skill: str, weekly: int, rules: tuple[Rule, ...]
) -> Employee:
    offset, due = random.randrange(len(ROTA)), 60 * weekly * calendar.days // 7
    past = ((day, ROTA[(day + offset) % len(ROTA)]) for day in range(-HISTORY, 0))
    away = random.randrange(calendar.days) if random.random() < 0.2 else calendar.days
    wishes = (
        Wish(
            day=day,
            shift=random.choice("EEELLN"),
            wanted=random.random() < 0.6,
            weight=random.randint(1, 3),
        )
        for day in range(calendar.days)
        if random.random() < 0.4
    )
    contract = Total(
        id="contract-hours", of="minutes", least=due - 480, most=due + 480, with_absence=True
    )
    return Employee(
        id=name,
        skills=(skill,),
        rules=(contract, *rules),
        wishes=tuple(wishes),
        kudos=random.uniform(35, 65),
        absences=tuple(
            Absence(day=day, kind="absent", credit=60 * weekly // 7)
            for day in range(away, min(away + 7, calendar.days))
        ),
        fixed=tuple(_duty(calendar, day, shift) for day, shift in past if shift != "."),
        known_before=HISTORY,
    )
