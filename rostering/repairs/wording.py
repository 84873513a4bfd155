"""Why these people and why not others, for the planner and for the people themselves."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import ngettext_lazy

from solver import words
from solver.problem import MEAN_KUDOS
from solver.repair import Helper, Hole

OBSTACLES = {
    "working": ngettext_lazy(
        "%(count)d is already needed that day", "%(count)d are already needed that day", "count"
    ),
    "rest": ngettext_lazy(
        "%(count)d would break a rule on rest or days off",
        "%(count)d would break a rule on rest or days off",
        "count",
    ),
    "hours": ngettext_lazy(
        "%(count)d has no hours or shifts to spare",
        "%(count)d have no hours or shifts to spare",
        "count",
    ),
    "away": ngettext_lazy(
        "%(count)d is away or unavailable", "%(count)d are away or unavailable", "count"
    ),
    "skill": ngettext_lazy("%(count)d lacks the skill", "%(count)d lack the skill", "count"),
}


def why_not_others(hole: Hole) -> list[str]:
    counts = sorted(hole.obstacles.items(), key=lambda each: -each[1])
    return [OBSTACLES[obstacle] % {"count": count} for obstacle, count in counts]


def why_them(helper: Helper) -> Iterator[tuple[str, str]]:
    """Short phrases for the planner, each with its tone."""
    if any(step.from_surplus for step in helper.steps):
        yield _("Leaves a shift that has enough people"), "good"
    if helper.spare_minutes is not None and helper.spare_minutes > 0:
        yield _("%(time)s still to spare") % {"time": words.hours(helper.spare_minutes)}, ""
    if helper.kudos < MEAN_KUDOS:
        yield _("Their turn: %(kudos)d kudos") % {"kudos": helper.kudos}, "good"
    else:
        yield _("Has %(kudos)d kudos") % {"kudos": helper.kudos}, ""
    liking = sum(step.liking for step in helper.steps)
    if liking > 0:
        yield _("Suits their preferences"), "good"
    elif liking < 0:
        yield _("Against their preferences"), "warn"
    if helper.bends_a_should:
        yield _("Bends a rule that may be bent"), "warn"


def why_you(helper: Helper) -> Iterator[str]:
    """It says nothing of who is absent, or why."""
    yield _("A colleague is absent. This way of covering changes few shifts, and keeps every rule.")
    if any(step.from_surplus for step in helper.steps):
        yield _("The shift that you leave has enough people without you.")
    if helper.spare_minutes is not None and helper.spare_minutes >= 0:
        yield _("It fits within your contract's hours.")
    if helper.kudos < MEAN_KUDOS:
        yield _("You have fewer kudos than the team's average, so it was your turn sooner.")
    if sum(step.liking for step in helper.steps) > 0:
        yield _("It suits the preferences that you gave.")
