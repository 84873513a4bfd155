"""One person who proposed, and what the checker says of rows that they might have had."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from solver.checker import check_row, musts, timeline_of
from solver.problem import Employee, Problem
from solver.rules import Rule, Succession, Total, Violation
from solver.work import Row, shift_of

Edits = Mapping[int, str]
"""A duty's code, or `OFF`, for some days."""


class Person:
    def __init__(self, problem: Problem, employee: Employee, proposal: Row, row: Row) -> None:
        self.problem = problem
        self.employee = employee
        self.proposal = proposal
        self.row = row
        self.changed = frozenset(employee.changed_days(row))
        self.chosen = {
            day: number
            for number, move in enumerate(employee.volunteered)
            if move.stands_in(row)
            for day in move.cells
        }
        """For each day that they changed themselves, in which of their moves."""
        self._rules = [rule for rule in employee.rules if rule.weight is None]
        # Pins and locks are reasons of their own, and no part of what the rules allow.
        self._unruled = replace(employee, skills=employee.places, rules=(), pinned=(), locked={})
        self._barred: dict[tuple[tuple[int, str], ...], bool] = {}

    @cached_property
    def broken_in_proposal(self) -> list[Violation]:
        return self.broken(self.proposal)

    @cached_property
    def broken_in_row(self) -> list[Violation]:
        return self.broken(self.row)

    def broken(self, row: Row) -> list[Violation]:
        return list(self._violations(row, self._rules))

    def would_break(self, edits: Edits) -> Iterator[Violation]:
        """What these edits to their row would break, beyond what is broken already."""
        shifts = {shift_of(code) for day in edits for code in (edits[day], self.row[day])}
        rules = [rule for rule in self._rules if _concerns(rule, shifts)]
        for violation in self._violations(edited(self.row, edits), rules):
            if is_worse(violation, than=self.broken_in_row):
                yield violation

    def is_barred(self, edits: Edits) -> bool:
        key = tuple(edits.items())
        if key not in self._barred:
            self._barred[key] = any(self.would_break(edits))
        return self._barred[key]

    def _violations(self, row: Row, rules: list[Rule]) -> Iterator[Violation]:
        """The checker's musts one at a time, since the first is often all that is asked for."""
        timeline = timeline_of(self.problem, self.employee, row)
        for rule in rules:
            yield from rule.violations(timeline)
        yield from musts(check_row(self.problem, self._unruled, row))


def edited(row: Row, edits: Edits) -> Row:
    cells = list(row)
    for day, code in edits.items():
        cells[day] = code
    return tuple(cells)


def is_alike(one: Violation, other: Violation) -> bool:
    """The same rule, broken on the same side and around the same days."""
    if one.rule != other.rule or one.allowed != other.allowed:
        return False
    return not (one.days and other.days) or not set(one.days).isdisjoint(other.days)


def is_worse(violation: Violation, *, than: list[Violation]) -> bool:
    excess = abs(violation.found - violation.allowed)
    return not any(
        is_alike(violation, other) and abs(other.found - other.allowed) >= excess for other in than
    )


def _concerns(rule: Rule, shifts: set[str]) -> bool:
    """False only where giving or taking these shifts cannot break the rule."""
    named = rule.shifts_named if isinstance(rule, Succession | Total) else ()
    return not named or not shifts.isdisjoint(named)
