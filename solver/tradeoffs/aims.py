"""Scalarisations: each makes one figure of the wishes given up and the spread."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from solver.tradeoffs.measures import GRAIN

Figures = tuple[int, float]
"""Wishes given up, and spread."""

STEEP = 200
"""At an end of the front, a unit of one objective outweighs so many of the other."""


@dataclass(frozen=True)
class Aim:
    """Gasimov's conic scalarisation, Σ wₖ(fₖ − rₖ) + α Σ wₖ|fₖ − rₖ|, divided by 1 − α.

    That is the weighted sum, plus a `wall` of 2α / (1 − α) times whatever passes the reference
    point. Without a wall it is the plain weighted sum.
    """

    rate: float
    """The wishes that a spread of 1 is worth."""
    reference: Figures = (0, 0)
    wall: float = 0

    def __call__(self, wishes: Any, spread: Any) -> Any:
        """Of numbers, or of arrays."""
        more, wider = wishes - self.reference[0], self.rate * (spread - self.reference[1])
        return more + wider + self.wall * (more + abs(more) + wider + abs(wider)) / 2


def weighted_sums(front: Sequence[Figures]) -> list[Aim]:
    """For both ends, and for whatever lies below the line between two corners of the hull."""
    rates = [(b[0] - a[0]) / (a[1] - b[1]) for a, b in pairwise(hull(front))]
    return [Aim(rate) for rate in (STEEP, 1 / STEEP, *rates)]


def cones(front: Sequence[Figures]) -> list[Aim]:
    """One for each gap, with its tip just inside the gap's worst corner.

    Its walls are so steep that any point in the gap beats both neighbours, in a dent or not.
    """
    return [
        Aim(
            rate=(b[0] - a[0]) / (a[1] - b[1]),
            reference=(b[0] - 1, a[1] - GRAIN / 2 - 1e-3),
            wall=2 * max(b[0] - a[0], 2 * (a[1] - b[1]) / GRAIN),
        )
        for a, b in pairwise(front)
    ]


def hull(front: Sequence[Figures]) -> list[Figures]:
    """The points that some weighted sum makes least. The front is in the order of its wishes."""
    corners: list[Figures] = []
    for c in front:
        while len(corners) > 1:
            a, b = corners[-2:]
            if (b[0] - a[0]) * (c[1] - a[1]) >= (c[0] - a[0]) * (b[1] - a[1]) - 1e-9:
                break
            corners.pop()
        corners.append(c)
    return corners
