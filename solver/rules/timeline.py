"""One person's duties in order, the period's and the fixed ones: what a rule looks at."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby

from solver.calendar import Calendar
from solver.words import _
from solver.work import Absence, Duty, Names


class Timeline:
    def __init__(
        self,
        *,
        calendar: Calendar,
        names: Names,
        duties: Iterable[Duty],
        absences: Sequence[Absence] = (),
        skills: Sequence[str] = (),
        known_before: int = 0,
        known_after: int = 0,
    ) -> None:
        self.calendar = calendar
        self.names = names
        self.duties = sorted(duties, key=lambda duty: duty.start)
        self.absences = absences
        self.skills = skills
        self.known = range(-known_before, calendar.days + known_after)
        self._days = [duty.day for duty in self.duties]

    def is_own(self, duty: Duty) -> bool:
        """Whether this roster decides it. Nobody is blamed for what only fixed duties break."""
        return duty.day in self.calendar and not duty.elsewhere

    def between(self, first: int, last: int) -> list[Duty]:
        return self.duties[bisect_left(self._days, first) : bisect_left(self._days, last + 1)]

    def near(self, reach: int) -> list[Duty]:
        """Those in the period, or within so many days of it."""
        return self.between(-reach, self.calendar.days - 1 + reach)

    def knows(self, first: int, last: int) -> bool:
        return first in self.known and last in self.known

    def label(self, duty: Duty) -> str:
        name = _("a shift in another team") if duty.elsewhere else self.names.shift(duty.shift)
        return f"{name}, {self.calendar.label(duty.day)}"

    @cached_property
    def own(self) -> list[Duty]:
        return [duty for duty in self.near(0) if not duty.elsewhere]

    @cached_property
    def worked(self) -> frozenset[int]:
        return frozenset(self._days)

    @cached_property
    def worked_here(self) -> frozenset[int]:
        """The days of the duties that this roster decides."""
        return frozenset(duty.day for duty in self.own)

    def runs(self, *, working: bool) -> Iterator[range]:
        """Unbroken runs of working days, or of days off, that lie in the period or border on it."""
        return (run for worked, run in self._runs if worked == working)

    @cached_property
    def _runs(self) -> list[tuple[bool, range]]:
        runs = []
        for worked, group in groupby(self.known, key=self.worked.__contains__):
            days = list(group)
            if days[-1] >= -1 and days[0] <= self.calendar.days:
                runs.append((worked, range(days[0], days[-1] + 1)))
        return runs
