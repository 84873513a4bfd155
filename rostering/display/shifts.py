from accounts.models import Team
from rostering.shifts.models import ShiftType


def shifts_by_code(team: Team) -> dict[str, ShiftType]:
    return {shift.code: shift for shift in team.shift_types.all()}
