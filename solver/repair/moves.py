"""The single changes that can still be made, and what each asks of the person."""

from typing import NamedTuple

from solver.amending import Amending
from solver.hours import contract_hours, credited_minutes
from solver.kudos import precedence
from solver.repair.needs import Needs
from solver.utility import Utility
from solver.work import OFF, Row, can_work, shift_of

SHORT_NOTICE = ((24 * 60, 3.0), (3 * 24 * 60, 2.0), (7 * 24 * 60, 1.5))
"""With less notice than so many minutes, a change weighs, and earns, so many times as much."""
LIGHT = 0.5
"""A shift given up, against one taken. Another place on the same shift is half of that again."""
NOTICEABLE = 0.05
"""Of the way from someone's worst shift to their best."""


class Move(NamedTuple):
    burden: float
    who: str
    day: int
    code: str
    fills: tuple[int, ...]
    leaves: tuple[int, ...]


class Moves:
    def __init__(self, amending: Amending, needs: Needs, *, absent: str, now: int) -> None:
        self.problem, self.roster = amending.problem, amending.roster
        self.needs, self.now = needs, now
        self.people = [each.id for each in self.problem.employees if each.id != absent]
        self._away = {each.id: {a.day for a in each.absences} for each in self.problem.employees}
        self._utilities: dict[str, Utility] = {}
        self._room: dict[str, int | None] = {}
        self._on: dict[tuple[str, int], list[Move]] = {}
        self._filling: dict[int, list[Move]] = {}

    def on(self, who: str, day: int) -> list[Move]:
        if (who, day) not in self._on:
            self._on[who, day] = [self._move(who, day, code) for code in self._codes(who, day)]
        return self._on[who, day]

    def filling(self, need: int) -> list[Move]:
        """Lightest first."""
        if need not in self._filling:
            moves = (move for who in self.people for move in self.on(who, self.needs.days[need]))
            self._filling[need] = sorted(move for move in moves if need in move.fills)
        return self._filling[need]

    def notice(self, who: str, day: int, code: str) -> int:
        """Minutes until the earlier of the old and the new shift."""
        duties = self.problem.duties_by_day[day]
        starts = (duties[each].start for each in (self.roster[who][day], code) if each in duties)
        return min(starts, default=self.problem.calendar.minute(day)) - self.now

    def sacrifice(self, who: str, day: int, code: str) -> float:
        """Alike for everyone, whatever they say that they like. It is paid in kudos."""
        notice, was = self.notice(who, day, code), self.roster[who][day]
        urgency = next((times for within, times in SHORT_NOTICE if notice < within), 1.0)
        if shift_of(code) == shift_of(was):
            return urgency * LIGHT / 2
        return urgency * (LIGHT if code == OFF else 1)

    def liking(self, who: str, day: int, code: str) -> float:
        """From -1 to 1, against what they have on that day."""
        if who not in self._utilities:
            self._utilities[who] = Utility(self.problem, self.problem.employees_by_id[who])
        utility = self._utilities[who]
        if not utility.says_something:
            return 0
        gain = utility.gains[day, code] - utility.gains.get((day, self.roster[who][day]), 0)
        return min(max(gain * utility.shifts, -1), 1)

    def spare_minutes(self, who: str, row: Row) -> int | None:
        if who not in self._room:
            employee = self.problem.employees_by_id[who]
            rule = contract_hours(self.problem, employee)
            credited = credited_minutes(self.problem, employee, rule) if rule else 0
            self._room[who] = (rule.most or 0) - credited if rule else None
        room, cells = self._room[who], zip(self.problem.duties_by_day, row, strict=True)
        if room is None:
            return None
        return room - sum(duties[code].paid for duties, code in cells if code in duties)

    def is_away(self, who: str, day: int, code: str) -> bool:
        duty, away = self.problem.duties_by_day[day][code], self._away[who]
        return day in away or (day + 1 in away and duty.end > self.problem.calendar.minute(day + 1))

    def _codes(self, who: str, day: int) -> list[str]:
        places = self.problem.employees_by_id[who].places
        codes = (code for code in self.problem.duties_by_day[day] if can_work(code, places))
        return [
            code
            for code in (OFF, *(code for code in codes if not self.is_away(who, day, code)))
            if code != self.roster[who][day] and self.notice(who, day, code) > 0
        ]

    def _move(self, who: str, day: int, code: str) -> Move:
        row = self.roster[who]
        before, after = self.needs.met(who, day, row[day]), self.needs.met(who, day, code)
        burden = self.sacrifice(who, day, code) * (1 - self.liking(who, day, code) / 2)
        burden *= precedence(self.problem.employees_by_id[who].kudos)
        if row[day] == OFF:
            # Up to a fifth less for someone who has two days' work to spare.
            burden *= 1 - min(max(self.spare_minutes(who, row) or 0, 0) / (16 * 60), 1) / 5
        return Move(burden, who, day, code, tuple(after - before), tuple(before - after))
