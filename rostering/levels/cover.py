"""The need against the cover, slot by slot, joined into stretches that a page can show."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from itertools import groupby

from django.utils.translation import gettext as _

from rostering.levels.stretches import span_in_words
from solver import Demand, Names, Problem
from solver.design.duties import slot_start


def slot_of(problem: Problem) -> int:
    assert problem.design is not None
    return problem.design.slot


def activity_name(names: Names, skill: str) -> str:
    return names.skill(skill) or _("Anyone")


def slots_by_day(problem: Problem) -> dict[tuple[int, str], list[Demand]]:
    """By day and skill, in the order of time."""
    slots = defaultdict(list)
    for demand in problem.demands:
        slots[demand.day, demand.skill].append(demand)
    return slots


def runs_of(problem: Problem, holds: Callable[[Demand], bool]) -> Iterator[list[Demand]]:
    """The slots in a row, within a day and a skill, of which something holds."""
    for slots in slots_by_day(problem).values():
        yield from (list(run) for is_so, run in groupby(slots, holds) if is_so)


def times_of(problem: Problem, run: list[Demand]) -> str:
    start, end = slot_start(run[0]), slot_start(run[-1]) + slot_of(problem)
    return span_in_words(problem.calendar.clock(start), problem.calendar.clock(end))


def run_in_words(problem: Problem, run: list[Demand]) -> str:
    name, day = activity_name(problem.names, run[0].skill), problem.calendar.label(run[0].day)
    return f"{name}, {day}, {times_of(problem, run)}"


def minutes_short(problem: Problem, staffed: Mapping[str, int]) -> Counter[tuple[int, str]]:
    """By day and skill, wherever anyone is wanted."""
    short: Counter[tuple[int, str]] = Counter()
    for demand in problem.demands:
        if demand.wanted:
            lacking = max(demand.wanted - staffed[demand.id], 0)
            short[demand.day, demand.skill] += lacking * slot_of(problem)
    return short
