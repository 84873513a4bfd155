"""One topic's answers, and the scale that follows from them by MACBETH."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, pairwise
from typing import Any, Self

from solver.macbeth import NOT_SURE, POSITIVE, Contradiction, macbeth_scale

WEIGHTS = "weights"
"""The topic whose options are the subjects."""
NOTHING = ""
"""Among the weights, and always last: every subject at its worst."""

Pair = tuple[str, str]
"""The better option, then the worse."""
Size = tuple[int, int]
"""Of a difference: at least and at most, from 0 for none to 6 for extreme."""

NONE: Size = (0, 0)


@dataclass(frozen=True, kw_only=True)
class Answers:
    order: tuple[str, ...] = ()
    sizes: Mapping[Pair, Size] = field(default_factory=dict)
    is_skipped: bool = False
    values: Mapping[str, float] = field(default_factory=dict)
    """The last scale that the answers allowed."""
    is_contradictory: bool = False

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        sizes = {(better, worse): (low, high) for better, worse, low, high in stored["sizes"]}
        return cls(**{**stored, "order": tuple(stored["order"]), "sizes": sizes})

    def as_json(self) -> dict[str, Any]:
        sizes = [[*pair, *size] for pair, size in self.sizes.items()]
        return vars(self) | {"order": list(self.order), "sizes": sizes}

    @property
    def pairs(self) -> list[Pair]:
        return list(combinations(self.order, 2))

    def ranked(self, order: Sequence[str]) -> Self:
        """An answer stays if it is about neighbours, or about a stretch that has not changed.

        Any other was given about another list, and would only contradict the new one.
        """
        sizes = {
            pair: size
            for pair, size in self.sizes.items()
            if _stretch(order, pair) in (pair, _stretch(self.order, pair))
        }
        for better, worse in pairwise(order):
            if self.sizes.get((worse, better)) == NONE:
                sizes[better, worse] = NONE
        return replace(self, order=tuple(order), sizes=sizes)

    def among(self, options: Collection[str]) -> Self:
        return replace(
            self,
            order=tuple(code for code in self.order if code in options),
            sizes={pair: size for pair, size in self.sizes.items() if set(pair) <= set(options)},
            values={code: value for code, value in self.values.items() if code in options},
        )

    def rows(self, neighbours: Size = NOT_SURE) -> list[list[Size]]:
        """The upper triangle, with `neighbours` between those about which nothing is known."""
        unknown = (pair for pair in pairwise(self.order) if self._size(pair) == NOT_SURE)
        filled = dict.fromkeys(unknown, neighbours)
        return [
            [filled.get((better, worse)) or self._size((better, worse)) for worse in rest]
            for place, better in enumerate(self.order, 1)
            if (rest := self.order[place:])
        ]

    def scaled(self) -> Self:
        if len(self.order) < 2:
            return replace(self, values={}, is_contradictory=False)
        # The order itself says that neighbours differ, unless other answers leave no room for it.
        for neighbours in (POSITIVE, NOT_SURE):
            try:
                values = dict(zip(self.order, macbeth_scale(self.rows(neighbours)), strict=True))
            except Contradiction:
                continue
            return replace(self, values=values, is_contradictory=False)
        return replace(self, is_contradictory=True)

    def _size(self, pair: Pair) -> Size:
        return self.sizes.get(pair, NOT_SURE)


def _stretch(order: Sequence[str], pair: Pair) -> tuple[str, ...]:
    """From the better to the worse, and empty if they stand the other way round."""
    return tuple(order[order.index(pair[0]) : order.index(pair[1]) + 1])
