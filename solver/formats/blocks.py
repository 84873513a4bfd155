"""What must hold of blocks and of painted weeks."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import islice

from solver.blocks.duties import choices
from solver.blocks.week import Span
from solver.calendar import DAY
from solver.design.levels import Level
from solver.formats.errors import InputError, located
from solver.formats.validation import (
    require_unique,
    require_within,
    validate_calendar,
    validate_figures,
)
from solver.problem import Problem
from solver.words import _

MOST_IN_A_DAY = 12
MOST_CHOICES = 300


def validate_blocks(problem: Problem) -> None:
    """Before the demands and duties are made from them."""
    blocks = problem.blocks
    assert blocks is not None
    with located(path=("calendar",)):
        validate_calendar(problem.calendar)
    for key in ("demands", "duties", "design", "team_rules"):
        if getattr(problem, key):
            raise InputError("It does not go with blocks. Leave it out.", path=(key,))
    with located(path=("blocks",)):
        require_within(blocks.most, 1, MOST_IN_A_DAY, "most")
        validate_figures(blocks, "under_cost", "over_cost")
        by_day = defaultdict(list)
        for index, level in enumerate(blocks.levels):
            with located(path=("levels", index)):
                require_within(level.day, 0, problem.days - 1, "day")
                _times(level)
                require_within(level.wanted, 0, 10_000, "wanted")
            by_day[level.day].append(level)
        places = ((each.day, each.start, each.skill) for each in blocks.levels)
        require_unique(places, "levels", "day, start and skill")
        for levels in by_day.values():
            validate_day(levels, blocks.most)


def validate_day(levels: Sequence[Level], most: int) -> None:
    if len(list(islice(choices(levels, most), MOST_CHOICES + 1))) > MOST_CHOICES:
        cause = _(
            "With %(count)d blocks in a day and up to %(most)d for each person, there are too many "
            "ways to combine them. Take longer blocks, or fewer for each person."
        )
        raise InputError(cause % {"count": len(levels), "most": most}, path=("most",))


def validate_paintings(problem: Problem) -> None:
    for index, employee in enumerate(problem.employees):
        for key in ("preferred", "impossible") if employee.painting else ():
            for number, span in enumerate(getattr(employee.painting, key)):
                with located(path=("employees", index, "painting", key, number)):
                    require_within(span.weekday, 0, 6, "weekday")
                    _times(span)


def _times(stretch: Level | Span) -> None:
    require_within(stretch.start, 0, DAY - 1, "start")
    require_within(stretch.end, stretch.start + 1, stretch.start + DAY, "end")
