"""The compact integer program for one day of staffing levels, as van der Veen's baseline.

A binary for each person's start and length makes the hours on duty as tight as they can be. Another
for each slot and skill shares out that time, as his model does.
"""

from typing import NamedTuple

import pulp

from solver import Problem
from solver.design.duties import slot_start


class Answer(NamedTuple):
    cost: float
    bound: float
    seconds: float
    """In HiGHS alone: building the model is not counted."""


def solve_compact(problem: Problem, seconds: float) -> Answer:
    """For chapter 8's problems: no rules, no break, and any number of changes."""
    design = problem.design
    assert design is not None
    assert design.closes is not None
    model = pulp.LpProblem("compact")
    frames = [(s, s + n) for s in design.starts for n in design.lengths if s + n <= design.closes]
    cover: dict[tuple[int, str], list[pulp.LpVariable]] = {}
    for who, employee in enumerate(problem.employees):
        takes = {
            frame: model.add_variable(f"y{who}_{number}", cat=pulp.LpBinary)
            for number, frame in enumerate(frames)
        }
        model += pulp.lpSum(takes.values()) <= 1
        for minute in range(0, design.closes, design.slot):
            works = [
                model.add_variable(f"x{who}_{minute}_{skill}", cat=pulp.LpBinary)
                for skill in employee.skills
            ]
            on_duty = (each for (start, end), each in takes.items() if start <= minute < end)
            model += pulp.lpSum(works) == pulp.lpSum(on_duty)
            for skill, each in zip(employee.skills, works, strict=True):
                cover.setdefault((minute, skill), []).append(each)
    costs = []
    for number, demand in enumerate(problem.demands):
        under, over = (model.add_variable(f"{way}{number}", lowBound=0) for way in "uo")
        staffed = pulp.lpSum(cover.get((slot_start(demand), demand.skill), ()))
        model += staffed + under - over == demand.wanted
        costs.append(demand.under_cost * under + demand.over_cost * over)
    model += pulp.lpSum(costs)
    model.solve(pulp.HiGHS(msg=False, timeLimit=seconds, gapRel=0, gapAbs=0.999))
    highs = model.solverModel
    info = highs.getInfo()
    return Answer(round(info.objective_function_value, 3), info.mip_dual_bound, highs.getRunTime())
