"""A team's four weeks on paper, whichever periods they belong to."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, timedelta

from accounts.locale import weekdays
from accounts.models import Team
from rostering.demand.holidays import holidays_of
from rostering.display.grid import Grid, Line, Painter
from rostering.display.shifts import shifts_by_code
from rostering.publishing.models import Version
from rostering.publishing.queries import current_version
from rostering.shifts.models import ShiftType
from rostering.shifts.names import names_of
from solver import OFF
from solver.work import shift_of

DAYS = 28
# The most people that one page holds at each size of type in print.css.
SIZES = {"large": 24, "medium": 40, "small": 60}


@dataclass(frozen=True, kw_only=True)
class Printout:
    grid: Grid
    versions: list[Version]
    shifts: list[ShiftType]
    holidays: dict[date, str]
    has_unpublished_days: bool

    @property
    def weeks(self) -> list[tuple[date, date]]:
        return list(zip(self.grid.dates[::7], self.grid.dates[6::7], strict=True))

    @property
    def size(self) -> str:
        """A team that needs several pages anyway gets type that is easy to read."""
        people = len(self.grid.lines)
        return next((size for size, most in SIZES.items() if people <= most), "medium")

    @property
    def has_long_codes(self) -> bool:
        return any(len(shift.code) > 3 for shift in self.shifts)


def week_of(when: date) -> date:
    """Its first day, as the reader counts weeks."""
    return when - timedelta(days=weekdays().index(when.weekday()))


def published_weeks(team: Team) -> list[date]:
    """The first day of each, and of each period, so that one from a Wednesday fits a page too."""
    starts: set[date] = set()
    for period in team.periods.published():
        starts |= {period.starts_on, *map(week_of, period.dates)}
    return sorted(starts)


def printout_of(team: Team, first: date) -> Printout:
    dates = [first + timedelta(days=day) for day in range(DAYS)]
    periods = team.periods.published().filter(starts_on__lte=dates[-1], ends_on__gte=first)
    versions = [version for period in periods if (version := current_version(period))]
    rows: dict[str, list[str]] = defaultdict(lambda: [OFF] * DAYS)
    unpublished = set(range(DAYS))
    for version in versions:
        offset = (version.period.starts_on - first).days
        days = range(max(offset, 0), min(offset + version.period.days, DAYS))
        unpublished -= set(days)
        for who, cells in version.cells.items():
            rows[who][days.start : days.stop] = cells[days.start - offset : days.stop - offset]
    shifts = shifts_by_code(team)
    painter = Painter(shifts, names_of(team), dates)
    lines = [
        Line(id=who, name=member.name, cells=painter.row(tuple(rows[who]), unpublished=unpublished))
        for member in team.members.filter(pk__in=list(rows))
        for who in [str(member.pk)]
    ]
    used = {shift_of(code) for row in rows.values() for code in row}
    return Printout(
        grid=Grid(dates=dates, lines=lines),
        versions=versions,
        shifts=[shift for code, shift in shifts.items() if code in used],
        holidays=holidays_of(team, first, dates[-1]),
        has_unpublished_days=bool(unpublished),
    )
