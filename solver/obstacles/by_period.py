"""More hours, nights or weekends in the period than contracts and rules allow."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial

from solver import words
from solver.obstacles.shortage import Kind, Shortage
from solver.obstacles.supply import Supply, tiles
from solver.problem import Employee
from solver.rules import Weekends
from solver.rules.weekends import weekends_within
from solver.words import _, ngettext
from solver.work import Demand

Figures = tuple[int, int]
"""What is needed, and the most that is available."""


def shortages_in_period(supply: Supply) -> Iterator[Shortage]:
    """A shortage is left out where narrower ones account for all of it."""
    told: list[Shortage] = []
    for shortage in _narrowest_first(supply):
        within = (each for each in told if set(each.demands) <= set(shortage.demands))
        if sum(_places_short(supply, each) for each in within) < _places_short(supply, shortage):
            told.append(shortage)
            yield shortage


def _places_short(supply: Supply, shortage: Shortage) -> Fraction:
    wanted = sum(supply.problem.demands_by_id[each].wanted for each in shortage.demands)
    return wanted * (1 - Fraction(shortage.available, shortage.needed))


def _narrowest_first(supply: Supply) -> Iterator[Shortage]:
    problem = supply.problem
    narrow = {
        tuple(map(bool, cap.amounts)): cap.rule
        for caps in supply.caps.values()
        for cap in caps
        if cap.rule.night or cap.rule.shifts or cap.rule.weekdays
    }
    for counts, rule in narrow.items():
        counted = [d for d in supply.separate if all(counts[n] for n in supply.duties_for[d.id])]
        worth = supply.amounts(rule)
        for skill, demands in _by_skill(counted):
            if figures := _beyond_caps(supply, demands, worth):
                phrase = partial(rule.phrase, names=problem.names)
                show = words.hours if rule.of == "minutes" else str
                yield _shortage(supply, "capped", skill, demands, figures, phrase, show)
    weekends = weekends_within(problem.calendar, 0, problem.days - 1)
    days = {day for weekend in weekends for day in weekend}
    for skill, demands in _by_skill([each for each in supply.separate if each.day in days]):
        if figures := _beyond_weekends(supply, demands, weekends):
            yield _shortage(supply, "weekends", skill, demands, figures, _weekends_worked, str)
    paid = [duty.paid for duty in problem.duties]
    for skill, demands in _by_skill(supply.separate):
        if figures := _beyond_caps(supply, demands, paid):
            yield _shortage(supply, "hours", skill, demands, figures, _hours_of_work)


def _by_skill(demands: Sequence[Demand]) -> Iterator[tuple[str, Sequence[Demand]]]:
    """Each skill's own, and then all together under ""."""
    skills = dict.fromkeys(demand.skill for demand in demands)
    for skill in filter(None, skills):
        yield skill, [demand for demand in demands if demand.skill == skill]
    if len(skills) > 1 or "" in skills:
        yield "", demands


def _beyond_caps(supply: Supply, demands: Sequence[Demand], sizes: Sequence[int]) -> Figures | None:
    """None also where the caps add nothing to what the single days have shown."""
    size = {each.id: min(sizes[n] for n in supply.duties_for[each.id]) for each in demands}
    worth: Mapping[int, int] = {n: size[d.id] for d in demands for n in supply.duties_for[d.id]}
    fillable, available = sum(size[each.id] * _fillable(supply, each) for each in demands), 0
    for who in supply.open_to:
        available += supply.most(who, worth)
        if available >= fillable:
            return None
    if available == sum(supply.most(who, worth, capped=False) for who in supply.open_to):
        return None
    return sum(size[each.id] * each.wanted for each in demands), available


def _beyond_weekends(
    supply: Supply, demands: Sequence[Demand], weekends: Sequence[tuple[int, ...]]
) -> Figures | None:
    wanted: Counter[int] = Counter()
    fillable: Counter[int] = Counter()
    for demand in demands:
        wanted[demand.day] += demand.wanted
        fillable[demand.day] += _fillable(supply, demand)
    available = uncapped = 0
    for employee in supply.problem.employees:
        days = {each.day for each in demands if employee.id in supply.able[each.id]}
        possible = [weekend for weekend in weekends if days.intersection(weekend)]
        available += _most_weekends(supply, employee, possible)
        uncapped += len(possible)
    if available >= min(uncapped, sum(max(fillable[day] for day in each) for each in weekends)):
        return None
    return sum(max(wanted[day] for day in each) for each in weekends), available


def _most_weekends(supply: Supply, employee: Employee, possible: list[tuple[int, ...]]) -> int:
    calendar, bounds = supply.problem.calendar, [len(possible)]
    for rule in employee.rules:
        if isinstance(rule, Weekends) and rule.weight is None:
            spans = [(first, last, rule.most) for first, last in rule.window.spans(calendar)]
            bounds.append(
                sum(
                    min(room, sum(each[0] <= last and each[-1] >= first for each in possible))
                    for first, last, room in tiles(spans, calendar.days)
                )
            )
    return min(bounds)


def _fillable(supply: Supply, demand: Demand) -> int:
    return min(demand.wanted, len(supply.able[demand.id]))


def _hours_of_work(minutes: int) -> str:
    return _("%(time)s of work") % {"time": words.hours(minutes)}


def _weekends_worked(count: int) -> str:
    text = ngettext("%(count)d weekend of work", "%(count)d weekends of work", count)
    return text % {"count": count}


def _shortage(
    supply: Supply,
    kind: Kind,
    skill: str,
    demands: Sequence[Demand],
    figures: Figures,
    phrase: Callable[[int], str],
    show: Callable[[int], str] = words.hours,
) -> Shortage:
    needed, available = figures
    if skill:
        text = _(
            "The period needs %(needed)s in the skill %(skill)s, "
            "and contracts and rules allow at most %(available)s."
        )
    else:
        text = _(
            "The period needs %(needed)s, and contracts and rules allow at most %(available)s."
        )
    message = text % {
        "needed": phrase(needed),
        "available": show(available),
        "skill": supply.problem.names.skill(skill),
    }
    ids = tuple(demand.id for demand in demands)
    return Shortage(kind=kind, message=message, needed=needed, available=available, demands=ids)
