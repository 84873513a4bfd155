"""Judgments as they are given, and the changes that mend a contradiction among them."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

EXTREME = 6

Judgment = int | Sequence[int]
Rows = Sequence[Sequence[Judgment]]
Range = tuple[int, int]
Pair = tuple[int, int]
"""The better item and the worse one, counted from 0."""

NOT_SURE: Range = (0, EXTREME)
"""Also for a pair that was not asked: the ranking alone holds."""
POSITIVE: Range = (1, EXTREME)


@dataclass(frozen=True)
class Change:
    better: int
    worse: int
    was: Range
    now: int

    @property
    def steps(self) -> int:
        low, high = self.was
        return max(low - self.now, self.now - high)

    def __str__(self) -> str:
        return f"items {self.better + 1} and {self.worse + 1} to {self.now}"


Repair = tuple[Change, ...]


class Contradiction(ValueError):
    """No scale fits the judgments. Any one of `repairs` mends that; the nearest is first."""

    def __init__(self, repairs: tuple[Repair, ...]) -> None:
        super().__init__(repairs)
        self.repairs = repairs

    def __str__(self) -> str:
        changes = ", and between ".join(map(str, self.repairs[0]))
        return f"The judgments contradict each other. Change the difference between {changes}."


def read(rows: Rows) -> tuple[int, dict[Pair, Range]]:
    """The number of items, and the judgments that say more than the ranking does."""
    if not isinstance(rows, list | tuple):
        raise ValueError(f"The judgments must be a list of rows, not {rows!r}.")
    if rows and rows[-1] in ([], ()):  # the last item's row, which is empty, may be given
        rows = rows[:-1]
    items = len(rows) + 1
    ranges = {}
    for better, row in enumerate(rows):
        later = range(better + 1, items)
        if not isinstance(row, list | tuple) or len(row) != len(later):
            raise ValueError(
                f"Row {better + 1} must list one judgment for each later item"
                f" ({len(later)} of {items}), but is {row!r}."
            )
        for worse, judgment in zip(later, row, strict=True):
            ranges[better, worse] = _range(judgment, better, worse)
    return items, {pair: said for pair, said in ranges.items() if said != NOT_SURE}


def _range(judgment: object, better: int, worse: int) -> Range:
    ends = judgment if isinstance(judgment, list | tuple) else (judgment, judgment)
    whole = [int(end) for end in ends if isinstance(end, Integral) and not isinstance(end, bool)]
    if len(ends) == len(whole) == 2 and 0 <= whole[0] <= whole[1] <= EXTREME:
        return whole[0], whole[1]
    raise ValueError(
        f"The judgment between items {better + 1} and {worse + 1} is {judgment!r}. It must be a"
        f" whole number from 0 to {EXTREME}, or a (low, high) pair of them with the lower first."
    )
