"""A year as arrays, for the optimisers. Workers are rows, in the problem's order."""

import numpy as np
from numpy.typing import NDArray

from solver.year.problem import Year

Floats = NDArray[np.float64]


class Tables:
    def __init__(self, year: Year) -> None:
        workers, limits = year.workers, list(year.limits.values())
        self.year, self.skills = year, list(year.needs)
        self.demand = np.array(list(year.needs.values()), float)
        self.usual = np.array([each.usual for each in limits], float)
        self.least = np.array([each.least for each in limits], float)
        self.most = np.array([each.most for each in limits], float)
        self.room = self.most - self.least
        self.year_most = np.array([each.parts[0].most for each in limits], float)
        self.fixed = np.array([each.fixed_cost for each in workers], float)
        self.rate = np.array([0 if each.is_annualised else each.hourly_cost for each in workers])
        self.optional = np.array([each.optional for each in workers])
        self.least_share = np.array([each.least_share for each in workers], float)
        self.everyone = np.ones(len(workers))
        self.able = np.array([[each.can_do(skill) for skill in self.skills] for each in workers])

        # People with the same skills can swap work hour for hour, so a group's total is enough.
        self.groups = list(dict.fromkeys(each.skills for each in workers))
        self.group = np.array([self.groups.index(each.skills) for each in workers])
        first = [self.group.tolist().index(group) for group in range(len(self.groups))]
        self.task_group, self.task_skill = np.nonzero(self.able[first])
        """Each pair of a group and a skill that it can work in."""

        # The bounds of a part are on the hours above the weekly least.
        parts = [(row, part) for row, each in enumerate(limits) for part in each.parts]
        self.part_owner = np.array([row for row, _part in parts])
        self.part_weeks = np.zeros((len(parts), year.weeks), bool)
        for index, (_row, part) in enumerate(parts):
            self.part_weeks[index, part.first : part.last + 1] = True
        floor = (self.least[self.part_owner] * self.part_weeks).sum(1)
        self.part_least = np.array([part.least for _row, part in parts]) - floor
        self.part_most = np.array([part.most for _row, part in parts]) - floor

    def by_group(self, hours: Floats) -> Floats:
        sums = np.zeros((len(self.groups), self.year.weeks))
        np.add.at(sums, self.group, hours)
        return sums
