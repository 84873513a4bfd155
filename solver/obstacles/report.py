"""All that stands in the way of a full and legal roster."""

from solver.checker import is_legal_row
from solver.obstacles.by_block import shortages_of_blocks
from solver.obstacles.by_day import shortages_by_day
from solver.obstacles.by_period import shortages_in_period
from solver.obstacles.clashes import find_clash
from solver.obstacles.shortage import Shortage
from solver.obstacles.supply import Supply
from solver.problem import Problem
from solver.work import Roster


def find_shortages(problem: Problem) -> list[Shortage]:
    """What cannot work, by counting alone. Each is certain, but counting does not see all."""
    supply = Supply(problem)
    if problem.blocks:
        return [*shortages_by_day(supply), *shortages_of_blocks(supply)]
    return [*shortages_by_day(supply), *shortages_in_period(supply)]


def explain_obstacles(problem: Problem, roster: Roster) -> list[str]:
    """In sentences: each shortage, and the clash of each person whose row cannot be legal."""
    sentences = [shortage.message for shortage in find_shortages(problem)]
    for employee in problem.employees:
        if not is_legal_row(problem, employee, roster[employee.id]) and (
            clash := find_clash(problem, employee)
        ):
            sentences.append(" ".join([clash.headline(problem), *clash.details(problem)]))
    return sentences
