from datetime import time

from django.db import transaction
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from accounts.access import Refused, require_role
from accounts.models import Role, Team, User
from accounts.teams import lock_team
from rostering.shifts.hours import clock_minutes
from rostering.shifts.models import Colour, ShiftType
from rostering.shifts.uses import uses_of

LONGEST_CODE = 8


def is_shift_code(code: str) -> bool:
    return code.isalnum() and len(code) <= LONGEST_CODE


@transaction.atomic
def add_shift_type(
    *,
    team: Team,
    code: str,
    name: str,
    starts: time,
    ends: time,
    break_minutes: int = 0,
    colour: str = Colour.AMBER,
    by: User,
) -> ShiftType:
    require_role(by, team, Role.PLANNER)
    lock_team(team.pk)
    if not is_shift_code(code):
        raise Refused({"code": _("Use letters and digits only, eight at most.")})
    for other in team.shift_types.own():
        if other.code.casefold() == code.casefold():
            raise Refused({"code": _("%(shift)s already has this letter.") % {"shift": other}})
    return change_shift_type(
        shift=ShiftType(team=team, code=code),
        name=name,
        starts=starts,
        ends=ends,
        break_minutes=break_minutes,
        colour=colour,
        by=by,
    )


@transaction.atomic
def change_shift_type(
    *,
    shift: ShiftType,
    name: str,
    starts: time,
    ends: time,
    break_minutes: int,
    colour: str,
    by: User,
) -> ShiftType:
    require_role(by, shift.team_id, Role.PLANNER)
    if break_minutes >= clock_minutes(starts, ends):
        raise Refused({"break_minutes": _("The break must be shorter than the shift.")})
    others = ShiftType.objects.own().filter(team=shift.team_id).exclude(code=shift.code)
    if name.casefold() in {other.name.casefold() for other in others}:
        raise Refused({"name": _("Another shift already has this name.")})
    shift.name, shift.colour, shift.break_minutes = name, colour, break_minutes
    shift.starts, shift.ends = (each.replace(second=0, microsecond=0) for each in (starts, ends))
    shift.save()
    return shift


@transaction.atomic
def add_usual_shift_types(*, team: Team, by: User) -> list[ShiftType]:
    require_role(by, team, Role.PLANNER)
    lock_team(team.pk)
    if team.shift_types.own().exists():
        raise Refused(_("This team already has shifts."))
    shifts = usual_shift_types()
    for shift in shifts:
        shift.team = team
        shift.save()
    return shifts


def usual_shift_types() -> list[ShiftType]:
    """Early, late and night, eight paid hours each, with half an hour to hand over. Unsaved."""
    usual = [
        (pgettext("shift letter", "E"), _("Early"), time(7), time(15, 30), Colour.AMBER),
        (pgettext("shift letter", "L"), _("Late"), time(15), time(23, 30), Colour.BLUE),
        (pgettext("shift letter", "N"), _("Night"), time(23), time(7, 30), Colour.VIOLET),
    ]
    return [
        ShiftType(code=code, name=name, starts=starts, ends=ends, break_minutes=30, colour=colour)
        for code, name, starts, ends, colour in usual
    ]


@transaction.atomic
def set_retired(*, shift: ShiftType, retired: bool, by: User) -> None:
    """A retired shift keeps its demand and rules, so that it can be brought back as it was."""
    require_role(by, shift.team_id, Role.PLANNER)
    shift.is_retired = retired
    shift.save(update_fields=["is_retired"])


@transaction.atomic
def delete_shift_type(*, shift: ShiftType, by: User) -> None:
    require_role(by, shift.team_id, Role.PLANNER)
    lock_team(shift.team_id)
    if uses := list(uses_of(shift)):
        text = _("%(shift)s cannot be deleted, as it is used in: %(uses)s. Retire it instead.")
        raise Refused(text % {"shift": shift, "uses": ", ".join(uses)})
    shift.delete()
