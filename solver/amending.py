"""Small changes to a roster that is in force: what they would break, and what they do to cover."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from solver.checker import ABSENCE, check_row, check_team, musts
from solver.problem import Problem
from solver.rules import Violation
from solver.score import staffing
from solver.work import Roster, Row

Cells = Mapping[tuple[str, int], str]
"""New codes, by employee and day."""

# These have no degrees, so a cell that is written anew must keep them outright.
OUTRIGHT = (ABSENCE, "overlap", "skill", "unknown-shift")


class Amending:
    """Only what a change breaks anew, or makes worse, counts against it.

    Otherwise one overridden rule, or the hours lost to an illness, would freeze a person's row.
    Pins and locks bound the optimiser, and do not bind here.
    """

    def __init__(self, problem: Problem, roster: Roster) -> None:
        employees = (replace(each, pinned=(), locked={}) for each in problem.employees)
        self.problem, self.roster = replace(problem, employees=tuple(employees)), roster
        self._broken: dict[str, list[Violation]] = {}

    @cached_property
    def staffed(self) -> Counter[str]:
        return staffing(self.problem, self.roster)

    def row_with(self, who: str, cells: Cells) -> Row:
        return tuple(cells.get((who, day), code) for day, code in enumerate(self.roster[who]))

    def roster_with(self, cells: Cells) -> dict[str, Row]:
        return {**self.roster, **{who: self.row_with(who, cells) for who, _day in cells}}

    def broken_by(self, cells: Cells) -> list[Violation]:
        people = dict.fromkeys(who for who, _day in cells)
        rows = (self.broken_in_row(who, self.row_with(who, cells)) for who in people)
        return [*(each for row in rows for each in row), *self.broken_in_team(cells)]

    def broken_in_row(self, who: str, row: Row) -> list[Violation]:
        employee, was = self.problem.employees_by_id[who], self.roster[who]
        found = musts(check_row(self.problem, employee, row))
        if found and who not in self._broken:
            self._broken[who] = musts(check_row(self.problem, employee, was))
        changed = {day for day, code in enumerate(row) if code != was[day]}
        return [each for each in found if not _stood(each, self._broken[who], changed)]

    def broken_in_team(self, cells: Cells) -> list[Violation]:
        if not self.problem.team_rules:
            return []
        found = musts(check_team(self.problem, self.roster_with(cells)))
        # A team's rule can be broken on several shifts of one day, which only the words tell apart.
        before = {(each.rule, each.message): each.found for each in self._broken_in_team}
        return [
            each
            for each in found
            if each.found < before.get((each.rule, each.message), each.allowed)
        ]

    def added_shortage(self, cells: Cells) -> int:
        """How many more places would be open. Below 0, cover improves."""
        moved: Counter[str] = Counter()
        for (who, day), code in cells.items():
            duties = self.problem.duties_by_day[day]
            for each, step in ((self.roster[who][day], -1), (code, 1)):
                if each in duties:
                    moved.update(dict.fromkeys(duties[each].covers, step))
        lacking = {
            each: self.problem.demands_by_id[each].wanted - self.staffed[each] for each in moved
        }
        return sum(max(gap - moved[each], 0) - max(gap, 0) for each, gap in lacking.items())

    @cached_property
    def _broken_in_team(self) -> list[Violation]:
        return musts(check_team(self.problem, self.roster))


def _stood(violation: Violation, earlier: Sequence[Violation], changed: Collection[int]) -> bool:
    """Whether the row broke this rule there before, at least as badly."""
    days, excess = set(violation.days), violation.found - violation.allowed
    if violation.rule in OUTRIGHT and not days.isdisjoint(changed):
        return False
    return any(
        each.rule == violation.rule
        and excess * (each.found - each.allowed) >= 0
        and abs(excess) <= abs(each.found - each.allowed)
        and days <= {*each.days, *changed}
        and not (days and each.days and days.isdisjoint(each.days))
        for each in earlier
    )
