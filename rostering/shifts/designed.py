"""Designed shifts as shift types. One is stored only once a published roster holds it."""

from collections.abc import Iterator
from functools import cached_property

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from accounts.models import Team
from rostering.levels.stretches import span_in_words, time_of
from rostering.shifts.models import Colour, ShiftType
from solver import Names
from solver.design.codes import is_split, parse
from solver.work import skill_shares

LONGEST_NAME = 40


class Shifts(dict[str, ShiftType]):
    """A team's own shift types by code. Asked for a designed shift, it makes one, unsaved."""

    def __init__(self, team: Team) -> None:
        super().__init__((shift.code, shift) for shift in team.shift_types.own())
        self._team = team

    def __missing__(self, code: str) -> ShiftType:
        designed = parse(code)
        if designed is None:
            raise KeyError(code)
        shares, skills = skill_shares(code), self._skills
        main = max(shares, key=shares.__getitem__)
        name = ", ".join(skills.get(each, each) for each in shares if each)
        return ShiftType(
            team=self._team,
            code=code,
            name=Truncator(name or (_("Split shift") if is_split(code) else _("Shift"))).chars(
                LONGEST_NAME
            ),
            starts=time_of(designed.start),
            ends=time_of(designed.start + designed.minutes),
            break_minutes=designed.minutes - sum(part.minutes for part in designed.work),
            colour=colour_at([*skills, main].index(main)),
            is_retired=True,
            is_designed=True,
        )

    def get(self, code: str) -> ShiftType | None:  # type: ignore[override]
        return self[code] if code in self or parse(code) else None

    def stored(self, code: str) -> ShiftType:
        """The caller holds the team's lock."""
        if code not in self:
            self[code] = self._team.shift_types.filter(code=code).first() or self[code]
            if self[code].pk is None:
                self[code].save()
        return self[code]

    @cached_property
    def _skills(self) -> dict[str, str]:
        return dict(self._team.skills.values_list("code", "name"))


def colour_at(place: int) -> str:
    """Of the shifts that are mostly spent on the skill in this place among the team's."""
    return Colour.values[place % len(Colour.values)]


def activities_of(code: str, names: Names) -> Iterator[str]:
    """In order, each with its times. Nothing for a shift type, or a shift that is all one thing."""
    designed = parse(code)
    if designed and len(designed.parts) > 1:
        at = designed.start
        for part in designed.parts:
            name = names.skill(part.skill) or _("Work") if part.kind == "work" else _("Break")
            yield f"{span_in_words(at, at + part.minutes)} {name}"
            at += part.minutes
