"""Reading the kudos ledger."""

from collections.abc import Collection, Iterable
from decimal import Decimal

from django.db.models import Subquery, Sum

from accounts.models import Member, MemberQuerySet, Team
from rostering.kudos.models import Entry, Settlement
from rostering.publishing.models import Version
from solver.problem import MEAN_KUDOS

OPENING = Decimal(MEAN_KUDOS).quantize(Decimal("0.01"))


def balances(members: Iterable[Member]) -> dict[int, Decimal]:
    """By member. A newcomer stands at the mean, which their first settlement writes down."""
    ids = [member.pk for member in members]
    sums = Entry.objects.filter(member__in=ids).values_list("member").annotate(Sum("amount"))
    return dict.fromkeys(ids, OPENING) | {who: total.quantize(OPENING) for who, total in sums}


def balance(member: Member) -> Decimal:
    return balances([member])[member.pk]


def accounts_of(team: Team) -> MemberQuerySet:
    """Those whose balances make up the team's mean today."""
    return team.members.present(team.today()).filter(is_employee=True)


def open_accounts(members: Collection[Member]) -> None:
    """The caller holds the team's lock."""
    opened = set(Entry.objects.filter(member__in=members).values_list("member", flat=True))
    Entry.objects.bulk_create(
        Entry(member=member, kind=Entry.Kind.OPENING, amount=OPENING)
        for member in members
        if member.pk not in opened
    )


def settlement_of(version: Version) -> Settlement | None:
    """The one that holds for this version. None while a worker is still at it."""
    settling = Version.objects.filter(
        period=version.period_id, number__lte=version.number, settles=True
    )
    latest = settling.order_by("-number").values("pk")[:1]
    return Settlement.objects.filter(version=Subquery(latest)).first()
