"""What a person's utility is worth to a roster made from scratch, given their kudos."""

from dataclasses import dataclass

import numpy as np

from solver.kudos import precedence, weight
from solver.liking import gains, losses, utility_of
from solver.method import Weighting
from solver.problem import MEAN_KUDOS, Employee
from solver.rowsearch import Menu
from solver.rowsearch.menu import Array

LEAST_UTILITY = 0.02
"""Below this the weighting goes on in a straight line: a root is endlessly steep at nothing."""
USUAL_UTILITY = 0.75


@dataclass(frozen=True)
class Worth:
    losses: Array
    top: float
    """The utility of a row without losses."""
    best: float
    """The value, in van Hoof's points, of a utility of 1."""
    kudos: float
    weighting: Weighting
    scale: float

    @classmethod
    def of(
        cls, menu: Menu, employee: Employee, weighting: Weighting, *, shifts: float, scale: float
    ) -> "Worth":
        """At the mean of kudos and `shifts`, a utility of 1 is worth about `scale`."""
        utility, lost = utility_of(menu, employee), losses(menu, employee)
        top = utility.base + (gains(menu, employee) + lost)[:, 0].sum()
        usual = cls(lost, top, 2 * shifts, MEAN_KUDOS, weighting, 1).slope(USUAL_UTILITY)
        kudos = MEAN_KUDOS * precedence(employee.kudos, weighting)
        return cls(lost, top, 2 * utility.shifts, kudos, weighting, scale / usual)

    def utility(self, row: Array) -> float:
        return self.top - float(self.losses[np.arange(len(row)), row].sum())

    def cost(self, row: Array) -> float:
        return self._weight(self.top) - self._weight(self.utility(row))

    def pull(self, row: Array) -> float:
        """The slope at this row. A square is flat at its foot, so there the line to the top."""
        utility = self.utility(row)
        return max(self.slope(utility), self.cost(row) / max(self.top - utility, 1e-6))

    def slope(self, utility: float) -> float:
        at = max(utility, LEAST_UTILITY)
        return (self._weight(at + 1e-6) - self._weight(at)) / 1e-6

    def _weight(self, utility: float) -> float:
        if utility < LEAST_UTILITY:
            return self._weight(LEAST_UTILITY) - self.slope(0) * (LEAST_UTILITY - utility)
        return self.scale * weight(self.best * utility, self.best, self.kudos, self.weighting)
