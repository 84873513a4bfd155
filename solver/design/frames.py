"""A shift's frame is its start and length. No rule sees more, so the row search can choose frames
as if they were shift types."""

from dataclasses import replace
from statistics import fmean

from solver.calendar import wall_minute
from solver.design.levels import Design
from solver.problem import Employee, Problem
from solver.work import OFF, Demand, Duty


def given_cells(problem: Problem, employee: Employee) -> dict[tuple[int, str], None]:
    """The shifts that are theirs to work as they stand, within the limits or not."""
    pins = ((day, (employee.adjusted or ())[day]) for day in problem.pins_of(employee))
    wishes = ((wish.day, wish.shift) for wish in employee.wishes if wish.wanted)
    cells = (*employee.locked.items(), *pins, *wishes)
    return {(day, code): None for day, code in cells if code in problem.duties_by_day[day]}


def frame_codes(design: Design) -> list[str]:
    return [_code(clock, length) for clock in design.starts for length in design.lengths]


def _code(clock: int, length: int) -> str:
    return f"{clock}/{length}"


def first_alike(problem: Problem) -> list[int]:
    """For each person, the first colleague to whom every row of frames means the same."""
    seen: dict[str, int] = {}
    firsts = []
    for number, each in enumerate(problem.employees):
        is_unique = problem.has_preferences or given_cells(problem, each)
        key = each if is_unique else replace(each, id="", name="", skills=())
        firsts.append(seen.setdefault(repr(key), number))
    return firsts


def frame_problem(problem: Problem) -> Problem:
    """Its duties are all the frames, then the given shifts. A day's work is one rough demand."""
    design, calendar = problem.design, problem.calendar
    assert design is not None
    slots = round(fmean(design.lengths) / design.slot)
    needed = [0] * problem.days
    for demand in problem.demands:
        needed[demand.day] += demand.wanted
    demands = tuple(
        Demand(
            id=str(day),
            day=day,
            shift="",
            wanted=round(wanted / slots),
            under_cost=slots * design.under_cost,
            over_cost=slots * design.over_cost,
        )
        for day, wanted in enumerate(needed)
    )
    frames = (
        Duty(
            day=day,
            shift=_code(clock, length),
            start=start,
            end=start + length,
            paid=length - design.break_in(length),
            covers=(str(day),),
        )
        for day in range(problem.days)
        for clock in design.starts
        for start in [wall_minute(calendar, day, clock)]
        for length in design.lengths
        if design.closes is None or start + length <= wall_minute(calendar, day, design.closes)
    )
    cells = sorted({cell for each in problem.employees for cell in given_cells(problem, each)})
    given = (replace(problem.duties_by_day[day][code], covers=()) for day, code in cells)
    return replace(
        problem,
        design=None,
        demands=demands,
        duties=(*frames, *given),
        employees=tuple(_pins_only(problem, each) for each in problem.employees),
        team_rules=(),
    )


def _pins_only(problem: Problem, employee: Employee) -> Employee:
    pins = problem.pins_of(employee)
    row = tuple(code if day in pins else OFF for day, code in enumerate(employee.adjusted or ()))
    return replace(employee, proposal=row if pins else None, volunteered=(), pinned=tuple(pins))
