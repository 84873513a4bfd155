"""Kudos that no roster pays: a manager's correction, and an award."""

from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from accounts.access import Refused, is_only_manager, require_role
from accounts.models import Member, Role, User
from accounts.teams import lock_team
from rostering.kudos.ledger import accounts_of, balance, balances, open_accounts
from rostering.kudos.models import Entry
from rostering.policy.models import Policy
from solver import kudos

LONGEST_REASON = 300


@transaction.atomic
def correct_kudos(
    *, member: Member, amount: Decimal, reason: str, key: str = "", by: User
) -> Entry:
    """Add to a balance, or take from it. With the `key` of an earlier one, nothing happens."""
    manager = require_role(by, member.team_id, Role.MANAGER)
    if not may_correct(manager, member):
        raise Refused(_("Another manager must correct your own kudos."))
    if not (amount.is_finite() and abs(amount) <= kudos.MOST_KUDOS and round(amount, 2)):
        raise Refused({"amount": _("Give a number from −100 to 100, other than 0.")})
    entry = pay(
        member=member,
        amount=amount,
        kind=Entry.Kind.CORRECTION,
        reason=reason,
        key=key and f"correction:{key}",
        made_by=manager,
    )
    if entry.amount != round(amount, 2):
        text = _(
            "Every balance stays from 0 to 100, and colleagues make up the difference. "
            "So %(name)s can go no further than %(limit)s, a change of %(most)s."
        )
        facts = {"name": member.name, "limit": balance(member), "most": f"{entry.amount:+}"}
        raise Refused({"amount": text % facts})
    return entry


def may_correct(manager: Member, member: Member) -> bool:
    """Nobody corrects their own balance while another manager could."""
    return manager.is_manager and (manager != member or is_only_manager(manager))


@transaction.atomic
def pay(
    *,
    member: Member,
    amount: Decimal,
    reason: str,
    key: str,
    kind: Entry.Kind = Entry.Kind.AWARD,
    made_by: Member | None = None,
) -> Entry:
    """Pay one person and level the rest, once for each `key`. The caller checks who may.

    They get less where a balance would pass 0 or 100. Colleagues learn neither who nor why.
    The team's lock is taken here, so call it before locking a period, or hold that lock already.
    """
    lock_team(member.team_id)
    if key and (entry := member.kudos_entries.filter(key=key).first()):
        return entry
    reason = reason.strip()
    if not 0 < len(reason) <= LONGEST_REASON:
        text = _("Give a reason, in at most %(most)d characters.") % {"most": LONGEST_REASON}
        raise Refused({"reason": text})
    members = list(accounts_of(member.team))
    if member not in members:
        raise Refused(_("%(name)s is not an employee of this team now.") % {"name": member.name})
    open_accounts(members)
    held = {str(pk): each for pk, each in balances(members).items()}
    scaling: Any = str(Policy.of(member.team).scaling)
    sums = {int(each.id): each for each in kudos.award(held, str(member.pk), amount, scaling)}
    own = sums.pop(member.pk)
    basis = {"of": str(kind), "total": str(-own.change), "scaling": scaling}
    Entry.objects.bulk_create(
        Entry(
            member_id=who,
            kind=Entry.Kind.LEVELLING,
            amount=each.change,
            basis=basis | {"before": str(each.before)},
            made_by=made_by,
        )
        for who, each in sums.items()
        if each.change
    )
    return member.kudos_entries.create(
        kind=kind,
        amount=own.change,
        basis={"before": str(own.before), "asked": str(own.earned)},
        reason=reason,
        made_by=made_by,
        key=key,
    )
