"""Whether a changed row is legal, and if not, which further changes could make it so."""

from collections.abc import Iterable
from dataclasses import replace

from solver.amending import Amending
from solver.problem import Employee
from solver.repair.moves import Move, Moves
from solver.rules import Rest, Rule, Run, StandIn, Succession, Total, Violation, Weekends
from solver.work import OFF, Row

NEAR = 28


class Mending:
    """The checker decides. The few rules that most tries fail on are put to it first."""

    def __init__(self, amending: Amending, moves: Moves) -> None:
        problem = amending.problem
        self._amending, self._moves = amending, moves
        nearby = replace(problem, employees=tuple(map(_with_usual_rules, problem.employees)))
        self._usual = Amending(nearby, amending.roster)
        self._known: dict[tuple[str, Row], list[Move] | None] = {}
        self.checks = 0

    def mends(self, who: str, row: Row) -> list[Move] | None:
        """None for a legal row. Any legal row with these changes also has one of those moves."""
        if (who, row) not in self._known:
            ways = [sorted(self._against(each, who, row)) for each in self.broken(who, row)]
            self._known[who, row] = min(ways, key=len) if ways else None
        return self._known[who, row]

    def broken(self, who: str, row: Row) -> list[Violation]:
        self.checks += 1
        if found := self._usual.broken_in_row(who, row):
            return found
        self.checks += 5
        return self._amending.broken_in_row(who, row)

    def rule_of(self, violation: Violation) -> Rule | None:
        rules = self._amending.problem.employees_by_id[violation.employee].rules
        named = [rule for rule in rules if (rule.id or rule.kind) == violation.rule]
        return named[0] if len(named) == 1 else None

    def _against(self, violation: Violation, who: str, row: Row) -> list[Move]:
        problem, was, rule = (
            self._amending.problem,
            self._amending.roster[who],
            self.rule_of(violation),
        )
        days: Iterable[int] = violation.days or range(problem.days)
        if violation.days and not isinstance(rule, Total | Weekends):
            margin = violation.unfinished
            days = range(min(violation.days) - margin, max(violation.days) + margin + 1)
        free = (day for day in days if day in problem.calendar and row[day] == was[day])
        moves = [move for day in free for move in self._moves.on(who, day)]
        if isinstance(rule, Run | Weekends):
            return [move for move in moves if OFF in (move.code, row[move.day])]
        if isinstance(rule, Total):
            excess = violation.found - violation.allowed
            return [move for move in moves if self._added(rule, move, row) * excess < 0]
        return moves

    def _added(self, rule: Total, move: Move, row: Row) -> int:
        problem = self._amending.problem
        duties = problem.duties_by_day[move.day]
        before, after = (
            rule.amount(duties[code], problem.calendar) if code in duties else 0
            for code in (row[move.day], move.code)
        )
        return after - before


def _with_usual_rules(employee: Employee) -> Employee:
    rules = tuple(
        rule
        for rule in employee.rules
        if rule.weight is None and rule.reach <= NEAR
        if isinstance(rule, Rest | Run | Succession | Weekends)
        or (isinstance(rule, Total) and rule.window.per == "period")
    )
    reach = max([2, *(rule.reach for rule in rules)])
    return replace(
        employee,
        rules=(*rules, *(rule for rule in employee.rules if isinstance(rule, StandIn))),
        fixed=tuple(duty for duty in employee.fixed if duty.day >= -reach),
        absences=tuple(each for each in employee.absences if each.day >= -reach),
        known_before=min(employee.known_before, reach),
    )
