"""Load against wishes: the 13 people of Taghizadehalvandi and Kamisli Ozturk, and a whole ward."""

from collections.abc import Iterator, Sequence
from datetime import date, time
from pathlib import Path
from time import perf_counter

import solver
from benchmarks.dutch_ward import dutch_ward, with_own_proposals
from benchmarks.harness import print_table
from solver import OFF, Calendar, Demand, Duty, Employee, Problem, Settings, Wish
from solver.rules import Total
from solver.tradeoffs import Measures, Weights, find_front
from solver.work import duty_code

ASKED = ("14", "13", "02", "24", "03", "03", "24", "03", "12", "34", "14", "24", "03")
"""Table 1: the two weekdays of which each would like one off, from 0 for Monday."""
OFF_EACH_DAY = (1, 3, 3, 3, 3)
"""In that table's proposed roster."""
SHIFTS = {"M": (time(10), time(18)), "D": (time(14), time(22))}
PAPER_MET, PAPER_SPREAD = 9, 14 - 7
DEPARTMENTS = ((1, 1, 2, 3, 3), (1, 2, 3, 4, 5))
"""Their weights are not printed. The first give about the table's mean load."""
SECONDS, LEAST_POINTS = 30, 5


def store(departments: Sequence[int]) -> tuple[Problem, Weights]:
    """The 13 staff every department on both shifts, one department each in a shift."""
    calendar, skills = Calendar(date(2027, 3, 1), 7), tuple("abcde")
    demands, duties = [], []
    for day, off in enumerate((*OFF_EACH_DAY, 0, 0)):
        heads = Demand(id=str(day), day=day, shift="M", wanted=len(ASKED) - off, over_cost=0)
        demands.append(heads)
        for shift, skill in ((shift, skill) for shift in SHIFTS for skill in skills):
            name, (start, end) = f"{day}/{shift}:{skill}", calendar.span(day, *SHIFTS[shift])
            demands.append(
                Demand(id=name, day=day, shift=shift, skill=skill, wanted=1, over_cost=0)
            )
            duties.append(
                Duty(
                    day=day,
                    shift=shift,
                    skill=skill,
                    start=start,
                    end=end,
                    paid=480,
                    covers=(name, heads.id),
                )
            )
    rules = (
        Total(of="duties", weekdays=(0, 1, 2, 3, 4), least=4, most=4),
        Total(of="duties", weekdays=(5, 6), least=2),
    )
    employees = tuple(
        Employee(
            id=str(number),
            skills=skills,
            rules=rules,
            wishes=tuple(Wish(day=int(day), shift=OFF, wanted=True, weight=1) for day in days),
        )
        for number, days in enumerate(ASKED)
    )
    loads = {
        duty_code(shift, skill): weight
        for shift in SHIFTS
        for skill, weight in zip(skills, departments, strict=True)
    }
    problem = Problem(
        calendar=calendar, demands=tuple(demands), duties=tuple(duties), employees=employees
    )
    return problem, Weights(shifts=loads, weekend=0)


def run(data: Path) -> Iterator[str]:
    solver.warm_up()
    yield from _the_paper()
    yield from _a_ward()


def _the_paper() -> Iterator[str]:
    rows: list[Sequence[object]] = [("The paper, by hand", 5, "7–16"), ("The paper", 9, "7–14")]
    for departments in DEPARTMENTS:
        problem, weights = store(departments)
        settings = Settings(seconds=3)
        point = find_front(problem, settings, weights).points[0]
        loads = Measures(problem, weights, settings).loads(point.roster).values()
        met = 2 * len(ASKED) - point.wishes
        rows.append((f"Weights {departments}", met, f"{min(loads):g}–{max(loads):g}"))
        if met < PAPER_MET or point.spread > PAPER_SPREAD or point.short:
            yield f"13 people, weights {departments}: {met} wishes, spread {point.spread}"
    print_table("13 people × 1 week", ["Roster", "Have a day off they asked for", "Loads"], rows)


def _a_ward() -> Iterator[str]:
    ward, rows = dutch_ward(staff=30, weeks=4), []
    settings = Settings(seconds=SECONDS)
    for name, problem in (("Proposals", with_own_proposals(ward)), ("Wishes alone", ward)):
        times: list[float] = []
        started = perf_counter()
        front = find_front(
            problem,
            settings,
            Weights(),
            show=lambda _points, at=times: at.append(perf_counter()),  # type: ignore[misc]
        )
        measures = Measures(problem, Weights(), settings)
        rows.append(
            [
                name,
                f"{measures.given_up(front.first)}, {measures.spread(front.first)}",
                "; ".join(f"{each.wishes}, {each.spread}" for each in front.points),
                f"{times[0] - started:.0f} s",
                f"{front.seconds:.0f} s",
            ]
        )
        if not all(solver.evaluate(problem, each.roster).legal for each in front.points):
            yield f"{name}: a point is not legal"
        if len(front.points) < LEAST_POINTS or front.seconds > 1.1 * SECONDS:
            yield f"{name}: {len(front.points)} points in {front.seconds:.0f} s"
    header = ["From", "The engine alone", "The front", "First point", "All"]
    print_table("30 people × 4 weeks: wishes given up, spread", header, rows)
