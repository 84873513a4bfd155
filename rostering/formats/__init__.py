"""Dates and times by language, for Django's `date_format`, `time_format`, `|date` and `|time`.

The source writes a pattern in the British order, such as "D j M". Django first looks a pattern up
as a name in the language's `formats` module, which is where a language puts it in its own order.
"""

from collections.abc import Callable

from django.utils.functional import lazy

from accounts.locale import reading


def _clock(before: str = "") -> str:
    return before + ("g:i\N{NO-BREAK SPACE}A" if reading().clock == 12 else "H:i")


# Lazy, because Django keeps a format for each language, and the clock differs by person.
with_clock = lazy(_clock, str)


def rewriting(rewrite: Callable[[str], str]) -> Callable[[str], str]:
    """The `__getattr__` of a `formats` module that rewrites patterns."""

    def look_up(name: str) -> str:
        if "_" in name:  # a setting such as DECIMAL_SEPARATOR, which is left to Django
            raise AttributeError(name)
        return rewrite(name)

    return look_up
