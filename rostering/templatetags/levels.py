from django import template
from django.utils.formats import number_format

from accounts.models import Team
from rostering.levels.models import ShiftLimits
from rostering.periods.models import Period
from rostering.shifts.designed import colour_at

register = template.Library()


@register.filter
def activity_colours(team: Team) -> list[tuple[str, str]]:
    return [(skill.name, colour_at(place)) for place, skill in enumerate(team.skills.all())]


@register.filter
def places(count: int, period: Period) -> str:
    """Places short or over. Those of staffing levels are slots, which people read as hours."""
    if not period.designs_shifts:
        return str(count)
    limits = getattr(period.team, "shift_limits", None) or ShiftLimits()
    return number_format(f"{count * limits.slot / 60:.2f}".rstrip("0").removesuffix("."))
