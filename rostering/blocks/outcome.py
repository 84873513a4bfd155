"""What someone got, by the week that they painted."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from accounts.models import Member
from rostering.blocks.people import weeks_in
from rostering.levels.stretches import span_in_words
from rostering.periods.models import Period
from solver import Duty
from solver.blocks.duties import block_starts
from solver.blocks.week import Painting
from solver.calendar import wall_minute
from solver.design.codes import parse


@dataclass(frozen=True)
class OwnBlock:
    date: date
    times: str
    is_preferred: bool


def own_blocks(period: Period, member: Member, row: Iterable[str]) -> list[OwnBlock]:
    week, calendar, found = weeks_in(period, [member]).get(member.pk), period.calendar, []
    painting = week.painting if week else Painting()
    for day, code in enumerate(row):
        if shift := parse(code):
            opens = wall_minute(calendar, day, shift.start) - shift.start
            for offset, part in zip(block_starts(code), shift.work, strict=True):
                start, end = opens + offset, opens + offset + part.minutes
                block = Duty(day=day, shift=code, start=start, end=end, paid=part.minutes)
                times = span_in_words(calendar.clock(start), calendar.clock(end))
                is_preferred = painting.mark(block, calendar) == "preferred"
                found.append(OwnBlock(calendar.date_of(day), times, is_preferred))
    return found
