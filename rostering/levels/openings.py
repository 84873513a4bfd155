"""From slots that are short to whole shifts that someone could take."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from rostering.levels.cover import runs_of, slots_by_day
from solver import OFF, Demand, Duty, Problem, Roster
from solver.design.codes import Designed, Part
from solver.design.duties import duty_of, slot_start, with_duties
from solver.score import staffing

WORTH_A_SHIFT = 60
"""The minutes of a shortage that a shift must fill to be offered."""


def open_duties(
    problem: Problem, staffed: Mapping[str, int], vacated: Iterable[Duty]
) -> Counter[Duty]:
    """The places on each. A shift that someone has left is offered as it was, if it is missed."""
    assert problem.design is not None
    lacking = Counter({each.id: each.wanted - staffed[each.id] for each in problem.demands})
    least, places = WORTH_A_SHIFT / problem.design.slot, Counter[Duty]()

    def offer(duty: Duty) -> bool:
        if is_missed := sum(lacking[each] > 0 for each in duty.covers) >= least:
            places[duty] += 1
            lacking.subtract(duty.covers)
        return is_missed

    for duty in vacated:
        offer(duty)
    for slots in slots_by_day(problem).values():
        for first in slots:
            while lacking[first.id] > 0 and offer(shift_from(problem, first, slots, lacking)):
                pass
    return places


def with_shift_for(problem: Problem, roster: Roster, demand: Demand) -> tuple[Problem, Duty]:
    """A shift that would fill the gap in which this slot lies, and a problem that has it."""
    staffed = staffing(with_duties(problem, roster), roster)
    lacking = {each.id: each.wanted - staffed[each.id] for each in problem.demands}
    runs = runs_of(problem, lambda each: lacking[each.id] > 0)
    first = next((run[0] for run in runs if demand in run), demand)
    slots = slots_by_day(problem)[demand.day, demand.skill]
    duty = shift_from(problem, first, slots, lacking)
    if demand.id not in duty.covers:
        duty = shift_from(problem, demand, slots, lacking)
    return with_cells(problem, roster, [(duty.day, duty.code)]), duty


def with_cells(problem: Problem, roster: Roster, cells: Iterable[tuple[int, str]]) -> Problem:
    """With the duties of the roster, and these others by day and code."""
    return with_duties(problem, roster, *({"": (*[OFF] * day, code)} for day, code in cells))


def shift_from(
    problem: Problem, first: Demand, slots: Sequence[Demand], lacking: Mapping[str, int]
) -> Duty:
    """On one activity, within the limits on length, for as long as the shortage comes back."""
    design = problem.design
    assert design is not None
    start = slot_start(first)
    short = [slot_start(each) + design.slot for each in slots if lacking[each.id] > 0]
    end = max([start + design.slot, *(each for each in short if each <= start + design.longest)])
    if end - start < design.shortest:  # made up to length, if possible while anyone is wanted
        day = (each for each in problem.demands if each.day == first.day)
        wanted = [slot_start(each) for each in day if each.wanted] or [start]
        start = min(start, max(wanted[-1] + design.slot - design.shortest, wanted[0]))
        end = max(end, start + design.shortest)
    parts = _parts(end - start, design.break_in(end - start), design.slot, first.skill)
    begins_on = min(first.day, problem.calendar.day_of(problem.calendar.moment(start).date()))
    return duty_of(problem, Designed(problem.calendar.clock(start), tuple(parts)).code, begins_on)


def _parts(length: int, unpaid: int, slot: int, skill: str) -> Iterator[Part]:
    before = (length - unpaid) // slot // 2 * slot if unpaid else 0
    if before:
        yield from (Part(before, skill), Part(unpaid, kind="break"))
    yield Part(length - before - unpaid * bool(before), skill)
