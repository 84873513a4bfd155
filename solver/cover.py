"""How far each demand is from being met, and each condition of the team's rules."""

from collections import defaultdict

import numpy as np

from solver.problem import Employee
from solver.rowsearch.menu import Array, Menu
from solver.rules.team import Condition

MUST = 200
"""What a must of the team costs, in the dearest gaps. A person can be moved often to keep it."""


class Cover:
    """Arrays by need: the demands, then `nothing`, which pads lists, then the conditions."""

    def __init__(self, menu: Menu) -> None:
        problem = menu.problem
        demands = problem.demands
        self.menu = menu
        self.nothing = len(demands)
        gap_costs = [demand.under_cost for demand in demands]
        # The yardstick for a burden, which must never outweigh a gap.
        self.cheapest_gap = min(filter(None, gap_costs), default=1.0)
        must = MUST * max([*gap_costs, self.cheapest_gap])
        conditions = [
            (rule, each) for rule in problem.team_rules for each in rule.conditions(problem)
        ]
        weights = [must if rule.weight is None else rule.weight for rule, _ in conditions]
        self.wanted = np.array([*(d.wanted for d in demands), 0, *(c.least for _, c in conditions)])
        self.gaps = self.wanted.copy()
        self.under_costs = np.array([*gap_costs, 0, *weights], float)
        self.over_costs = np.zeros(len(self.gaps))
        self.over_costs[: self.nothing] = [demand.over_cost for demand in demands]
        self.is_must = np.zeros(len(self.gaps), bool)
        self.is_must[self.nothing + 1 :] = [rule.weight is None for rule, _ in conditions]
        self._covers = self._with_conditions([each for _, each in conditions])

    def covers(self, employee: Employee) -> Array:
        """By day and option, the needs that this person would meet. All have the same shape."""
        return self._covers[employee.id]

    def needs_met(self, employee: Employee, row: Array) -> Array:
        return self.covers(employee)[np.arange(len(row)), row]

    def add(self, employee: Employee, row: Array, people: int = 1) -> None:
        np.subtract.at(self.gaps, self.needs_met(employee, row), people)
        self.gaps[self.nothing] = 0

    def remove(self, employee: Employee, row: Array) -> None:
        self.add(employee, row, -1)

    def prices(self, employee: Employee, *, musts: bool = False) -> Array:
        """What this person would add to the cost in each cell. Filling a gap is negative."""
        # Of two gaps the deeper goes first, since fewer ways are left to close it.
        relief = self.under_costs * (1 + 0.1 * (1 - 1 / self.gaps.clip(1)))
        if not musts:
            relief[self.is_must] = 0
        return np.where(self.gaps > 0, -relief, self.over_costs)[self.covers(employee)].sum(axis=2)

    @property
    def short(self) -> int:
        return int(self.gaps[: self.nothing].clip(0).sum())

    @property
    def broken_musts(self) -> int:
        return int(self.gaps[self.is_must].clip(0).sum())

    @property
    def is_met(self) -> bool:
        return not (self.gaps > 0).any()

    @property
    def cost(self) -> float:
        under = (self.under_costs * ~self.is_must) @ self.gaps.clip(0)
        return float(under + self.over_costs @ (-self.gaps).clip(0))

    def _with_conditions(self, conditions: list[Condition]) -> dict[str, Array]:
        menu = self.menu
        met: dict[str, dict[tuple[int, int], list[int]]] = defaultdict(lambda: defaultdict(list))
        for need, condition in enumerate(conditions, self.nothing + 1):
            on_shift = menu.among((condition.shift,))
            for people, options in ((condition.on, on_shift), (condition.off, ~on_shift)):
                for who in people:
                    for option in np.flatnonzero(options).tolist():
                        met[who][condition.day, option].append(need)
        extra = max((len(needs) for cells in met.values() for needs in cells.values()), default=0)
        plain = np.pad(menu.covers, ((0, 0), (0, 0), (0, extra)), constant_values=self.nothing)
        covers = {employee.id: plain for employee in menu.problem.employees}
        for who, cells in met.items():
            covers[who] = plain.copy()
            for cell, needs in cells.items():
                covers[who][cell][-len(needs) :] = needs
        return covers
