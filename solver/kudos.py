"""Kudos: who gave way, and so goes first next time. After van Hoof (2021), section 5.1."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from math import floor, isfinite, sqrt
from typing import Literal

from solver.method import Weighting
from solver.problem import MEAN_KUDOS

MOST_KUDOS = 100
STEEPNESS = 4
"""Balances differ by a few percent. In proportion alone, that would seldom decide who is moved."""
MOST_PRECEDENCE = 6
TIE_BREAK = 0.001
"""Past the cap too, whoever holds more goes first."""

Recalculation = Literal["best", "difference", "ratio", "bounded"]
Scaling = Literal["multiply", "add"]


@dataclass(frozen=True)
class Promise:
    """Kudos for a fall in value that someone chose. They stand in for what it would have earned."""

    kudos: float
    value_without: float
    value_with: float


@dataclass(frozen=True)
class Standing:
    """One person's balance, and what the period's roster is worth to them."""

    id: str
    kudos: Decimal
    value: float
    best: float
    """The most that the roster could have been worth to them."""
    frozen: bool = False
    shifts: float | None = None
    """The value of a roster of neutral shifts, each worth 1. Half of `best` unless it is given."""
    promise: Promise | None = None


@dataclass(frozen=True)
class Settlement:
    """`before` + `earned` + `levelling` = `after`, each to the cent."""

    id: str
    before: Decimal
    earned: Decimal
    levelling: Decimal
    """What brings the team back to its mean, and keeps the balance from 0 to 100."""
    after: Decimal

    @property
    def change(self) -> Decimal:
        return self.after - self.before


def weight(
    value: float, best: float, kudos: float | Decimal, weighting: Weighting = "root"
) -> float:
    """What a schedule counts for. The root makes each further loss weigh more than the last."""
    share = max(value, 0) / best if best > 0 else 1
    match weighting:
        case "sum":
            return value + float(kudos)
        case "product":
            return value * float(kudos)
        case "share":
            return share * float(kudos)
        case "square":
            return share**2 * float(kudos)
        case "root":
            return sqrt(share) * float(kudos)


def precedence(kudos: float, weighting: Weighting = "root") -> float:
    """How much a changed day of theirs weighs, against that of someone at the mean."""
    if weighting == "sum":
        return 1
    steep = ((kudos + 1) / (MEAN_KUDOS + 1)) ** STEEPNESS
    capped = min(max(steep, 1 / MOST_PRECEDENCE), MOST_PRECEDENCE)
    return capped * (1 + TIE_BREAK * (kudos - MEAN_KUDOS))


def settle(
    standings: Sequence[Standing],
    recalculation: Recalculation = "best",
    scaling: Scaling = "multiply",
) -> list[Settlement]:
    """A settlement for each standing, in their order, that leaves the team's mean at 50.

    Only where the frozen balances put that mean out of reach does it end as near as it can.
    """
    _require_sense(standings)
    before = {each.id: _cents(each.kudos) for each in standings}
    claims = {
        each.id: max(
            _claim(max(before[each.id], 0), each, recalculation)
            + _cents(made_good(each, recalculation)),
            0,
        )
        for each in standings
        if not each.frozen
    }
    held = sum(cents for who, cents in before.items() if who not in claims)
    levelled = _level(claims, _cents(MEAN_KUDOS) * len(standings) - held, scaling)
    return _settlements(before, before | claims, before | levelled)


def earned_between(
    standing: Standing, higher: float, lower: float, recalculation: Recalculation
) -> Decimal:
    """How much more the lower value earns than the higher."""
    cents = max(_cents(standing.kudos), 0)
    less, more = (_claim(cents, replace(standing, value=v), recalculation) for v in (higher, lower))
    return _kudos(more - less)


def made_good(standing: Standing, recalculation: Recalculation) -> Decimal:
    """What it takes to pay a promise exactly: nothing, unless things have changed since."""
    if (promise := standing.promise) is None:
        return Decimal()
    due = earned_between(standing, promise.value_without, promise.value_with, recalculation)
    return _kudos(_cents(promise.kudos)) - due


def award(
    balances: Mapping[str, Decimal], who: str, amount: Decimal, scaling: Scaling = "multiply"
) -> list[Settlement]:
    """Give one person kudos that the others pay, or take some that the others get.

    The team's total stays as it is, so they get less where a balance would pass 0 or 100.
    """
    before = {each: _cents(kudos) for each, kudos in balances.items()}
    others = {each: cents for each, cents in before.items() if each != who}
    total, ceiling = sum(before.values()), _cents(MOST_KUDOS)
    claim = before[who] + _cents(amount)
    theirs = max(min(claim, ceiling, total), 0, total - ceiling * len(others))
    levelled = _level(others, total - theirs, scaling) | {who: theirs}
    return _settlements(before, before | {who: claim}, levelled)


def _settlements(
    before: Mapping[str, int], claimed: Mapping[str, int], after: Mapping[str, int]
) -> list[Settlement]:
    return [
        Settlement(
            id=who,
            before=_kudos(before[who]),
            earned=_kudos(claimed[who] - before[who]),
            levelling=_kudos(after[who] - claimed[who]),
            after=_kudos(after[who]),
        )
        for who in before
    ]


def _require_sense(standings: Sequence[Standing]) -> None:
    seen = set()
    for each in standings:
        if each.id in seen:
            raise ValueError(f"{each.id!r} has more than one standing.")
        if not all(map(isfinite, (float(each.kudos), each.value, each.best))):
            raise ValueError(f"The standing of {each.id!r} has a figure that is not finite.")
        seen.add(each.id)


def _claim(cents: int, standing: Standing, recalculation: Recalculation) -> int:
    shifts = standing.best / 2 if standing.shifts is None else standing.shifts
    if recalculation == "difference":
        return cents + _cents(shifts - standing.value)
    if recalculation == "bounded" and standing.value < shifts:
        factor = 2 - Fraction(max(standing.value, 0)) / Fraction(shifts)
    else:
        # With the same floor as the value, or having nothing to lose would wipe out a balance.
        above = standing.best if recalculation == "best" else shifts
        factor = Fraction(max(1, above)) / Fraction(max(1, standing.value))
    # An empty balance grows as one of 1 would, or it could never come back.
    return max(round(cents + max(cents, _cents(1)) * (factor - 1)), 0)


def _level(claims: Mapping[str, int], pot: int, scaling: Scaling) -> dict[str, int]:
    """Share out the pot to the cent. What would pass a limit is made up by the others."""
    pot = min(max(pot, 0), _cents(MOST_KUDOS) * len(claims))
    shares = (_added if scaling == "add" else _multiplied)(claims, pot)
    cents = {who: floor(share) for who, share in shares.items()}
    by_remainder = sorted(shares, key=lambda who: (cents[who] - shares[who], who))
    for who in by_remainder[: pot - sum(cents.values())]:
        cents[who] += 1
    return cents


def _multiplied(claims: Mapping[str, int], pot: int) -> dict[str, Fraction]:
    claims = {who: max(cents, 0) for who, cents in claims.items()}
    shares: dict[str, Fraction] = {}
    left, claimed = Fraction(pot), sum(claims.values())
    for who in sorted(claims, key=claims.__getitem__, reverse=True):
        part = Fraction(claims[who], claimed) if claimed else Fraction(1, len(claims) - len(shares))
        shares[who] = min(left * part, Fraction(_cents(MOST_KUDOS)))
        left -= shares[who]
        claimed -= claims[who]
    return shares


def _added(claims: Mapping[str, int], pot: int) -> dict[str, Fraction]:
    ceiling = _cents(MOST_KUDOS)

    def total(added: int) -> int:
        return sum(min(max(cents + added, 0), ceiling) for cents in claims.values())

    # The total rises with what is added, in a straight line between these corners.
    corners = sorted({limit - cents for cents in claims.values() for limit in (0, ceiling)})
    above = bisect_left(corners, pot, key=total)
    added = Fraction(corners[0] if corners else 0)
    if above:
        low, high = corners[above - 1], corners[above]
        added = low + Fraction((pot - total(low)) * (high - low), total(high) - total(low))
    least, most = Fraction(0), Fraction(ceiling)
    return {who: min(max(cents + added, least), most) for who, cents in claims.items()}


def _cents(kudos: Decimal | float) -> int:
    return round(Fraction(kudos) * 100)


def _kudos(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)
