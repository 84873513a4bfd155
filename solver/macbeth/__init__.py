"""MACBETH (Bana e Costa and Vansnick, 1994): from differences in words to a scale in numbers.

Items are ranked best first. `rows` is the upper triangle of judgments: row i compares item i
with each later one, by a category from 0 (no difference) to 6 (extreme) or a (low, high) range.
"""

from solver.macbeth.judgments import (
    NOT_SURE,
    POSITIVE,
    Change,
    Contradiction,
    Judgment,
    Repair,
    Rows,
    read,
)

__all__ = [
    "NOT_SURE",
    "POSITIVE",
    "Change",
    "Contradiction",
    "Judgment",
    "Repair",
    "Rows",
    "macbeth_scale",
    "macbeth_weights",
]


def macbeth_scale(rows: Rows) -> list[float]:
    """The value of each item, best first, the last at 0. Raises `Contradiction` if none fits."""
    # Here, so that importing `solver` does not load HiGHS.
    from solver.macbeth.programme import Programme
    from solver.macbeth.repairs import repairs

    programme = Programme(*read(rows))
    if not programme.fits():
        raise Contradiction(repairs(programme))
    return programme.scale()


def macbeth_weights(rows: Rows) -> list[float]:
    """Of swings ranked with "all at their worst" last, which itself gets no weight.

    They add up to 1, or are all 0 if no swing is said to be worth anything.
    """
    swings = macbeth_scale(rows)[:-1]
    total = sum(swings)
    return [swing / total for swing in swings] if total else swings
