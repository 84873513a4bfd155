"""What the tests of the rules pages share."""

from django.urls import reverse

from rostering.rules import actions
from rostering.rules.layers import rules_by_contract
from tests.cast import signed_in


def page_of(cast, member=None):
    if member:
        return reverse("contract-rules", args=[cast.team.pk, member.contracts.get().pk])
    return reverse("rules", args=[cast.team.pk])


def post(cast, address, **data):
    return signed_in(cast.manager).post(address, data, follow=True)


def store(cast, rule, member=None):
    contract = member and member.contracts.get()
    actions.set_rule(team=cast.team, contract=contract, rule=rule, by=cast.manager.user)


def rules_of(member):
    return rules_by_contract(member.team)(member.contracts.get())
