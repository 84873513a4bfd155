"""Made-up months like those of van der Veen's section 9.5.2, whose own data we do not have.

Each starts from a legal roster that meets its demand exactly, and is then upset in one of the
thesis's two ways until it is about as short, for its size, as the thesis's months were.
"""

from dataclasses import replace
from datetime import date, time

import numpy as np

from solver import Calendar, Demand, Duty, Employee, Problem, Row
from solver.rowsearch import Menu, RowSearch, compile_rules
from solver.rules import Rest, Run, Total, Weekends, Window
from solver.score import staffing

DAYS = 30
SMALLEST, LARGEST = 14, 79
SHORT_BY_DEMAND, SHORT_BY_SCHEDULES = 30.1, 92.0
"""The thesis's mean shortages."""

_SHIFTS = {"E": (time(7), time(15)), "L": (time(15), time(23)), "N": (time(23), time(7))}
_RULES = (
    Rest(minutes=11 * 60),
    Run(of="work", most=6),
    Total(of="duties", window=Window("week"), most=5),
    Total(of="duties", shifts=("N",), most=7),
    Weekends(most=3),
)


def with_random_demand(staff: int, seed: int) -> Problem:
    """The roster is proposed as it is. Weeks with too many and with too few alternate."""
    random = np.random.default_rng(seed)
    problem = _exact_month(staff, random)
    wanted = np.array([demand.wanted for demand in problem.demands])
    in_short_week = np.array([demand.day // 7 % 2 == 1 for demand in problem.demands])
    for _ in range(_for_size(SHORT_BY_DEMAND, staff)):
        wanted[random.choice(np.flatnonzero(in_short_week))] += 1
        wanted[random.choice(np.flatnonzero(~in_short_week & (wanted > 0)))] -= 1
    demands = (replace(d, wanted=int(n)) for d, n in zip(problem.demands, wanted, strict=True))
    return replace(problem, demands=tuple(demands))


def with_random_schedules(staff: int, seed: int) -> Problem:
    """The demand stays. One person after another proposes a wholly new schedule."""
    random = np.random.default_rng(seed)
    problem = _exact_month(staff, random)
    menu, proposals = Menu(problem), problem.proposed()
    for employee in problem.employees:
        staffed = staffing(problem, proposals)
        short = sum(max(demand.wanted - staffed[demand.id], 0) for demand in problem.demands)
        if short >= _for_size(SHORT_BY_SCHEDULES, staff):
            break
        proposals[employee.id] = _random_row(menu, employee, random)
    return problem.with_proposals(proposals)


def _for_size(mean: float, staff: int) -> int:
    return round(mean * staff / ((SMALLEST + LARGEST) / 2))


def _exact_month(staff: int, random: np.random.Generator) -> Problem:
    calendar = Calendar(date(2026, 6, 1), DAYS)
    demands, duties = [], []
    for day in range(DAYS):
        for shift, clocks in _SHIFTS.items():
            name, (start, end) = f"{day}/{shift}", calendar.span(day, *clocks)
            demands.append(Demand(id=name, day=day, shift=shift, wanted=0))
            duties.append(
                Duty(day=day, shift=shift, start=start, end=end, paid=480, covers=(name,))
            )
    # The thesis's swaps keep each person's number of shifts, so these contracts fix it.
    employees = tuple(
        Employee(id=str(number), rules=(*_RULES, Total(of="duties", least=shifts, most=shifts)))
        for number, shifts in enumerate(random.choice([10, 13, 16, 19], staff).tolist())
    )
    problem = Problem(
        calendar=calendar, demands=tuple(demands), duties=tuple(duties), employees=employees
    )
    menu = Menu(problem)
    roster = {employee.id: _random_row(menu, employee, random) for employee in employees}
    staffed = staffing(problem, roster)
    exact = tuple(replace(demand, wanted=staffed[demand.id]) for demand in demands)
    return replace(problem, demands=exact).with_proposals(roster)


def _random_row(menu: Menu, employee: Employee, random: np.random.Generator) -> Row:
    """Tastes last a few days, so that shifts come in blocks."""
    tastes = random.random(menu.shape).repeat(3, axis=0)[random.integers(3) :][:DAYS]
    costs = tastes + 0.3 * random.random(menu.shape)
    row = RowSearch(compile_rules(menu, employee)).best(costs)
    assert row is not None
    return menu.decode(row)
