from decimal import Decimal

from django import template
from django.utils.formats import number_format

from solver import words

register = template.Library()

register.filter("hours", words.hours)


@register.filter
def decimal_hours(minutes: int) -> str:
    return number_format(Decimal(f"{minutes / 60:.1f}".removesuffix(".0")))


@register.filter
def percent(share: float | None) -> str:
    return "–" if share is None else f"{100 * share:.0f}%"


@register.filter
def signed(amount: Decimal | str) -> str:
    amount = Decimal(amount)
    sign = "+" if amount > 0 else "−" if amount < 0 else ""
    return sign + number_format(abs(amount), 2)
