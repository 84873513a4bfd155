"""A made-up ward that rosters period after period, through the product's solver and kudos."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from random import Random

import solver
from benchmarks.dutch_ward import SHIFTS
from solver import OFF, Calendar, Demand, Duty, Employee, Problem, Roster, Settings, Wish, kudos
from solver.appraisal import appraise
from solver.calendar import SATURDAY, SUNDAY
from solver.liking import favourite_row, utility_of
from solver.packs import find_pack
from solver.preferences import DAYS, Preferences, Scale
from solver.problem import MEAN_KUDOS
from solver.rowsearch import Menu
from solver.rules import Rule, Run, Total

STAFF, PERIOD_DAYS, REMEMBERED_DAYS = 30, 28, 14
CONTRACTS = (20, 24, 24, 32, 36, 36)
PART_TIME = 24
SHARES = {"E": (0.45, 0.30), "L": (0.35, 0.27), "N": (0.20, 0.20)}
"""Of a weekday's staff, on a weekday and in the weekend."""
FAVOURITES = {"early": 0.5, "evening": 0.32, "night": 0.18}

Tactic = Callable[[Problem, Employee], Employee]
"""What someone tells the product, given the truth and everyone's honest proposals."""


@dataclass(frozen=True)
class Nurse:
    id: str
    hours: int
    preferences: Preferences


@dataclass(frozen=True)
class Played:
    short: int
    changed_days: int
    satisfaction: dict[str, float]
    """By everyone's true utility: 1 for their best legal row, and 0 for a schedule by lot."""
    share_of_best: dict[str, float]
    """The same, with 0 for all at its worst: the thesis's value over best."""
    balances: dict[str, Decimal]


def make_staff(seed: int, staff: int = STAFF) -> list[Nurse]:
    """Most like early shifts and dislike nights and weekends, each in their own measure."""
    random = Random(seed)

    def nurse(number: int) -> Nurse:
        (favourite,) = random.choices(list(FAVOURITES), list(FAVOURITES.values()))
        parts = {"early": random.random(), "evening": random.random()}
        parts |= {"night": random.uniform(-0.5, 0.4), favourite: 1.2}
        weekend = random.uniform(0.5, 1) if random.random() < 0.2 else random.uniform(0, 0.4)
        days = {day: random.uniform(0.6, 1) for day in DAYS[:SATURDAY]}
        days |= {day: weekend + random.uniform(0, 0.2) for day in DAYS[SATURDAY:]}
        days[random.choice(DAYS[:SATURDAY])] = random.uniform(0, 0.5)
        preferences: Preferences = {
            "part": Scale(values=parts, weight=random.uniform(0.2, 1)),
            "day": Scale(values=days, weight=random.uniform(0.2, 1)),
        }
        return Nurse(str(number), CONTRACTS[number % len(CONTRACTS)], preferences)

    return [nurse(number) for number in range(staff)]


def play(
    staff: list[Nurse],
    settings: Settings,
    *,
    periods: int,
    with_kudos: bool = True,
    with_proposals: bool = True,
    tactics: dict[str, Tactic] = {},  # noqa: B006
) -> Iterator[Played]:
    balances = dict.fromkeys((each.id for each in staff), Decimal(MEAN_KUDOS))
    past: dict[str, tuple[Duty, ...]] = {}
    for number in range(periods):
        truth = _period(staff, number, settings.seed, past, balances)
        menu = Menu(truth)
        ideal = {each.id: favourite_row(menu, each) for each in truth.employees}
        truth = truth.with_proposals({who: row for who, row in ideal.items() if row})
        told = [
            tactics[each.id](truth, each) if each.id in tactics else each
            for each in truth.employees
        ]
        problem = replace(truth, employees=tuple(told))
        problem = problem if with_proposals else problem.with_proposals({})
        result = solver.solve(problem, settings)
        if not result.score.legal:
            raise AssertionError(f"Period {number} is not legal: {result.score.violations[0]}")
        if with_kudos:
            appraisals = appraise(problem, result.roster).items()
            standings = [each.standing(who, balances[who]) for who, each in appraisals]
            balances = {each.id: each.after for each in kudos.settle(standings)}
        past = _last_days(problem, result.roster)
        satisfaction, shares = {}, {}
        for each in truth.employees:
            utility, row = utility_of(menu, each), result.roster[each.id]
            best = max(utility.of(row), utility.of(each.proposal or row))
            satisfaction[each.id] = utility.satisfaction(row, best)
            shares[each.id] = utility.of(row) / best
        yield Played(result.score.short, result.score.changed_days, satisfaction, shares, balances)


def _period(
    staff: list[Nurse],
    number: int,
    seed: int,
    past: dict[str, tuple[Duty, ...]],
    balances: dict[str, Decimal],
) -> Problem:
    """The demand is nearly all the hours of the contracts. Everyone wishes some dates free."""
    calendar = Calendar(date(2027, 1, 4) + timedelta(number * PERIOD_DAYS), PERIOD_DAYS)
    random = Random(f"{seed} {number}")
    week = sum(5 * weekday + 2 * weekend for weekday, weekend in SHARES.values())
    weekday_staff = 0.98 * sum(each.hours for each in staff) / 8 / week
    demands, duties = [], []
    for day in range(calendar.days):
        for shift, shares in SHARES.items():
            people = weekday_staff * shares[calendar.weekday(day) >= SATURDAY]
            name, (start, end) = f"{day}/{shift}", calendar.span(day, *SHIFTS[shift])
            demands.append(Demand(id=name, day=day, shift=shift, wanted=round(people)))
            duties.append(
                Duty(day=day, shift=shift, start=start, end=end, paid=480, covers=(name,))
            )
    employees = (
        Employee(
            id=each.id,
            rules=_rules(each.hours),
            preferences=each.preferences,
            wishes=tuple(
                Wish(day=day, shift=OFF, wanted=True, weight=1)
                for day in random.sample(range(calendar.days), random.randint(0, 4))
            ),
            kudos=float(balances[each.id]),
            fixed=past.get(each.id, ()),
            known_before=REMEMBERED_DAYS if past else 0,
        )
        for each in staff
    )
    return Problem(
        calendar=calendar, demands=tuple(demands), duties=tuple(duties), employees=tuple(employees)
    )


def _rules(hours: int) -> tuple[Rule, ...]:
    """The law, the contract, and a share of the weekends, as most wards ask."""
    due = 60 * hours * PERIOD_DAYS // 7
    return (
        *find_pack("eu").rules,
        Total(id="contract-hours", of="minutes", least=due, most=due + 480),
        Run(id="work-run", of="work", most=5),
        Total(id="weekends", of="duties", weekdays=(SATURDAY, SUNDAY), least=round(hours / 14)),
    )


def _last_days(problem: Problem, roster: Roster) -> dict[str, tuple[Duty, ...]]:
    """As the next period sees them."""
    days, minutes = problem.days, problem.calendar.minute(problem.days)

    def earlier(duty: Duty) -> Duty:
        start, end = duty.start - minutes, duty.end - minutes
        return replace(duty, day=duty.day - days, start=start, end=end, covers=())

    return {
        who: tuple(
            earlier(problem.duties_by_day[day][row[day]])
            for day in range(days - REMEMBERED_DAYS, days)
            if row[day]
        )
        for who, row in roster.items()
    }
