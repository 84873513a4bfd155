"""Why it was this person's shift, and not that of another who proposed the same."""

from collections import Counter
from collections.abc import Iterable

from solver.explain.cover import Cover
from solver.explain.person import Person, edited
from solver.explain.steps import Step
from solver.moves import Colleagues


def count_colleagues(
    step: Step, proposers: Iterable[Person], cover: Cover, most_changes: int
) -> Colleagues:
    others = (other for other in proposers if other is not step.person)
    return Colleagues(**Counter(_why_not(other, step, cover, most_changes) for other in others))


def _why_not(other: Person, step: Step, cover: Cover, most_changes: int) -> str:
    """The first field of `Colleagues` that holds of them."""
    employee = other.employee
    if (step.left.day if step.left else step.days[0]) in other.changed:
        return "moved_too"
    if any(day in employee.pinned or day in employee.locked for day in step.days):
        return "held"
    works_then = step.took and len(step.days) > 1 and other.row[step.took.day]
    if works_then or cover.team_rule_against(employee.id, step.done) or other.is_barred(step.done):
        return "barred"
    if len(employee.changed_days(edited(other.row, step.done))) > most_changes:
        return "at_limit"
    if employee.kudos > step.person.employee.kudos:
        return "more_kudos"
    if len(other.changed) >= len(step.person.changed):
        return "gave_as_much"
    return "other"
