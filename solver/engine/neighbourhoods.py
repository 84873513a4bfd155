"""Which part to work on next, and how: each kind gets time by what it has lately gained."""

from dataclasses import dataclass
from functools import partial
from math import sqrt
from typing import Literal

import numpy as np

from solver.engine import steps
from solver.engine.ward import Ward

FEWEST_DAYS = 5
TINY = 150
"""With no more cells, a search of everything is worth trying."""
GROWTH = 1.07
MEMORY = 0.9
FAVOUR = 2
"""The kind that does best gets so many times more time, on top of an equal share."""


@dataclass
class Neighbourhood:
    way: Literal["anneal", "dive", "prove"]
    shape: Literal["whole", "staff", "days", "both"]
    share: float
    """Of all cells. A dive's grows while it finds nothing, and shrinks if it runs out of nodes."""
    turns: int = 0
    charged: float = 0
    gained: float = 0
    spent: float = 1e-9

    def step(self) -> steps.Step:
        """Quick at first, when anything helps."""
        if self.way == "dive":
            return steps.dive
        if self.way == "prove":
            return partial(steps.prove, nodes=100 * 2 ** min(self.turns, 10))
        longest = 600 if self.shape == "whole" else 150
        return partial(steps.anneal, sweeps=min(int(60 * 1.3 ** min(self.turns, 20)), longest))

    def pick(self, ward: Ward, random: np.random.Generator) -> tuple[list[int], range]:
        """The staff, and the days that are free."""
        everyone, period = len(ward.movable), ward.problem.days
        share = min(self.share * (1 if self.shape == "whole" else random.uniform(0.8, 1.2)), 1)
        of_days = {"days": share, "both": sqrt(share)}.get(self.shape, 1)
        length = min(max(round(of_days * period), FEWEST_DAYS), period)
        count = min(max(round(share * everyone * period / length), 2), everyone)
        # Reaching past both ends gives the first and last days their share of turns.
        first = int(random.integers(-length // 3, period - length + length // 3 + 1))
        first = min(max(first, 0), period - length)
        return sorted(random.choice(ward.movable, count, replace=False)), range(
            first, first + length
        )


class Neighbourhoods:
    def __init__(self, ward: Ward) -> None:
        small = min(1 / 3, 300 / max(ward.cells, 1))
        self._all = [
            Neighbourhood("anneal", "whole", 1),
            Neighbourhood("anneal", "days", min(14 / ward.problem.days, 0.5)),
            Neighbourhood("anneal", "staff", 0.5),
            Neighbourhood("dive", "days", small),
            Neighbourhood("dive", "staff", small),
            Neighbourhood("dive", "both", small),
        ]
        if ward.cells <= TINY:
            self._all.insert(0, Neighbourhood("prove", "whole", 1))

    def next(self) -> Neighbourhood:
        chosen = min(self._all, key=lambda each: each.charged)
        chosen.charged += 1e-6  # so that two threads do not begin with the same kind
        return chosen

    def learn(self, kind: Neighbourhood, *, gain: float, spent: float, is_exhausted: bool) -> None:
        kind.turns += 1
        kind.gained, kind.spent = MEMORY * kind.gained + gain, MEMORY * kind.spent + spent
        if kind.way == "dive" and not gain:
            kind.share = min(kind.share * (GROWTH if is_exhausted else GROWTH**-2), 1)
        best = max(each.gained / each.spent for each in self._all)
        merit = kind.gained / kind.spent / best if best else 0
        kind.charged += spent / (1 + FAVOUR * merit)
