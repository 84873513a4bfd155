"""Changes to one layer of rules: a contract's, or without a contract the team's."""

from itertools import count
from typing import Any

from django.db import transaction
from django.http import Http404
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Contract, Role, Team, User
from accounts.teams import lock_team
from rostering.policy.models import Policy
from rostering.rules.catalogue import STARTING_RULES
from rostering.rules.layers import Layers, shifts_named_by
from rostering.rules.models import RuleSetting
from rostering.rules.packs import LONGEST_KEY, pack_by_key
from rostering.rules.switching import Switch
from solver.formats import InputError, rule_from_json, rule_to_json
from solver.rules import Rule


@transaction.atomic
def choose_pack(*, team: Team, key: str, by: User) -> None:
    """Put the team under a pack, or with an empty key under none. `Switch` says what follows."""
    require_role(by, team, Role.MANAGER)
    lock_team(team.pk)
    try:
        pack = pack_by_key(key) if key else None
    except InputError as error:
        raise Refused(str(error)) from error
    switch = Switch.to(pack, team)
    settings = RuleSetting.objects.filter(team=team)
    settings.filter(pk__in=[each.pk for each in switch.dropped]).delete()
    taken = {*settings.values_list("key", flat=True), *Layers(pack, {}, {}).law}
    for clashing in {each.key for each in switch.in_the_way}:
        keys = (f"{clashing[: LONGEST_KEY - 10]}-{number}" for number in count(2))
        taken.add(free := next(each for each in keys if each not in taken))
        settings.filter(key=clashing).update(key=free)
    Policy.objects.update_or_create(team=team, defaults={"rule_pack": key})


@transaction.atomic
def set_rule(*, team: Team, contract: Contract | None = None, rule: Rule, by: User) -> None:
    """Store a rule under its id. One that equals the layer below goes on following that layer."""
    layers = _open(team, contract, by)
    try:
        rule_from_json(data := rule_to_json(rule))
    except InputError as error:
        raise Refused(str(error)) from error
    if not rule.id:
        raise Refused(_("A rule needs a key."))
    if unknown := set(shifts_named_by(rule)) - {each.code for each in team.shift_types.all()}:
        raise Refused(_("This team has no shift %(code)s.") % {"code": min(unknown)})
    place: dict[str, Any] = {"team": team, "contract": contract, "key": rule.id}
    if layers.inherited(contract).get(rule.id) == rule:
        RuleSetting.objects.filter(**place).delete()
    else:
        RuleSetting.objects.update_or_create(defaults={"rule": data}, **place)


@transaction.atomic
def lift_rule(*, team: Team, contract: Contract | None = None, key: str, by: User) -> None:
    """Let a rule of the layer below not hold here."""
    if key not in _open(team, contract, by).inherited(contract):
        raise Refused(_("There is no such rule to lift. It may have been removed."))
    RuleSetting.objects.update_or_create(
        team=team, contract=contract, key=key, defaults={"rule": None}
    )


@transaction.atomic
def remove_rule(*, team: Team, contract: Contract | None = None, key: str, by: User) -> None:
    """Forget what this layer says under a key, which restores the layer below."""
    layers = _open(team, contract, by)
    if key not in layers.own(contract):
        raise Refused(_("This rule has already been removed."))
    settings = RuleSetting.objects.filter(team=team, key=key)
    settings.filter(contract=contract).delete()
    if contract is None and key not in layers.inherited():
        # Left behind, they would silently lift the next rule of this key.
        settings.filter(rule__isnull=True).delete()


@transaction.atomic
def add_starting_rules(*, team: Team, by: User) -> None:
    if _open(team, None, by).holding():
        raise Refused(_("This team already has rules."))
    for rule in STARTING_RULES:
        set_rule(team=team, rule=rule, by=by)


def _open(team: Team, contract: Contract | None, by: User) -> Layers:
    require_role(by, team, Role.MANAGER)
    if contract and contract.member.team_id != team.pk:
        raise Http404
    lock_team(team.pk)
    return Layers.of(team)
