"""A published roster as it stands now, against today's data."""

from dataclasses import dataclass
from datetime import date

from django.utils import timezone

from accounts.models import Team
from rostering.levels.openings import with_cells
from rostering.levels.published import vacated_cells
from rostering.open_shifts.gaps import gaps_of
from rostering.periods.models import Period
from rostering.problems.build import build_problem, roster_from
from rostering.publishing.models import Version
from solver import Problem, Roster
from solver.amending import Amending, Cells


def published_period(team: Team | int, on: date) -> Period | None:
    periods = Period.objects.published().select_related("team")
    return periods.filter(team=team, starts_on__lte=on, ends_on__gte=on).first()


@dataclass(frozen=True)
class Live:
    period: Period
    version: Version
    amending: Amending
    now: int
    """In the problem's minutes."""

    @classmethod
    def of(cls, period: Period) -> "Live":
        version, problem = period.versions.defer("problem").latest("number"), build_problem(period)
        roster = roster_from(problem, version.cells)
        if period.designs_shifts:  # with every shift that anyone could come to work
            problem = with_cells(problem, roster, [*vacated_cells(period), *gaps_of(period)])
        amending = Amending(problem, roster)
        return cls(period, version, amending, problem.calendar.minute_of(timezone.now()))

    @property
    def problem(self) -> Problem:
        return self.amending.problem

    @property
    def roster(self) -> Roster:
        return self.amending.roster

    def has_begun(self, day: int, code: str) -> bool:
        """A day off has begun only once it is over: until then it can still take a late shift."""
        duty = self.problem.duties_by_day[day].get(code)
        return self.now >= (duty.start if duty else self.problem.calendar.minute(day + 1))

    def touches_the_past(self, cells: Cells) -> bool:
        return any(
            self.has_begun(day, each)
            for (who, day), code in cells.items()
            for each in (self.roster[who][day], code)
        )
