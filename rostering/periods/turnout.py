"""Who has proposed, and who has not yet. Without proposals: who has stated a preference."""

from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from accounts.models import Member
from preferences.models import Profile, Wish
from rostering.blocks.models import PaintedWeek
from rostering.periods.models import Period


@dataclass(frozen=True)
class Turnout:
    proposed: list[Member]
    waiting: list[Member]
    begun: frozenset[int]

    @property
    def total(self) -> int:
        return len(self.proposed) + len(self.waiting)


def turnout_of(period: Period) -> Turnout:
    employees = list(period.employees())
    if period.from_preferences:
        proposed = with_preferences(period, employees)
    else:
        proposed = set(period.proposals.values_list("member", flat=True))
    return Turnout(
        proposed=[member for member in employees if member.pk in proposed],
        waiting=[member for member in employees if member.pk not in proposed],
        begun=frozenset(period.sketches.values_list("member", flat=True)),
    )


def stated_by(period: Period, members: list[Member]) -> QuerySet[Any]:
    """Their preferences, in the form that this period goes by."""
    if period.in_blocks:
        return PaintedWeek.objects.filter(member__in=members, since__lte=period.starts_on)
    return Profile.objects.filter(member__in=members).exclude(scales={})


def with_preferences(period: Period, members: list[Member]) -> set[int]:
    """Those who have preferences, or a wish for one of the period's days."""
    profiles = stated_by(period, members)
    wishes = Wish.objects.filter(member__in=members, date__range=(period.starts_on, period.ends_on))
    return {*profiles.values_list("member", flat=True), *wishes.values_list("member", flat=True)}
