"""From staffing levels and codes to the demands and duties of an ordinary problem."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from dataclasses import replace

from solver.calendar import Calendar, wall_minute
from solver.design.codes import Designed, clock_code, parse
from solver.design.levels import Design
from solver.problem import Problem
from solver.work import Demand, Duty, Roster


def slot_id(minute: int, skill: str) -> str:
    """Of the demand in the slot that starts so many true minutes into the period."""
    return f"{minute}:{skill}"


def slot_start(demand: Demand) -> int:
    return int(demand.id.partition(":")[0])


def with_levels(problem: Problem, design: Design) -> Problem:
    """With a demand for every slot and skill, less what last period's final night still covers."""
    calendar, slot = problem.calendar, design.slot
    wanted: Counter[tuple[int, str]] = Counter()
    closes = calendar.minute(calendar.days)
    for level in design.levels:
        start, end = (wall_minute(calendar, level.day, each) for each in (level.start, level.end))
        closes = max(closes, end)
        for minute in _slots(start, end, slot):
            wanted[minute, level.skill] += level.wanted
    for duty in (duty for each in problem.employees for duty in each.fixed):
        if duty.day == -1 and not duty.elsewhere and (shift := parse(duty.shift)):
            wanted.subtract(_cells(shift, duty.start, slot))
    demands = tuple(
        Demand(
            id=slot_id(minute, skill),
            day=min(calendar.day_of(calendar.moment(minute).date()), calendar.days - 1),
            shift=clock_code(calendar.clock(minute)),
            skill=skill,
            wanted=max(wanted[minute, skill], 0),
            under_cost=design.under_cost,
            over_cost=design.over_cost,
        )
        for minute in range(0, closes, slot)
        for skill in design.skills
    )
    return with_duties(replace(problem, design=design, demands=demands))


def with_duties(problem: Problem, *rosters: Roster) -> Problem:
    """With just the designed duties of these rosters, and of proposals, locks and wishes.

    A problem without staffing levels is returned as it is.
    """
    if problem.design is None:
        return problem
    cells = {cell for roster in rosters for row in roster.values() for cell in enumerate(row)}
    for each in problem.employees:
        cells.update(enumerate(each.proposal or ()), each.locked.items())
        cells.update(each.volunteered_cells.items(), ((w.day, w.shift) for w in each.wishes))
    duties = (
        duty_of(problem, code, day)
        for day, code in sorted(cells)
        if day in problem.calendar and parse(code)
    )
    return replace(problem, duties=tuple(duties))


def duty_of(problem: Problem, code: str, day: int) -> Duty:
    """A slot counts as covered only if all of it is spent on its skill."""
    assert problem.design is not None
    return duty_on(problem.calendar, code, day, problem.design.slot, problem.demands_by_id)


def duty_on(
    calendar: Calendar, code: str, day: int, slot: int = 60, demands: Container[str] = ()
) -> Duty:
    """Without demands it covers nothing, as suits history, payroll and calendars."""
    shift = parse(code)
    if shift is None:
        raise ValueError(f"{code!r} is not the code of a designed shift.")
    start = at = wall_minute(calendar, day, shift.start)
    pauses = []
    for part in shift.parts:
        if part.kind == "pause":
            pauses.append((at, at + part.minutes))
        at += part.minutes
    covers = (slot_id(*cell) for cell in _cells(shift, start, slot))
    return Duty(
        day=day,
        shift=code,
        start=start,
        end=at,
        paid=sum(part.minutes for part in shift.work),
        covers=tuple(each for each in covers if each in demands),
        pauses=tuple(pauses),
    )


def _cells(shift: Designed, at: int, slot: int) -> Iterator[tuple[int, str]]:
    for part in shift.parts:
        if part.kind == "work":
            yield from ((minute, part.skill) for minute in _slots(at, at + part.minutes, slot))
        at += part.minutes


def _slots(start: int, end: int, slot: int) -> Iterable[int]:
    return range(start + -start % slot, end - slot + 1, slot)
