"""How far back someone's work is known, and the days on which they had no contract."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import cache

from accounts.models import Member
from rostering.periods.models import Period
from rostering.problems import history
from solver import Absence, Calendar
from solver.rules import Rule


def known_before(
    period: Period,
    member: Member,
    first_known: date,
    imported: Sequence[history.Span],
    rules: Sequence[Rule],
    reach: int,
) -> int:
    joined = min(contract.starts_on for contract in member.contracts.all())
    first_at_work = min([joined, *(first for first, _last in imported)])
    known = max(min((period.starts_on - max(first_known, first_at_work)).days, reach), 0)
    is_newcomer = first_known <= joined == first_at_work
    # A newcomer did no work here before. Only an average needs to be told so.
    if is_newcomer and any(rule.history_needed > known + 7 for rule in rules):
        return reach
    return known


def without_contract(
    member: Member, calendar: Calendar, days: range, imported: Sequence[history.Span]
) -> Iterator[Absence]:
    """An imported day was a day in the job, whatever contracts have been typed in."""
    stays_until = member.last_day or date.max
    spans = [
        (contract.starts_on, min(contract.ends_on or date.max, stays_until))
        for contract in member.contracts.all()
    ]
    lapsed = set(days)
    for first, last in spans:
        lapsed.difference_update(_days_between(first, last, calendar, days))
    for first, last in imported:
        outside = (day for day in _days_between(first, last, calendar, days) if day not in calendar)
        lapsed.difference_update(outside)
    return map(_no_contract, lapsed)


def _days_between(first: date, last: date, calendar: Calendar, days: range) -> range:
    return range(max(calendar.day_of(first), days.start), min(calendar.day_of(last) + 1, days.stop))


@cache
def _no_contract(day: int) -> Absence:
    """Shared, as a newcomer has a year of these."""
    return Absence(day=day, kind="no-contract")
