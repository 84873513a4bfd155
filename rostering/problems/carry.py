"""Hours over or under contract, carried from the published periods into the next."""

from collections.abc import Sequence

from django.db.models import Sum, prefetch_related_objects

from accounts.models import Member
from rostering.periods.models import Period
from rostering.problems.absences import days_away
from rostering.problems.contracts import RulesOf, Terms
from rostering.problems.places import places_of
from rostering.publishing.models import HoursEntry, Version
from rostering.rules.layers import rules_by_contract


def carried_into(
    period: Period, members: Sequence[Member], rules_of: RulesOf | None = None
) -> dict[int, int]:
    """By member, the minutes by which this period asks less, or more if negative."""
    balances = _balances(period, members)
    if not balances:
        return {}
    prefetch_related_objects(members, "contracts")
    rules_of = rules_of or rules_by_contract(period.team)
    away = days_away(places_of(members), period.starts_on, period.ends_on)
    return {
        member.pk: Terms(member, period).carry(balances[member.pk], away[member.pk], rules_of)
        for member in members
        if balances.get(member.pk)
    }


def balance_after(version: Version, member: Member) -> int:
    """The minutes over contract once this version was out, or under it if negative."""
    entries = member.hours_entries.filter(version__lte=version.pk)
    return (entries.aggregate(sum=Sum("minutes"))["sum"] or 0) + _returned(member, version.pk)


def _returned(member: Member, version_id: int) -> int:
    """What year plans left over, that were withdrawn before any later version came out."""
    plans = member.planned_hours.all()
    return sum(each.returned for each in plans if each.returned_after <= version_id)


def _balances(period: Period, members: Sequence[Member]) -> dict[int, int]:
    """None, unless it is next after the last published period, or was when it was published."""
    versions = Version.objects.filter(period__team=period.team_id).order_by("pk")
    before = {}
    for version, starts_on in versions.values_list("pk", "period__starts_on"):
        if starts_on == period.starts_on:
            break
        before[version] = starts_on
    if not before:
        return {}
    later = Period.objects.filter(team=period.team_id, starts_on__gt=max(before.values()))
    if later.values_list("pk", flat=True).first() != period.pk:
        return {}
    entries = HoursEntry.objects.filter(member__in=members, version__lte=max(before))
    entered = dict(entries.values_list("member").annotate(Sum("minutes")))
    prefetch_related_objects(members, "planned_hours")
    return {each.pk: entered.get(each.pk, 0) + _returned(each, max(before)) for each in members}
