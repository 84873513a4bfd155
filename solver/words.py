"""How the solver's messages are worded. A host application may plug in its own language."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date, time
from gettext import NullTranslations


@dataclass(frozen=True)
class Language:
    gettext: Callable[[str], str] = NullTranslations().gettext
    ngettext: Callable[[str, str, int], str] = NullTranslations().ngettext
    day: Callable[[date], str] = lambda when: f"{when:%a} {when.day} {when:%b}"
    clock: Callable[[time], str] = lambda when: f"{when:%H:%M}"


_language = Language()


def speak(language: Language) -> None:
    global _language
    _language = language


def _(message: str) -> str:
    return _language.gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    return _language.ngettext(singular, plural, count)


def day(when: date) -> str:
    return _language.day(when)


def clock(when: time) -> str:
    return _language.clock(when)


def weekday(number: int) -> str:
    return (
        _("Monday"),
        _("Tuesday"),
        _("Wednesday"),
        _("Thursday"),
        _("Friday"),
        _("Saturday"),
        _("Sunday"),
    )[number]


def hours(minutes: float) -> str:
    whole, rest = divmod(round(abs(minutes)), 60)
    sign = "−" if minutes < 0 else ""
    if not rest:
        return sign + _("%(hours)d h") % {"hours": whole}
    return sign + _("%(hours)d h %(minutes)d min") % {"hours": whole, "minutes": rest}


def days(count: int) -> str:
    return ngettext("%(count)d day", "%(count)d days", count) % {"count": count}


def one_of(names: Iterable[str]) -> str:
    *others, last = names
    if not others:
        return last
    return _("%(others)s or %(last)s") % {"others": ", ".join(others), "last": last}


def limits(least: int | None, most: int | None, show: Callable[[int], str] = str) -> str:
    """The opening of a sentence such as "From 2 to 5 days"."""
    if least is not None and most is not None:
        if least == most:
            return _("Exactly %(figure)s") % {"figure": show(most)}
        return _("From %(least)s to %(most)s") % {"least": show(least), "most": show(most)}
    if most is not None:
        return _("At most %(figure)s") % {"figure": show(most)}
    return _("At least %(figure)s") % {"figure": show(least or 0)}
