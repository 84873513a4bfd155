"""How a person reads: their language, their clock and the day on which their week starts."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from django.conf import settings
from django.utils import translation

from accounts.models import User

MONDAY, SUNDAY = 0, 6


@dataclass(frozen=True)
class Reading:
    language: str
    clock: int = 24
    first_weekday: int = MONDAY


_CUSTOMS = {"en-us": Reading("en-us", clock=12, first_weekday=SUNDAY)}
_chosen: ContextVar[Reading | None] = ContextVar("reading", default=None)


def customary(language: str) -> Reading:
    return _CUSTOMS.get(language) or Reading(language)


def reading_of(user: User | None, browser_language: str = "") -> Reading:
    """What they chose, and for the rest what goes with their language or their browser's."""
    if user is None:
        return customary(browser_language or settings.LANGUAGE_CODE)
    usual = customary(
        user.language or browser_language or user.browser_language or settings.LANGUAGE_CODE
    )
    first_weekday = usual.first_weekday if user.first_weekday is None else user.first_weekday
    return Reading(usual.language, user.clock or usual.clock, first_weekday)


def reading() -> Reading:
    """The one that is active. Text that is kept for later is good only for the same one."""
    language = translation.get_language() or settings.LANGUAGE_CODE
    chosen = _chosen.get()
    return chosen if chosen and chosen.language == language else customary(language)


@contextmanager
def read_as(chosen: Reading) -> Iterator[None]:
    token = _chosen.set(chosen)
    try:
        with translation.override(chosen.language):
            yield
    finally:
        _chosen.reset(token)


@contextmanager
def as_read_by(user: User | None) -> Iterator[None]:
    """Words, dates and times inside it are as that person reads them. Lazy text must become a
    `str` before the block ends."""
    with read_as(reading_of(user)):
        yield


def weekdays() -> list[int]:
    """The days of the week in the reader's order, with Monday as 0."""
    first = reading().first_weekday
    return [(first + step) % 7 for step in range(7)]
