"""A team's open shifts, as one member sees them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal

from accounts.models import Member
from rostering.changes.live import Live
from rostering.display.shifts import shifts_by_code
from rostering.open_shifts.actions import objection_to
from rostering.open_shifts.gaps import Gap, duty_in_words, gaps_of, periods_in_force
from rostering.open_shifts.models import Claim
from rostering.open_shifts.rewards import days_given_up
from rostering.open_shifts.telling import outcome
from rostering.shifts.models import ShiftType
from rostering.shifts.names import names_of
from solver.trading import Trading
from solver.work import shift_of

EARLIER = 10


@dataclass(frozen=True, kw_only=True)
class Listed:
    gap: Gap
    can_take: bool
    objection: str
    """Only where they are off that day and have the skill."""
    has_asked: bool
    closes_at: datetime | None
    """If anyone has asked."""
    claimants: list[Member]
    """For planners only."""


def open_to(member: Member) -> Iterator[Listed]:
    who, given_up = str(member.pk), days_given_up(member)
    for period in periods_in_force(member.team):
        gaps, waiting = gaps_of(period), defaultdict(list)
        for claim in period.claims.filter(status=Claim.Status.WAITING).select_related("member"):
            waiting[claim.day, claim.code].append(claim)
        trading = Trading(Live.of(period).amending) if gaps and member.is_employee else None
        for key, gap in gaps.items():
            is_free = trading is not None and trading.is_free_for(who, *key)
            objection = objection_to(gap, trading, who) if trading and is_free else ""
            claimants = [claim.member for claim in waiting[key]]
            yield Listed(
                gap=replace(gap, reward=Decimal(0)) if gap.date in given_up else gap,
                can_take=is_free and not objection,
                objection=objection,
                has_asked=member in claimants,
                closes_at=waiting[key][0].closes_at if claimants else None,
                claimants=claimants if member.may_plan else [],
            )


def outcomes_of(member: Member) -> list[tuple[ShiftType | None, str, str]]:
    """Of their latest claims: the shift, its name and day, and how it ended."""
    ended = member.claims.exclude(status__in=(Claim.Status.WAITING, Claim.Status.WITHDRAWN))
    shifts, names = shifts_by_code(member.team), names_of(member.team)
    return [
        (
            shifts.get(shift_of(each.code)),
            duty_in_words(names.duty(each.code), each.period.calendar.date_of(each.day)),
            outcome(each),
        )
        for each in ended.select_related("period__team").order_by("-pk")[:EARLIER]
    ]
