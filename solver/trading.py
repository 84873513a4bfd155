"""With whom a shift can be traded, and who can take one more."""

from collections.abc import Iterator

from solver.amending import Amending, Cells
from solver.rules import Violation
from solver.work import OFF, Row, can_work, shift_of


class Trading:
    """Each row is checked once, as the giver's is the same for many colleagues."""

    def __init__(self, amending: Amending) -> None:
        self.amending, self.problem, self.roster = amending, amending.problem, amending.roster
        self._broken: dict[tuple[str, Row], list[Violation]] = {}

    def cells(self, giver: str, day: int, taker: str, back: int | None = None) -> Cells | None:
        """The giver's duty goes to the taker, and the taker's duty of day `back` to the giver.

        None where one of them works already, or cover would get worse.
        """
        if giver == taker or not {giver, taker} <= self.roster.keys():
            return None
        if back == day and shift_of(self.roster[giver][day]) == shift_of(self.roster[taker][day]):
            return None
        moves = [(giver, taker, day), *([] if back is None else [(taker, giver, back)])]
        cells = {(source, when): OFF for source, _target, when in moves}
        for source, target, when in moves:
            place = self._place(target, when, self.roster[source][when])
            if place is None or cells.get((target, when), self.roster[target][when]):
                return None
            cells[target, when] = place
        return cells

    def partners(self, giver: str, day: int, back: int | None = None) -> Iterator[str]:
        for who in self.roster:
            if (cells := self.cells(giver, day, who, back)) and self.is_legal(cells):
                yield who

    def can_add(self, who: str, day: int, code: str) -> bool:
        return self.is_free_for(who, day, code) and self.is_legal({(who, day): code})

    def is_free_for(self, who: str, day: int, code: str) -> bool:
        """They are off that day and have the skill, whatever the rules say."""
        return who in self.roster and not self.roster[who][day] and self._fills(who, day, code)

    def is_legal(self, cells: Cells) -> bool:
        people = dict.fromkeys(who for who, _day in cells)
        is_broken = any(self.broken_for(who, cells) for who in people)
        return not (is_broken or self.amending.broken_in_team(cells))

    def broken_for(self, who: str, cells: Cells) -> list[Violation]:
        """Of their own rules, which they may be told."""
        key = (who, self.amending.row_with(who, cells))
        if key not in self._broken:
            self._broken[key] = self.amending.broken_in_row(*key)
        return self._broken[key]

    def _fills(self, who: str, day: int, code: str) -> bool:
        duty = self.problem.duties_by_day[day].get(code)
        return duty is not None and can_work(code, self.problem.employees_by_id[who].places)

    def _place(self, who: str, day: int, code: str) -> str | None:
        """The same place, or else the same shift in their own skill if that place can be spared."""
        if self._fills(who, day, code):
            return code
        duty = self.problem.duties_by_day[day].get(code)
        demands, staffed = self.problem.demands_by_id, self.amending.staffed
        if duty is None or any(staffed[each] <= demands[each].wanted for each in duty.covers):
            return None
        own = self.problem.code_for(self.problem.employees_by_id[who], day, duty.shift)
        return own if self._fills(who, day, own) else None
