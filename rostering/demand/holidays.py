"""Public holidays. A region is a country's ISO code, or that and a part of it: NL, DE-BY."""

import inspect
import re
from datetime import date
from functools import cache, lru_cache
from typing import Any

import holidays
from django.utils.translation import get_language
from holidays.registry import COUNTRIES

from accounts.models import Team
from rostering.policy.models import Policy


def holidays_of(team: Team, first: date, last: date) -> dict[date, str]:
    """The names of the team's holidays between those dates."""
    region = Policy.of(team).holiday_region
    return {
        when: name
        for year in (range(first.year, last.year + 1) if region else ())
        for when, name in _in_year(region, year, get_language() or "en")
        if first <= when <= last
    }


@cache
def regions() -> dict[str, str]:
    """The name of each."""
    names = {}
    for name, code, *_aliases in COUNTRIES.values():
        names[code] = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)
        country = _country(code)
        parts = {part: alias for alias, part in reversed(country.subdivisions_aliases.items())}
        for part in country.subdivisions:
            names[f"{code}-{part}"] = f"{names[code]}: {parts.get(part, part)}"
    return dict(sorted(names.items(), key=lambda each: each[1].split(": ")))


def _country(code: str) -> type[holidays.HolidayBase]:
    return type(holidays.country_holidays(code))


@lru_cache(maxsize=256)
def _in_year(region: str, year: int, language: str) -> list[tuple[date, str]]:
    code, _dash, part = region.partition("-")
    country = _country(code)
    spoken = [each for each in country.supported_languages if each[:2] == language[:2]]
    # In Sweden's law every Sunday is a holiday, and those have a column of their own.
    has_sundays = "include_sundays" in inspect.signature(country.__init__).parameters
    options: dict[str, Any] = {"include_sundays": False} if has_sundays else {}
    tongue = spoken[0] if spoken else country.default_language
    return sorted(country(years=year, subdiv=part or None, language=tongue, **options).items())
