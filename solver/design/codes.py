"""A designed shift, and the code that says all of it: `0900+120.phone+30b+240.chat`."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal
from urllib.parse import unquote

from solver.calendar import DAY

Kind = Literal["work", "break", "pause"]

_MARKS: dict[Kind, str] = {"work": "", "break": "b", "pause": "p"}
_KINDS = {mark: kind for kind, mark in _MARKS.items()}
_START = re.compile(r"([01][0-9]|2[0-3])([0-5][0-9])")
_PART = re.compile(r"([1-9][0-9]{0,3})(?:([bp])|\.(.+))?")
_RESERVED = re.compile(r"[%+: ]")


@dataclass(frozen=True)
class Part:
    minutes: int
    """True elapsed minutes, also on the night when the clocks change."""
    skill: str = ""
    kind: Kind = "work"
    """A break is unpaid. A pause is unpaid too, and splits the shift."""


@dataclass(frozen=True)
class Designed:
    start: int
    """On the wall clock, in minutes after midnight."""
    parts: tuple[Part, ...]

    @property
    def code(self) -> str:
        return "+".join([clock_code(self.start), *map(_part_code, self.parts)])

    @property
    def minutes(self) -> int:
        return sum(part.minutes for part in self.parts)

    @property
    def work(self) -> tuple[Part, ...]:
        return tuple(part for part in self.parts if part.kind == "work")

    @property
    def changes(self) -> int:
        return sum(one.skill != other.skill for one, other in pairwise(self.work))

    def label(self, skill_name: Callable[[str], str] = str) -> str:
        """Such as "09:00–15:30 Phone, Chat"."""
        edges, at = [self.start], self.start
        for part in self.parts:
            edges += [at, at + part.minutes] if part.kind == "pause" else []
            at += part.minutes
        clocks = ["{:02}:{:02}".format(*divmod(minute % DAY, 60)) for minute in (*edges, at)]
        times = " + ".join(map("{}–{}".format, clocks[::2], clocks[1::2]))
        skills = dict.fromkeys(skill_name(part.skill) for part in self.work if part.skill)
        return f"{times} {', '.join(skills)}".strip()


def clock_code(clock: int) -> str:
    return "{:02}{:02}".format(*divmod(clock, 60))


@lru_cache(maxsize=1 << 14)
def parse(code: str) -> Designed | None:
    """None for any other code, such as a shift type's. A shift has exactly one code."""
    head, *tail = code.split("+")
    start, found = _START.fullmatch(head), [_PART.fullmatch(each) for each in tail]
    if not start or not found or not all(found):
        return None
    parts = tuple(
        Part(int(each[1]), unquote(each[3] or ""), _KINDS[each[2] or ""]) for each in found if each
    )
    shift = Designed(60 * int(start[1]) + int(start[2]), parts)
    is_whole = parts[0].kind == parts[-1].kind == "work" and shift.minutes <= DAY
    return shift if is_whole and shift.code == code else None


def is_split(code: str) -> bool:
    shift = parse(code)
    return shift is not None and any(part.kind == "pause" for part in shift.parts)


def _part_code(part: Part) -> str:
    skill = _RESERVED.sub(lambda found: f"%{ord(found[0]):02X}", part.skill)
    return f"{part.minutes}{_MARKS[part.kind]}{'.' if skill else ''}{skill}"
