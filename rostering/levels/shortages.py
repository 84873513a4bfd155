"""Levels that no roster can meet, each told once and not once for every slot."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext as _

from rostering.levels.cover import activity_name, runs_of, slot_of, times_of
from rostering.problems.hours import hours_of
from solver import Demand, Problem, words
from solver.calendar import DAY
from solver.design.duties import slot_start

MOST_DAYS_NAMED = 4


def level_shortages(problem: Problem) -> list[str]:
    return [*_out_of_reach(problem), *_too_few_people(problem), *_too_few_hours(problem)]


def _out_of_reach(problem: Problem) -> Iterator[str]:
    design = problem.design
    assert design is not None
    reach = design.starts[-1] + design.lengths[-1] - design.earliest

    def is_beyond(demand: Demand) -> bool:
        if not demand.wanted:
            return False
        return (problem.calendar.clock(slot_start(demand)) - design.earliest) % DAY >= reach

    spans = dict.fromkeys(times_of(problem, run) for run in runs_of(problem, is_beyond))
    if spans:
        text = _("No shift within the limits on start and length reaches %(times)s.")
        yield text % {"times": ", ".join(spans)}


def _too_few_people(problem: Problem) -> Iterator[str]:
    able = Counter(
        (day, skill)
        for each in problem.employees
        for day in set(range(problem.days)) - {absence.day for absence in each.absences}
        for skill in ("", *each.places)
    )
    days: dict[str, dict[int, None]] = defaultdict(dict)
    for demand in problem.demands:
        if demand.wanted > able[demand.day, demand.skill]:
            days[demand.skill][demand.day] = None
    for skill, short in days.items():
        named = [*map(problem.calendar.label, short)]
        yield _("%(skill)s needs more people at once than can work on %(days)s.") % {
            "skill": activity_name(problem.names, skill),
            "days": ", ".join(named[:MOST_DAYS_NAMED] + ["…"] * (len(named) > MOST_DAYS_NAMED)),
        }


def _too_few_hours(problem: Problem) -> Iterator[str]:
    hours = [hours_of(problem, each, problem.empty_row()) for each in problem.employees]
    asked = sum(demand.wanted for demand in problem.demands) * slot_of(problem)
    given = sum(asked if each.most is None else max(each.most - each.counted, 0) for each in hours)
    if asked > given:
        text = _("The levels ask for %(asked)s, and the contracts allow %(given)s at most.")
        yield text % {"asked": words.hours(asked), "given": words.hours(given)}
