from django import template
from django.utils.html import format_html, format_html_join

register = template.Library()


@register.filter
def ticked(text: str) -> str:
    """What stands between backticks is code."""
    parts = enumerate(text.split("`"))
    marked = (format_html("<code>{}</code>", each) if at % 2 else each for at, each in parts)
    return format_html_join("", "{}", ((each,) for each in marked))
