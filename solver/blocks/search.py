"""Rosters of blocks: the paper's programme, and then the engine for what that leaves undone."""

from dataclasses import replace

from solver import engine
from solver.blocks.prices import Prices
from solver.blocks.programme import GAP, relaxed
from solver.method import Settings
from solver.problem import Problem
from solver.score import evaluate
from solver.watch import Watch
from solver.work import Roster

PROGRAMME_SHARE = 0.6


def make_roster(problem: Problem, settings: Settings, watch: Watch) -> Roster:
    if problem.blocks is None or not problem.demands:
        return engine.make_roster(problem, settings, watch)
    settings = replace(settings, from_scratch=True)
    prices = Prices(problem, settings.weighting)
    priced = prices.as_ordinary_problem()
    with watch.stage(PROGRAMME_SHARE) as stage:
        found = relaxed(problem, prices, stage)
    if found:
        score = evaluate(priced, found.roster)
        if score.legal and score.cost.total <= found.bound + 2 * GAP * prices.unit:
            watch.bound = round(min(found.bound, score.cost.total), 6)
            watch.report(short=score.short, changed_days=0, cost=round(score.cost.total, 6))
            return found.roster
        # The engine starts from a proposal, and mends one that breaks a rule. Pins need their own.
        starts = (
            each if each.pinned else replace(each, proposal=found.roster[each.id], volunteered=())
            for each in priced.employees
        )
        priced = replace(priced, employees=tuple(starts))
    return engine.make_roster(priced, settings, watch)
