"""The least repair, by an integer program that shares nothing with `solver.repair`.

It has a binary for each person, day and duty, and begins with the rules that are plainly linear.
The checker then judges each optimum, and whatever it refuses is cut off. No cut removes a legal
row, so the first optimum that the checker passes is the true one.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import product

import highspy
import numpy as np

from solver import OFF, Duty, Employee, Problem, Roster, Row, check_row, musts
from solver.rules import NightSeries, Rest, RestAfterNights, Run, Total, Violation, Weekends
from solver.rules.weekends import weekends_within
from solver.score import staffing
from solver.work import shift_of

OPEN_PLACE = 100
Terms = dict[int, float]
Sum = tuple[Terms, float, float]


def least_repair(
    problem: Problem, roster: Roster, *, absent: str, shifts: Mapping[int, str], now: int
) -> dict[str, Row]:
    """The most of the `shifts` covered, and no other place opened, in the fewest changed days.

    All rows but the absent person's must be legal, and the team must have no rules of its own.
    """
    model = _Model(problem, roster, absent, now)
    model.cover(
        {each for d, code in shifts.items() for each in problem.duties_by_day[d][code].covers}
    )
    while True:
        rows = model.solve()
        broken = [
            (employee, found)
            for employee in model.people
            if rows[employee.id] != roster[employee.id]
            for found in musts(check_row(problem, employee, rows[employee.id]))
        ]
        if not broken:
            return rows
        for employee, found in broken:
            model.cut_off(employee, rows[employee.id], found)


class _Model:
    def __init__(self, problem: Problem, roster: Roster, absent: str, now: int) -> None:
        self.problem, self.roster = problem, roster
        self.people = [each for each in problem.employees if each.id != absent]
        self.absent = absent
        self.highs = highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("mip_rel_gap", 0)
        self.highs.setOptionValue("mip_abs_gap", 0.99)
        self.cells = {
            (each.id, day): {code: self._binary(code != roster[each.id][day]) for code in codes}
            for each in self.people
            for day in range(problem.days)
            for codes in [self._codes(each, day, now)]
        }
        self._add((dict.fromkeys(codes.values(), 1.0), 1, 1) for codes in self.cells.values())

    def cover(self, opened: set[str]) -> None:
        staffed, terms = staffing(self.problem, self.roster), defaultdict[str, Terms](dict)
        theirs = staffing(self.problem, {self.absent: self.roster[self.absent]})
        for (_who, day), codes in self.cells.items():
            for code in codes.keys() - {OFF}:
                for covered in self.problem.duties_by_day[day][code].covers:
                    terms[covered][codes[code]] = 1
        for demand in self.problem.demands:
            least = min(demand.wanted, staffed[demand.id] + (demand.id in opened))
            if least > staffed[demand.id]:
                terms[demand.id][self._binary(OPEN_PLACE)] = 1
            self._add([(terms[demand.id], least - theirs[demand.id], np.inf)])
        for employee in self.people:
            self._add(self._linear_rules(employee))

    def solve(self) -> dict[str, Row]:
        """The relaxation first: where that is whole, it is the optimum."""
        for is_relaxed in (True, False):
            self.highs.setOptionValue("solve_relaxation", is_relaxed)
            self.highs.run()
            if self.highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                raise RuntimeError(f"The exact model ended as {self.highs.getModelStatus()}.")
            values = np.array(self.highs.getSolution().col_value)
            if np.abs(values - values.round()).max() < 1e-6:
                break
        chosen = {
            cell: max(codes, key=lambda code: values[codes[code]])
            for cell, codes in self.cells.items()
        }
        days = range(self.problem.days)
        return {**self.roster, **{e.id: tuple(chosen[e.id, d] for d in days) for e in self.people}}

    def cut_off(self, employee: Employee, row: Row, found: Violation) -> None:
        """Some rules stay broken while the shifts on their days stay. Others bar this row."""
        rule = next((each for each in employee.rules if each.id == found.rule), None)
        days: Iterable[int] = range(self.problem.days)
        if isinstance(rule, RestAfterNights | NightSeries):
            days = range(min(found.days), max(found.days) + 1)
        elif isinstance(rule, Rest) and not (rule.shortened and rule.shortened.made_up):
            days = found.days
        inside = [day for day in days if day in self.problem.calendar]
        terms = {n: 1.0 for day in inside for n in self._on(employee, day, [shift_of(row[day])])}
        self._add([(terms, -np.inf, len(inside) - 1)])

    def _codes(self, employee: Employee, day: int, now: int) -> list[str]:
        was, duties = self.roster[employee.id][day], self.problem.duties_by_day[day]
        if was and duties[was].start <= now:
            return [was]
        minute = self.problem.calendar.minute
        away = [(minute(each.day), minute(each.day + 1)) for each in employee.absences]
        return [OFF] + [
            code
            for code, duty in duties.items()
            if duty.start > now and duty.skill in ("", *employee.places)
            if not any(duty.start < until and since < duty.end for since, until in away)
        ]

    def _linear_rules(self, employee: Employee) -> Iterator[Sum]:
        problem, calendar = self.problem, self.problem.calendar
        before = {duty.day for duty in employee.fixed}
        rules = [rule for rule in employee.rules if rule.weight is None]
        rests = [rule.shortest for rule in rules if isinstance(rule, Rest) and not rule.after]
        yield from self._successions(employee, max([0, *rests]))
        for rule in rules:
            if isinstance(rule, Total) and rule.window.per == "period":
                ((_first, _last, given),) = rule.sums(employee.fixed, employee.absences, calendar)
                amounts = {
                    number: float(rule.amount(duty, calendar))
                    for day in range(problem.days)
                    for number, duty in self._duties(employee, day)
                }
                yield amounts, (rule.least or 0) - given, (rule.most or np.inf) - given
            elif isinstance(rule, Run) and rule.of == "work" and rule.most:
                for first in range(-rule.most, problem.days - rule.most):
                    days = range(first, first + rule.most + 1)
                    if all(day in before for day in days if day < 0):
                        off = {n: 1.0 for d in days if d >= 0 for n in self._on(employee, d, [OFF])}
                        yield off, 1, np.inf
            elif isinstance(rule, Weekends):
                weekends = weekends_within(calendar, 0, problem.days - 1)
                worked = {weekend: self._binary(0) for weekend in weekends}
                for weekend, day in ((each, day) for each in weekends for day in each):
                    either = [worked[weekend], *self._on(employee, day, [OFF])]
                    yield dict.fromkeys(either, 1.0), 1, np.inf
                for first, last in rule.window.spans(calendar):
                    within = weekends_within(calendar, first, last)
                    earlier = sum(not before.isdisjoint(w) for w in within if w[-1] < 0)
                    terms = {worked[each]: 1.0 for each in within if each in worked}
                    yield terms, 0, max(rule.most - earlier, 0)

    def _successions(self, employee: Employee, rest: int) -> Iterator[Sum]:
        for day in range(self.problem.days - 1):
            clashes: dict[int, set[int]] = defaultdict(set)
            pairs = product(self._duties(employee, day), self._duties(employee, day + 1))
            for (one, first), (other, second) in pairs:
                if second.start - first.end < rest:
                    clashes[first.end] |= {one, other}
            yield from ((dict.fromkeys(each, 1.0), 0, 1) for each in clashes.values())

    def _duties(self, employee: Employee, day: int) -> list[tuple[int, Duty]]:
        codes, duties = self.cells[employee.id, day], self.problem.duties_by_day[day]
        return [(number, duties[code]) for code, number in codes.items() if code != OFF]

    def _on(self, employee: Employee, day: int, shifts: list[str]) -> list[int]:
        return [n for code, n in self.cells[employee.id, day].items() if shift_of(code) in shifts]

    def _binary(self, cost: float) -> int:
        number: int = self.highs.getNumCol()
        self.highs.addCol(float(cost), 0, 1, 0, [], [])
        self.highs.changeColIntegrality(number, highspy.HighsVarType.kInteger)
        return number

    def _add(self, sums: Iterable[Sum]) -> None:
        for terms, least, most in sums:
            self.highs.addRow(least, most, len(terms), list(terms), list(terms.values()))
