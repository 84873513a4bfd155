"""How the pull towards the wanted cover changes from one sweep to the next."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.random import Generator

from solver.engine.ward import Ward
from solver.rowsearch.menu import Array


@dataclass(frozen=True)
class Schedule:
    sweeps: int
    points: dict[float, float]
    """The pull, by the share of the sweeps that is done. In between it changes geometrically."""
    creep: float

    @classmethod
    def of(cls, ward: Ward, random: Generator, *, sweeps: int, is_cold: bool) -> Self:
        """A cold start has no prices to go by, so it begins with a pull that moves them fast."""
        gap, weakest = ward.cover.cheapest_gap, ward.fine * 2 ** random.uniform(-1, 1)
        points = {
            0: max(gap / 5, weakest) if is_cold else 3 * weakest,
            0.25: weakest,
            1: max(gap / 10, weakest),
        }
        if ward.by_preferences and not is_cold:
            # Utilities differ by fine shades, which only a long, weak pull sorts out.
            points = {0: 6 * weakest, 0.25: weakest / 10, 0.9: 2 * weakest, 1: points[1]}
        return cls(sweeps, points, creep=random.uniform(0.2, 0.5))

    def pulls(self) -> Array:
        done, pulls = list(self.points), np.log(list(self.points.values()))
        return np.exp(np.interp(np.linspace(0, 1, self.sweeps), done, pulls))
