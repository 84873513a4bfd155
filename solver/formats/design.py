"""What must hold of staffing levels and of the limits on a designed shift."""

from solver.calendar import DAY
from solver.design.levels import SLOTS, Design
from solver.formats.errors import InputError, located
from solver.formats.validation import MOST_FIGURE, require_within, validate_calendar
from solver.problem import Problem
from solver.words import _

MOST_CHANGES = 24
MOST_SLOT_DEMANDS = 200_000


def validate_design(problem: Problem) -> None:
    """Before the demands are made from it."""
    design, days = problem.design, problem.days
    assert design is not None
    with located(path=("calendar",)):
        validate_calendar(problem.calendar)
    if problem.demands:
        raise InputError("With a design, the demands follow from its levels.", path=("demands",))
    if problem.team_rules:
        cause = "Rules on who shares a shift need shift types. They do not go with a design."
        raise InputError(cause, path=("team_rules",))
    with located(path=("design",)):
        validate_limits(design)
        for index, level in enumerate(design.levels):
            with located(path=("levels", index)):
                require_within(level.day, -1, days - 1, "day")
                _slots(design, level.start, 0, DAY - design.slot, "start")
                _slots(design, level.end, level.start + design.slot, level.start + DAY, "end")
                require_within(level.wanted, 0, 10_000, "wanted")
        if days * DAY // design.slot * len(design.skills) > MOST_SLOT_DEMANDS:
            cause = f"Slots times skills may come to {MOST_SLOT_DEMANDS}. Take longer slots."
            raise InputError(cause, path=("slot",))


def validate_limits(design: Design) -> None:
    """An error's path is the name of the field."""
    slot = design.slot
    if slot not in SLOTS:
        cause = _("It must be 5, 10, 15, 20, 30 or 60 minutes.")
        raise InputError(cause, path=("slot",))
    require_within(design.under_cost, 0, MOST_FIGURE, "under_cost")
    require_within(design.over_cost, 0, MOST_FIGURE, "over_cost")
    _slots(design, design.earliest, 0, DAY - slot, "earliest")
    require_within(design.latest, design.earliest, DAY - 1, "latest")
    _slots(design, design.step, slot, DAY, "step")
    _slots(design, design.shortest, slot, DAY, "shortest")
    _slots(design, design.longest, design.shortest, DAY, "longest")
    if design.closes is not None:
        require_within(design.closes, design.earliest + design.shortest, 2 * DAY, "closes")
    if design.length_step is not None:
        _slots(design, design.length_step, slot, DAY, "length_step")
    require_within(design.most_changes, 0, MOST_CHANGES, "most_changes")
    _slots(design, design.least_stint, slot, design.shortest, "least_stint")
    _slots(design, design.break_minutes, 0, DAY, "break_minutes")
    if design.break_minutes:
        require_within(design.break_after, 0, DAY, "break_after")
        _slots(design, design.break_margin, 0, DAY, "break_margin")
        around = 2 * max(design.break_margin, design.least_stint)
        if any(0 < design.break_in(each) > each - around for each in design.lengths):
            cause = _("The break and the work on both sides of it do not fit in every such shift.")
            raise InputError(cause, path=("break_after",))


def _slots(design: Design, minutes: int, least: int, most: int, key: str) -> None:
    require_within(minutes, least, most, key)
    if minutes % design.slot:
        cause = _("It must be a multiple of %(slot)s minutes.") % {"slot": design.slot}
        raise InputError(cause, path=(key,))
