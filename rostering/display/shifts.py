from accounts.models import Team
from rostering.shifts.designed import Shifts


def shifts_by_code(team: Team) -> Shifts:
    return Shifts(team)
