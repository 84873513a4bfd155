from django import template

from rostering.problems.build import roster_from
from rostering.publishing.models import Version
from solver import check
from solver.formats import problem_from_json

register = template.Library()


@register.filter
def overridden_in_words(version: Version) -> list[tuple[str, str]]:
    """Each name and broken rule. The stored words are the publisher's, so the checker says them
    again for this reader, from the version's own problem."""
    problem = problem_from_json(version.problem)
    again = {
        (each.employee, each.rule, each.days, each.found): each.message
        for each in check(problem, roster_from(problem, version.cells))
    }
    return [
        (
            each["name"],
            again.get(
                (each["employee"], each["rule"], tuple(each["days"]), each["found"]),
                each["message"],
            ),
        )
        for each in version.overridden
    ]
