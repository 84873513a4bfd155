"""Giving out an open shift. The caller holds the roster's lock."""

from collections.abc import Sequence
from hashlib import sha256

from accounts.access import Refused
from rostering.changes.actions import Alteration, amend
from rostering.changes.live import Live
from rostering.changes.models import Cause
from rostering.kudos.ledger import balances
from rostering.open_shifts.gaps import Gap, Key, gaps_of
from rostering.open_shifts.models import Claim
from rostering.open_shifts.rewards import pay_for
from rostering.open_shifts.telling import tell_claimant, tell_planners
from rostering.periods.models import Period
from solver import OFF
from solver.trading import Trading


def due_claims(period: Period, gaps: dict[Key, Gap]) -> dict[Key, list[Claim]]:
    """Those whose wait is over. While a roster is being revised, they wait for the new one."""
    due: dict[Key, list[Claim]] = {}
    for claim in period.claims.filter(status=Claim.Status.WAITING).select_related("member__team"):
        gap = gaps.get((claim.day, claim.code))
        if gap is None or (not period.is_reopened and (gap.is_urgent or claim.is_due)):
            due.setdefault((claim.day, claim.code), []).append(claim)
    return due


def settle_due_claims(period: Period) -> dict[Key, Gap]:
    """Returns the gaps that are left."""
    gaps = gaps_of(period)
    due = due_claims(period, gaps)
    for key, claims in due.items():
        if key in gaps:
            give_out(gaps[key], claims)
        for claim in claims:
            if key not in gaps:
                claim.status = Claim.Status.GONE
                claim.save()
            tell_claimant(claim)
    return gaps_of(period) if due else gaps


def give_out(gap: Gap, claims: Sequence[Claim]) -> None:
    """By kudos. Whoever it is no longer legal for is passed over."""
    held = balances(claim.member for claim in claims)
    queue = sorted(claims, key=lambda claim: (-held[claim.member_id], _lot(claim)))
    granted: list[Claim] = []
    while queue and len(granted) < gap.places:
        claim = queue.pop(0)
        claim.status = Claim.Status.GRANTED if _assign(claim, gap) else Claim.Status.UNFIT
        if claim.status == Claim.Status.GRANTED:
            granted.append(claim)
    if queue:
        trading = Trading(Live.of(gap.period).amending)
        for claim in queue:
            fits = claim.member.has_access and trading.can_add(str(claim.member_id), *gap.key)
            claim.status = Claim.Status.OUTRANKED if fits else Claim.Status.UNFIT
    is_contested = any(claim.status == Claim.Status.OUTRANKED for claim in queue)
    for claim in granted:
        claim.kudos = pay_for(claim, gap, is_contested=is_contested)
        if gap.is_marked:
            tell_planners(claim, gap)
    for claim in claims:
        claim.save()
    if len(granted) == gap.places:
        gap.period.openings.filter(day=gap.day, code=gap.code).delete()


def _assign(claim: Claim, gap: Gap) -> bool:
    member = claim.member
    if not member.has_access:
        return False
    alteration = Alteration(member_id=member.pk, date=gap.date, was=OFF, code=gap.code)
    try:
        (version,) = amend(alterations=[alteration], cause=Cause.OPEN_SHIFT, made_by=member)
    except Refused:
        return False
    claim.assignment = member.assignments.get(added_in=version)
    return True


def _lot(claim: Claim) -> bytes:
    """The same whoever asked first, and another for each shift."""
    return sha256(f"{claim.period_id}/{claim.day}/{claim.code}/{claim.member_id}".encode()).digest()
