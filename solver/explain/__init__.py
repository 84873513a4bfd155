"""Why each shift was moved.

This sees the proposals and the roster, and nothing of how one became the other. So it holds for
every method and after edits by hand, and it claims only what it can show.
"""

from collections import defaultdict

from solver.explain.causes import Reason, find_reasons
from solver.explain.colleagues import count_colleagues
from solver.explain.cover import Cover
from solver.explain.person import Person
from solver.explain.steps import Step, pair_up
from solver.method import Settings
from solver.moves import Colleagues, Move
from solver.problem import Problem
from solver.work import OFF, Roster, skill_of

__all__ = ["explain"]


def explain(problem: Problem, roster: Roster, settings: Settings) -> tuple[Move, ...]:
    """Every changed day in exactly one move, by employee and then by day."""
    people = [
        Person(problem, each, each.proposal, roster[each.id])
        for each in problem.employees
        if each.proposal is not None
    ]
    cover = Cover(problem, roster, people)
    steps = [step for person in people for step in pair_up(person, cover)]
    reasons = find_reasons(steps, cover, settings.first)
    proposers: dict[tuple[int, str], list[Person]] = defaultdict(list)
    for person in people:
        for cell in enumerate(person.proposal):
            proposers[cell].append(person)
    most_changes = settings.most_changes(problem.days)

    def move(step: Step, reason: Reason) -> Move:
        colleagues = Colleagues()
        if step.left and not step.is_chosen:
            colleagues = count_colleagues(step, proposers[step.left], cover, most_changes)
        elif step.took and not step.is_chosen:
            skill = skill_of(step.took.code)
            free = proposers[step.took.day, OFF]
            able = (each for each in free if skill in ("", *each.employee.places))
            colleagues = count_colleagues(step, able, cover, most_changes)
        return Move(
            employee=step.person.employee.id,
            left=step.left_place,
            took=step.took_place,
            days=step.days,
            cause=reason.cause,
            serves=reason.serves,
            rule=reason.rule,
            colleagues=colleagues,
        )

    return tuple(move(step, reasons[step]) for step in steps if not step.is_switch)
