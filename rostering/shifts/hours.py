"""A shift's length by the wall clock. Across a clock change, the calendar gives the true one."""

from datetime import time

from rostering.shifts.models import ShiftType
from solver.calendar import DAY


def clock_minutes(starts: time, ends: time) -> int:
    minutes = (ends.hour - starts.hour) * 60 + ends.minute - starts.minute
    return minutes % DAY or DAY


def paid_minutes(shift: ShiftType) -> int:
    return clock_minutes(shift.starts, shift.ends) - shift.break_minutes
