"""Kudos: who gave way, and so goes first next time. After van Hoof (2021), section 5.1."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import floor, isfinite, sqrt

from solver.problem import MEAN_KUDOS

MOST_KUDOS = 100


@dataclass(frozen=True)
class Standing:
    """One person's balance, and what the period's roster is worth to them."""

    id: str
    kudos: Decimal
    value: float
    best: float
    """The most that the roster could have been worth to them."""
    frozen: bool = False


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


def weight(value: float, best: float, kudos: float | Decimal) -> float:
    """What a schedule counts for. The root makes each further loss weigh more than the last."""
    share = max(value, 0) / best if best > 0 else 1
    return sqrt(share) * float(kudos)


def settle(standings: Sequence[Standing]) -> list[Settlement]:
    """A settlement for each standing, in their order, that leaves the team's mean at 50.

    Only where the frozen balances put that mean out of reach does it end as near as it can.
    """
    _require_sense(standings)
    before = {each.id: _cents(each.kudos) for each in standings}
    claims = {
        each.id: round(max(before[each.id], 0) * _factor(each))
        for each in standings
        if not each.frozen
    }
    held = sum(cents for who, cents in before.items() if who not in claims)
    pot = _cents(MEAN_KUDOS) * len(standings) - held
    levelled = _level(claims, min(max(pot, 0), _cents(MOST_KUDOS) * len(claims)))
    claimed, after = before | claims, before | levelled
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


def _factor(standing: Standing) -> Fraction:
    # `best` has the same floor as `value`, or having nothing to lose would wipe out a balance.
    return Fraction(max(1, standing.best)) / Fraction(max(1, standing.value))


def _level(claims: Mapping[str, int], pot: int) -> dict[str, int]:
    """Share the pot in proportion to the claims. What would pass the ceiling goes to the others."""
    ceiling = _cents(MOST_KUDOS)
    shares: dict[str, Fraction] = {}
    left, claimed = Fraction(pot), sum(claims.values())
    for who in sorted(claims, key=claims.__getitem__, reverse=True):
        part = Fraction(claims[who], claimed) if claimed else Fraction(1, len(claims) - len(shares))
        shares[who] = min(left * part, Fraction(ceiling))
        left -= shares[who]
        claimed -= claims[who]
    cents = {who: floor(share) for who, share in shares.items()}
    by_remainder = sorted(shares, key=lambda who: (cents[who] - shares[who], who))
    for who in by_remainder[: pot - sum(cents.values())]:
        cents[who] += 1
    return cents


def _cents(kudos: Decimal | float) -> int:
    return round(Fraction(kudos) * 100)


def _kudos(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)
