"""What every calendar and grid of a period shows, whichever page it is on."""

from datetime import date

from django import template

from rostering.absences.queries import dates_in_words
from rostering.demand.holidays import holidays_of
from rostering.display.squares import squares_of
from rostering.periods.models import Period
from rostering.problems.carry import carried_into
from rostering.templatetags.figures import decimal_hours

register = template.Library()

register.filter(dates_in_words)
register.simple_tag(squares_of)


@register.simple_tag
def holidays_in(period: Period, known: dict[date, str] | None = None) -> dict[date, str]:
    if known is not None:
        return known
    return holidays_of(period.team, period.starts_on, period.ends_on)


@register.simple_tag
def carried_hours(period: Period) -> dict[str, str]:
    """By employee's id, signed, for those who carry any."""
    return {
        str(member): ("+" if minutes > 0 else "−") + decimal_hours(abs(minutes))
        for member, minutes in carried_into(period, list(period.employees())).items()
        if minutes
    }


@register.filter
def at(texts: dict[object, str], key: object) -> str:
    return texts.get(key, "")


@register.filter
def size(amount: int) -> int:
    return abs(amount)
