"""A member's contracts. On any day, at most one holds."""

from datetime import date, timedelta

from django.db import transaction
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import Contract, Role, User
from accounts.teams import lock_as


@transaction.atomic
def save_contract(*, contract: Contract, end_previous: bool = False, by: User) -> Contract:
    """Add or change a contract. With `end_previous`, an open-ended earlier one makes way."""
    lock_as(Role.MANAGER, team=contract.member.team_id, by=by)
    contract.full_clean()
    others = contract.member.contracts.exclude(pk=contract.pk)
    if end_previous:
        for previous in others.filter(ends_on=None, starts_on__lt=contract.starts_on):
            previous.ends_on = contract.starts_on - timedelta(days=1)
            previous.save(update_fields=["ends_on"])
    if clash := others.during(contract.starts_on, contract.ends_on or date.max).first():
        raise Refused(
            _("These dates overlap the contract that starts on %(day)s. Change one of the two.")
            % {"day": date_format(clash.starts_on)}
        )
    contract.save()
    return contract


@transaction.atomic
def remove_contract(*, contract: Contract, by: User) -> None:
    lock_as(Role.MANAGER, team=contract.member.team_id, by=by)
    contract.delete()
