"""A problem's duties and demands as shift types, skills, a weekly pattern and its exceptions."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from datetime import time
from itertools import cycle
from statistics import mode

from accounts.models import Skill, Team
from rostering.demand.actions import MOST_PEOPLE
from rostering.demand.models import DemandException, WeeklyDemand
from rostering.shifts.actions import LONGEST_CODE, is_shift_code
from rostering.shifts.models import Colour, ShiftType
from solver import Calendar, Demand, Duty, Problem
from solver.formats import InputError
from solver.formats.errors import quoted
from solver.formats.validation import shifts_in, skills_in
from solver.work import shift_of

Clock = tuple[time, time, int]
"""A shift's start, its end and its unpaid minutes."""
Figures = tuple[int, float, float]
"""People wanted, and the costs of one too few and one too many."""

_UNKNOWN_CLOCK: Clock = (time(9), time(17), 0)


def shift_codes(problem: Problem) -> list[str]:
    """With those that only a rule, a wish or a proposal names."""
    codes = shifts_in(problem)
    codes += [code for rule in problem.team_rules for code in rule.shifts_named]
    for employee in problem.employees:
        codes += [code for rule in employee.rules for code in rule.shifts_named]
        codes += [wish.shift for wish in employee.wishes]
        codes += map(shift_of, employee.adjusted or ())
    return list(filter(None, dict.fromkeys(codes)))


def store_work(team: Team, problem: Problem) -> dict[str, Skill]:
    """Returns the skills by code."""
    _require_plain_cover(problem)
    shifts = {each.code: each for each in ShiftType.objects.bulk_create(_shifts(team, problem))}
    skills = {each.code: each for each in Skill.objects.bulk_create(_skills(team, problem))}
    figures: dict[tuple[str, str], dict[int, Figures]] = defaultdict(dict)
    for each in problem.demands:
        figures[each.shift, each.skill][each.day] = (each.wanted, each.under_cost, each.over_cost)
    needs = [
        need
        for (shift, skill), by_day in figures.items()
        for need in _needs(shifts[shift], skills.get(skill), by_day, problem.calendar)
    ]
    WeeklyDemand.objects.bulk_create(each for each in needs if isinstance(each, WeeklyDemand))
    DemandException.objects.bulk_create(each for each in needs if isinstance(each, DemandException))
    return skills


def fitting(text: str, most: int, what: str) -> str:
    if len(text) > most or not text.strip() or not text.isprintable():
        raise InputError(f"{what} {quoted(text)} must have from 1 to {most} printable characters.")
    return text


def _require_plain_cover(problem: Problem) -> None:
    def place(each: Duty | Demand) -> tuple[int, str, str]:
        return each.day, each.shift, each.skill

    for index, duty in enumerate(problem.duties):
        if [place(problem.demands_by_id[each]) for each in duty.covers] != [place(duty)]:
            cause = "In a team, a duty covers one demand: that of its own day, shift and skill."
            raise InputError(cause, path=("duties", index, "covers"))
    covered = {duty.covers[0] for duty in problem.duties}
    for index, demand in enumerate(problem.demands):
        if demand.id not in covered:
            cause = "No duty covers this demand, which a team cannot express."
            raise InputError(cause, path=("demands", index))
        if demand.wanted > MOST_PEOPLE:
            cause = f"In a team, a shift needs at most {MOST_PEOPLE} people."
            raise InputError(cause, path=("demands", index, "wanted"))


def _shifts(team: Team, problem: Problem) -> list[ShiftType]:
    codes, clocks = shift_codes(problem), _clocks(problem)
    _require_distinct(codes, "shifts")
    shifts = []
    for code, colour in zip(codes, cycle(Colour.values)):
        if not is_shift_code(code):
            cause = (
                f"The shift {quoted(code)} needs a code of 1 to {LONGEST_CODE} letters or digits."
            )
            raise InputError(cause)
        starts, ends, unpaid = clocks.get(code, _UNKNOWN_CLOCK)
        shifts.append(
            ShiftType(
                team=team,
                code=code,
                name=fitting(problem.names.shift(code), 40, "The shift name"),
                starts=starts,
                ends=ends,
                break_minutes=unpaid,
                colour=colour,
                is_retired=code not in clocks,
            )
        )
    return shifts


def _clocks(problem: Problem) -> dict[str, Clock]:
    """By shift, the one wall-clock time that gives all its duties."""
    calendar = problem.calendar
    seen: dict[str, list[Clock]] = defaultdict(list)
    for duty in problem.duties:
        starts, ends = (calendar.moment(each).time() for each in (duty.start, duty.end))
        seen[duty.shift].append((starts.replace(fold=0), ends.replace(fold=0), _unpaid(duty)))
    # The commonest, since the clock reads otherwise in the hour that a clock change skips.
    clocks = {shift: mode(found) for shift, found in seen.items()}
    for index, duty in enumerate(problem.duties):
        starts, ends, unpaid = clocks[duty.shift]
        same = (*calendar.span(duty.day, starts, ends), unpaid)
        if unpaid < 0 or (duty.start, duty.end, _unpaid(duty)) != same:
            cause = (
                f"In a team, the shift {quoted(duty.shift)} has the same times and break on every "
                "day, lasts up to 24 hours, and is paid for no longer than it lasts."
            )
            raise InputError(cause, path=("duties", index))
    return clocks


def _unpaid(duty: Duty) -> int:
    return duty.end - duty.start - duty.paid


def _skills(team: Team, problem: Problem) -> list[Skill]:
    rules = [*problem.team_rules, *(rule for each in problem.employees for rule in each.rules)]
    codes = [*skills_in(problem), *(code for rule in rules for code in rule.skills_named)]
    names = {code: problem.names.skill(code) for code in codes}
    _require_distinct(names.values(), "skills")
    return [
        Skill(
            team=team,
            code=fitting(code, 60, "The skill"),
            name=fitting(name, 50, "The skill name"),
        )
        for code, name in names.items()
    ]


def _require_distinct(words: Iterable[str], what: str) -> None:
    for word, count in Counter(word.casefold() for word in words).items():
        if count > 1:
            raise InputError(f"Two {what} are called {quoted(word)}; a team ignores letter case.")


def _needs(
    shift: ShiftType, skill: Skill | None, by_day: dict[int, Figures], calendar: Calendar
) -> Iterator[WeeklyDemand | DemandException]:
    """The commonest figures of each weekday make the pattern, and the others exceptions."""

    def fields(figures: Figures | None) -> dict[str, object]:
        named = zip(("wanted", "under_cost", "over_cost"), figures or (), strict=False)
        return {"shift": shift, "skill": skill, **dict(named)}

    for first in range(min(7, calendar.days)):
        days = range(first, calendar.days, 7)
        usual = mode(map(by_day.get, days))
        if usual:
            yield WeeklyDemand(weekday=calendar.weekday(first), **fields(usual))
        for day in days:
            if by_day.get(day) != usual:
                yield DemandException(date=calendar.date_of(day), **fields(by_day.get(day)))
