from django import template
from django.utils.formats import number_format

from rostering.levels.models import ShiftLimits
from rostering.periods.models import Period

register = template.Library()


@register.filter
def places(count: int, period: Period) -> str:
    """Places short or over. Those of staffing levels are slots, which people read as hours."""
    if not period.designs_shifts:
        return str(count)
    limits = getattr(period.team, "shift_limits", None) or ShiftLimits()
    return number_format(f"{count * limits.slot / 60:.2f}".rstrip("0").removesuffix("."))
