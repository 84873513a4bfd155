"""The moves by which one person can improve cover, those that suit them best first.

A move takes one shift on one day, or on a few days in a row. For the days off that this costs, it
gives up as many days in a row elsewhere, or none. It fills a gap, and never opens one.
"""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import combinations

from solver.amending import Amending
from solver.problem import Employee, Problem
from solver.rules import Violation
from solver.utility import Utility
from solver.work import OFF, Row, shift_of

LONGEST_BLOCK = 3

Edit = tuple[tuple[int, str], ...]
"""Days with their new codes, in order of day."""


def edit_of(cells: Mapping[int, str]) -> Edit:
    return tuple(sorted(cells.items()))


class Volunteer:
    """Someone who proposed, in the roster as it has been adjusted so far."""

    def __init__(self, problem: Problem, employee: Employee, *, first_day: int = 0) -> None:
        self.problem, self.employee = problem, employee
        self._amending = Amending(problem, problem.adjusted())
        self.row = self._amending.roster[employee.id]
        held = {*employee.pinned, *employee.locked, *(each.day for each in employee.absences)}
        self._days = set(range(max(first_day, 0), problem.days)) - held
        self._broken: dict[Edit, list[Violation]] = {}

    def best(self, count: int, *, day: int | None = None) -> list[Edit]:
        """Legal moves, to as many different gaps as can be. With `day`, to that day's gaps."""
        utility, gaps = Utility(self.problem, self.employee), self._gaps_by_candidate

        def rank(edit: Edit) -> tuple[float, bool, int, int, int]:
            worth = round(utility.of(self.row_with(edit)), 9)
            depth = max(map(self._lacking, gaps[edit]))
            return -worth, self.is_extra(edit), len(edit), -depth, edit[-1][0] - edit[0][0]

        demands = self.problem.demands_by_id
        wanted = (e for e in gaps if day is None or any(demands[g].day == day for g in gaps[e]))
        ranked = sorted(wanted, key=rank)
        found: list[Edit] = []
        for again in (False, True):
            for edit in ranked:
                if len(found) == count:
                    break
                is_new = all(set(gaps[edit]).isdisjoint(gaps[each]) for each in found)
                if (is_new or again) and edit not in found and self.allows(edit):
                    found.append(edit)
        return sorted(found, key=rank)

    def allows(self, edit: Edit) -> bool:
        """A block is allowed only where no part of it is, as more days would earn more kudos."""
        parts = (part for size in range(1, len(edit)) for part in combinations(edit, size))
        # That an extra shift would be legal is no reason against moving one.
        alike = (part for part in parts if self.is_extra(edit) or not self.is_extra(part))
        return self._is_legal(edit) and not any(map(self._is_legal, alike))

    def row_with(self, edit: Edit) -> Row:
        return self._amending.row_with(self.employee.id, self._cells(edit))

    def is_extra(self, edit: Edit) -> bool:
        return self.row_with(edit).count(OFF) < self.row.count(OFF)

    def gaps_filled(self, edit: Edit) -> list[str]:
        """The ids of the demands."""
        return [each for cell in edit for each in self._covers(*cell) if self._lacking(each) > 0]

    def leaves_a_gap(self, edit: Edit) -> bool:
        return not all(self._is_spare(day) for day, _code in edit)

    def added_shortage(self, edit: Edit) -> int:
        return self._amending.added_shortage(self._cells(edit))

    def broken_by(self, edit: Edit) -> list[Violation]:
        if edit not in self._broken:
            self._broken[edit] = self._amending.broken_by(self._cells(edit))
        return self._broken[edit]

    def _is_legal(self, edit: Edit) -> bool:
        if edit not in self._gaps_by_candidate:
            return False
        taken = tuple(cell for cell in edit if cell[1] != OFF)
        freed = tuple(cell for cell in edit if cell[1] == OFF)
        if freed and (self._is_past_mending(taken, freed) or self._is_past_mending(freed, taken)):
            return False
        return not self.broken_by(edit)

    def _is_past_mending(self, half: Edit, other: Edit) -> bool:
        """Whether one half breaks a rule far from the other. Many moves share a half's check."""
        near = {day + offset for day, _code in other for offset in range(-2, 3)}
        return any(each.days and near.isdisjoint(each.days) for each in self.broken_by(half))

    @cached_property
    def _gaps_by_candidate(self) -> dict[Edit, list[str]]:
        """Every move that improves cover, legal or not."""
        spare = set(filter(self._is_spare, self._days))
        candidates = {}
        for taken in self._blocks(spare):
            if gaps := self.gaps_filled(taken):
                candidates[taken] = gaps
                added = sum(self.row[day] == OFF for day, _code in taken)
                worked = {day for day in spare - dict(taken).keys() if self.row[day] != OFF}
                for first in sorted(worked) if added else ():
                    if worked.issuperset(days := range(first, first + added)):
                        candidates[edit_of(dict(taken) | dict.fromkeys(days, OFF))] = gaps
        return candidates

    def _blocks(self, spare: set[int]) -> Iterator[Edit]:
        for shift in dict.fromkeys(duty.shift for duty in self.problem.duties):
            codes = {day: code for day in spare if (code := self._code_to_take(day, shift))}
            for first in sorted(codes):
                for length in range(1, LONGEST_BLOCK + 1):
                    if first + length - 1 not in codes:
                        break
                    yield tuple((day, codes[day]) for day in range(first, first + length))

    def _code_to_take(self, day: int, shift: str) -> str:
        """In a skill that is short if there is one, and else in their own."""
        if shift_of(self.row[day]) == shift:
            return OFF
        skills = (*self.employee.skills, "", *self.employee.places)
        duties = self.problem.duties_by_day[day].values()
        able = (each for each in duties if each.shift == shift and each.skill in skills)
        codes = [each.code for each in sorted(able, key=lambda duty: skills.index(duty.skill))]
        return max(codes, key=lambda code: bool(self.gaps_filled(((day, code),))), default=OFF)

    def _is_spare(self, day: int) -> bool:
        return all(self._lacking(each) < 0 for each in self._covers(day, self.row[day]))

    def _covers(self, day: int, code: str) -> tuple[str, ...]:
        duty = self.problem.duties_by_day[day].get(code)
        return duty.covers if duty else ()

    def _lacking(self, demand: str) -> int:
        return self.problem.demands_by_id[demand].wanted - self._amending.staffed[demand]

    def _cells(self, edit: Edit) -> dict[tuple[str, int], str]:
        return {(self.employee.id, day): code for day, code in edit}
