"""How good a roster is, worked out without any solver."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from solver.checker import check, musts
from solver.problem import Employee, Problem
from solver.rules import Violation
from solver.work import Roster, Row, shift_of


@dataclass(frozen=True, kw_only=True)
class Cost:
    under: float
    over: float
    wishes: float
    shoulds: float

    @property
    def total(self) -> float:
        return self.under + self.over + self.wishes + self.shoulds


@dataclass(frozen=True, kw_only=True)
class Score:
    cost: Cost
    staffed: Mapping[str, int]
    """People on each demand, by its id."""
    short: int
    over: int
    kept: Mapping[str, float]
    """For each employee who proposed: unchanged days, days off included, over all days."""
    changed_days: int
    violations: tuple[Violation, ...]

    @property
    def legal(self) -> bool:
        return not musts(self.violations)

    @property
    def avoidable_short(self) -> int:
        """The shortage less the part for which there are too few shifts worked in all."""
        return min(self.short, self.over)

    @property
    def mean_kept(self) -> float | None:
        return sum(self.kept.values()) / len(self.kept) if self.kept else None

    @property
    def least_kept(self) -> float | None:
        return min(self.kept.values(), default=None)


def evaluate(problem: Problem, roster: Roster, violations: list[Violation] | None = None) -> Score:
    """Give the `violations` if the checker has found them already."""
    counts = staffing(problem, roster)
    gaps = [(demand, demand.wanted - counts[demand.id]) for demand in problem.demands]
    violations = check(problem, roster) if violations is None else violations
    changed = {
        employee.id: len(employee.changed_days(roster[employee.id]))
        for employee in problem.employees
        if employee.proposal is not None
    }
    return Score(
        cost=Cost(
            under=sum(demand.under_cost * max(gap, 0) for demand, gap in gaps),
            over=sum(demand.over_cost * max(-gap, 0) for demand, gap in gaps),
            wishes=sum(wish_cost(each, roster[each.id]) for each in problem.employees),
            shoulds=sum(violation.cost or 0 for violation in violations),
        ),
        staffed={demand.id: counts[demand.id] for demand in problem.demands},
        short=sum(max(gap, 0) for _, gap in gaps),
        over=sum(max(-gap, 0) for _, gap in gaps),
        kept={who: 1 - count / problem.days for who, count in changed.items()},
        changed_days=sum(changed.values()),
        violations=tuple(violations),
    )


def staffing(problem: Problem, roster: Roster) -> Counter[str]:
    """People on each demand, by its id."""
    return Counter(
        demand
        for row in roster.values()
        for duties, code in zip(problem.duties_by_day, row, strict=True)
        if code in duties
        for demand in duties[code].covers
    )


def wish_cost(employee: Employee, row: Row) -> float:
    return sum(
        wish.weight
        for wish in employee.wishes
        if (shift_of(row[wish.day]) == wish.shift) != wish.wanted
    )
