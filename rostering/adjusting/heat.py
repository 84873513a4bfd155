"""The cover as a heat map: a table for each week, with a line for each shift."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from rostering.adjusting.cover import Cover
from rostering.display.month import Day, Month
from rostering.display.shifts import shifts_by_code
from rostering.periods.models import Period
from rostering.shifts.models import ShiftType
from rostering.shifts.names import names_of
from solver import Demand, Row
from solver.work import shift_of

HOTTEST = 3


@dataclass(frozen=True, kw_only=True)
class Spot:
    """One shift on one day. Too many in one skill do not make up for too few in another."""

    day: int
    short: int
    over: int
    skills: list[str]
    """Those that are short."""
    is_own: bool

    @property
    def heat(self) -> int:
        return min(self.short, HOTTEST)


@dataclass(frozen=True)
class Week:
    dates: list[date | None]
    lines: list[tuple[ShiftType, list[Spot | None]]]

    @property
    def first(self) -> date:
        return min(filter(None, self.dates))


def heat_map(period: Period, cover: Cover, own: Row | None = None) -> list[Week]:
    shifts, names = shifts_by_code(period.team), names_of(period.team)
    demands: dict[tuple[int, str], list[Demand]] = defaultdict(list)
    for demand in cover.lacking:
        demands[demand.day, demand.shift].append(demand)

    def spot(day: Day | None, shift: str) -> Spot | None:
        if day is None or (day.index, shift) not in demands:
            return None
        lacking = {each.skill: cover.lacking[each] for each in demands[day.index, shift]}
        return Spot(
            day=day.index,
            short=sum(max(each, 0) for each in lacking.values()),
            over=sum(max(-each, 0) for each in lacking.values()),
            skills=[names.skill(skill) for skill, each in lacking.items() if skill and each > 0],
            is_own=bool(own and shift_of(own[day.index]) == shift),
        )

    month = Month([Day(index=index, date=when) for index, when in enumerate(period.dates)])
    squares = [*(None for _blank in month.blanks), *month.days]
    squares += [None] * (-len(squares) % 7)
    worked = {demand.shift for demand in cover.lacking}
    return [
        Week(
            [day.date if day else None for day in week],
            [
                (shift, [spot(day, code) for day in week])
                for code, shift in shifts.items()
                if code in worked
            ],
        )
        for week in (squares[first : first + 7] for first in range(0, len(squares), 7))
    ]
