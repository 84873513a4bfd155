"""Reading the kudos ledger."""

from collections.abc import Iterable
from decimal import Decimal

from django.db.models import Sum

from accounts.models import Member
from rostering.kudos.models import Entry
from solver.problem import MEAN_KUDOS

OPENING = Decimal(MEAN_KUDOS).quantize(Decimal("0.01"))


def balances(members: Iterable[Member]) -> dict[int, Decimal]:
    """By member. A newcomer stands at the mean, which their first settlement writes down."""
    ids = [member.pk for member in members]
    sums = Entry.objects.filter(member__in=ids).values_list("member").annotate(Sum("amount"))
    return dict.fromkeys(ids, OPENING) | {who: total.quantize(OPENING) for who, total in sums}


def balance(member: Member) -> Decimal:
    return balances([member])[member.pk]
