"""Rosters from staffing levels."""

from dataclasses import replace

from solver import engine
from solver.design.codes import Designed, Part
from solver.design.duties import with_duties
from solver.method import Settings
from solver.problem import Problem
from solver.watch import Watch
from solver.work import Roster


def make_roster(problem: Problem, settings: Settings, watch: Watch) -> Roster:
    design = problem.design
    if design is None:
        return engine.make_roster(problem, settings, watch)
    codes = []
    for length in {design.lengths[0], design.lengths[-1]}:
        rest = design.break_in(length)
        half = (length - rest) // design.slot // 2 * design.slot
        for skill in design.skills:
            split = Part(half, skill), Part(rest, kind="break"), Part(length - rest - half, skill)
            parts = split if rest else (Part(length, skill),)
            codes += [Designed(start, parts).code for start in design.starts]
    problem = with_duties(problem, {code: (code,) * problem.days for code in codes})
    roster = engine.make_roster(problem, replace(settings, from_scratch=True), watch)
    watch.bound = None
    return roster
