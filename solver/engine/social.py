"""Social normalisation of a ward, with one roster of it as the typical outcome."""

import numpy as np

from solver.engine.ward import Rows, Ward
from solver.liking import utility_of
from solver.normalisation import social_multipliers
from solver.preferences import SUBJECTS
from solver.utility import Part

PARTS: tuple[Part, ...] = (*SUBJECTS, "wishes")


def multipliers(ward: Ward, typical: Rows) -> list[float]:
    rows = list(ward.roster(typical).values())
    utilities = [utility_of(ward.menu, each) for each in ward.problem.employees]
    partials = np.zeros((len(PARTS), len(rows), len(rows)))
    for person, utility in enumerate(utilities):
        for colleague, row in enumerate(rows):
            found = utility.partials(row)
            partials[:, person, colleague] = [found.get(part, 0) for part in PARTS]
    weights = np.array([[each.weights.get(part, 0) for part in PARTS] for each in utilities])
    return social_multipliers(partials, weights).tolist()
