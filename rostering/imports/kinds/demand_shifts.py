"""The shifts that a table of demand names: found, made, or given its times."""

from collections.abc import Sequence
from datetime import time
from itertools import chain, count

from django.utils.formats import time_format
from django.utils.translation import gettext as _

from accounts.access import Refused
from rostering.imports.job import Job
from rostering.imports.kinds.demand_shift_cells import Shift
from rostering.imports.kinds.demand_table import Figure
from rostering.imports.preview import Outcome
from rostering.imports.sheet import short
from rostering.shifts.actions import add_shift_type, change_shift_type
from rostering.shifts.models import Colour, ShiftType
from solver.formats import InputError
from solver.formats.errors import quoted, suggestion
from solver.formats.text import unaccented

_FILLERS = ("shift", "dienst", "schicht")


def store_shifts(job: Job, figures: Sequence[Figure]) -> dict[Shift, ShiftType]:
    """Those with times go first, so that any one row may be the one that gives them."""
    places = {each.shift: each.shift_place for each in reversed(figures)}
    found: dict[Shift, ShiftType] = {}
    timed: dict[ShiftType, int | None] = {}
    for shift, place in sorted(places.items(), key=lambda p: (not p[0].times, p[1].line)):
        with job.attempt(place.line, place.column):
            known = list(job.team.shift_types.own())
            stored = _find(shift, known) or _add(job, shift, known)
            if stored.is_retired:
                raise Refused(_("That shift is no longer in use."))
            if _terms(shift, stored) != _terms(Shift(name=""), stored):
                if stored in timed:
                    cause = _("%(shift)s has other times on line %(line)d.")
                    raise Refused(cause % {"shift": stored, "line": timed[stored]})
                _retime(job, shift, stored)
            found[shift] = stored
            timed.setdefault(stored, place.line)
    return found


def _find(shift: Shift, known: Sequence[ShiftType]) -> ShiftType | None:
    by_code = {unaccented(each.code): each for each in known}
    by_name = {unaccented(each.name): each for each in known}
    by_stem = {_stem(each.name): each for each in known}
    name = unaccented(shift.name)
    found = by_name.get(name) or by_code.get(unaccented(shift.code) or name)
    return found or by_stem.get(_stem(name))


def _stem(name: str) -> str:
    """So that "Night shift" and "Nights" are "Night"."""
    name = unaccented(name)
    for filler in _FILLERS:
        name = name.removesuffix(filler).strip() or name
    return name.removesuffix("s") or name


def _add(job: Job, shift: Shift, known: Sequence[ShiftType]) -> ShiftType:
    if not shift.times:
        cause = _("There is no shift %(name)s. To make it, give its start and end.")
        hint = suggestion(shift.name.capitalize(), [each.name for each in known])
        raise Refused(cause % {"name": quoted(shift.name)} + hint)
    try:
        name = short(shift.name, 40)
    except InputError as error:
        raise Refused(error.cause) from error
    colours = [each.colour for each in known]
    made = add_shift_type(
        team=job.team,
        code=shift.code or _free_code(name, known),
        name=name,
        starts=shift.times[0],
        ends=shift.times[1],
        break_minutes=shift.break_minutes or 0,
        colour=min(Colour.values, key=colours.count),
        by=job.by,
    )
    kind = _("Shift, with the letter %(code)s") % {"code": made.code}
    job.report(Outcome.ADDED, made, kind, _in_words(*_terms(shift, made)))
    return made


def _free_code(name: str, known: Sequence[ShiftType]) -> str:
    letters = "".join(filter(str.isalnum, name)).upper() or "S"
    taken = {each.code.upper() for each in known}
    first = letters if len(letters) <= 2 else letters[0]
    codes = chain([first, letters[:2]], (f"{letters[0]}{number}" for number in count(2)))
    return next(code for code in codes if code not in taken)


def _terms(shift: Shift, stored: ShiftType) -> tuple[time, time, int]:
    starts, ends = shift.times or (stored.starts, stored.ends)
    unpaid = stored.break_minutes if shift.break_minutes is None else shift.break_minutes
    return starts, ends, unpaid


def _retime(job: Job, shift: Shift, stored: ShiftType) -> None:
    before = _in_words(stored.starts, stored.ends, stored.break_minutes)
    starts, ends, unpaid = _terms(shift, stored)
    change_shift_type(
        shift=stored,
        name=stored.name,
        starts=starts,
        ends=ends,
        break_minutes=unpaid,
        colour=stored.colour,
        by=job.by,
    )
    job.report(Outcome.CHANGED, stored, f"{before} → {_in_words(starts, ends, unpaid)}")


def _in_words(starts: time, ends: time, unpaid: int) -> str:
    facts = {"starts": time_format(starts), "ends": time_format(ends), "minutes": unpaid}
    return _("%(starts)s–%(ends)s with a break of %(minutes)d min") % facts
