"""The team's shifts and periods, as the questionnaire needs to know them."""

from statistics import fmean

from django.utils.formats import time_format
from django.utils.translation import gettext_lazy as _

from accounts.models import Member
from preferences.offer import Offer, Option, make_offer
from rostering.levels.models import ShiftLimits
from rostering.levels.stretches import span_in_words
from rostering.policy.models import Policy
from rostering.shifts.hours import paid_minutes
from rostering.shifts.models import ShiftType
from solver.design.levels import Design
from solver.preferences import PARTS, part_of_day

PART_NAMES = {
    "early": _("Early shifts"),
    "day": _("Day shifts"),
    "evening": _("Evening shifts"),
    "night": _("Night shifts"),
}
USUAL_PERIOD_DAYS = 28
USUAL_SHIFT_MINUTES = 8 * 60


def offer_of(member: Member) -> Offer:
    shifts = list(member.team.shift_types.filter(is_retired=False))
    by_part: dict[str, list[ShiftType]] = {part: [] for part in PARTS}
    for shift in shifts:
        by_part[part_of_day(60 * shift.starts.hour + shift.starts.minute)].append(shift)
    period = member.team.periods.last()
    period_days = period.days if period else USUAL_PERIOD_DAYS
    if Policy.of(member.team).designs_shifts:
        design = ShiftLimits.of(member.team).design
        hours = (design.shortest + design.longest) / 120
        return make_offer(member, parts=_starts(design), shift_hours=hours, period_days=period_days)
    return make_offer(
        member,
        parts=[_option(part, each) for part, each in by_part.items() if each],
        shift_hours=fmean([max(paid_minutes(each), 1) for each in shifts] or [USUAL_SHIFT_MINUTES])
        / 60,
        period_days=period_days,
    )


def _starts(design: Design) -> list[Option]:
    starts = {part: [at for at in design.starts if part_of_day(at) == part] for part in PARTS}
    return [
        Option(part, str(PART_NAMES[part]), _("Starting %(times)s") % {"times": times})
        for part, within in starts.items()
        if within
        for times in [span_in_words(within[0], within[-1])]
    ]


def _option(part: str, shifts: list[ShiftType]) -> Option:
    """A part of the day with one shift in it goes by that shift's name."""
    first = shifts[0]
    label, detail = first.name, f"{time_format(first.starts)}–{time_format(first.ends)}"
    if len(shifts) > 1:
        label, detail = str(PART_NAMES[part]), ", ".join(shift.name for shift in shifts)
    return Option(part, label, detail, first.code, first.colour)
