"""Finding a person in what people have written."""

import re
from collections.abc import Collection
from functools import cache

from django.conf import settings
from django.utils import translation
from django.utils.dates import MONTHS, MONTHS_3

SHORTEST_PART = 3


class Mentions:
    """Their names and addresses in any letter case, and a first or last name as it is written.

    A colleague's longer name is left whole, and so is a part that a colleague shares.
    """

    def __init__(self, names: Collection[str], *, colleagues: Collection[str], stand_in: str):
        self.stand_in = stand_in
        whole = {_plain(name) for name in names} - {""}
        others = {_plain(name) for name in colleagues} - whole
        shared = {part for name in (*colleagues, stand_in) for part in _parts(name)}
        parts = {part for name in names if "@" not in name for part in _parts(name)} - shared
        self._others = others | {stand_in.lower()}
        longest_first = sorted(whole | self._others, key=len, reverse=True)
        patterns = [
            *(f"(?i:{_pattern(name)})" for name in longest_first),
            *map(_pattern, sorted(parts)),
        ]
        self._pattern = re.compile(rf"(?<!\w)(?:{'|'.join(patterns)})(?!\w)")

    def removed_from(self, text: str) -> str:
        return self._pattern.sub(self._replacement, text)

    def found_in(self, *texts: str) -> bool:
        return any(self.removed_from(text) != text for text in texts)

    def _replacement(self, found: re.Match[str]) -> str:
        return found[0] if _plain(found[0]) in self._others else self.stand_in


def _plain(name: str) -> str:
    return " ".join(name.lower().split())


def _parts(name: str) -> list[str]:
    words = re.findall(r"[^\W\d]+", name)
    return [word for word in words if len(word) >= SHORTEST_PART and not word[0].islower()]


def _pattern(name: str) -> str:
    """Jan is somebody, but 7 Jan is a date."""
    pattern = r"\s+".join(map(re.escape, name.split()))
    return rf"(?<!\d ){pattern}(?! \d)" if name.lower() in _months() else pattern


@cache
def _months() -> set[str]:
    months = set()
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            months |= {month.lower() for month in (*MONTHS.values(), *MONTHS_3.values())}
    return months
