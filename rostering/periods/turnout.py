"""Who has proposed, and who has not yet."""

from dataclasses import dataclass

from accounts.models import Member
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
    proposed = set(period.proposals.values_list("member", flat=True))
    employees = list(period.employees())
    return Turnout(
        proposed=[member for member in employees if member.pk in proposed],
        waiting=[member for member in employees if member.pk not in proposed],
        begun=frozenset(period.sketches.values_list("member", flat=True)),
    )
