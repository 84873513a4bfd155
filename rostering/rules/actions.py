"""Choosing a pack, and changes to one layer: a contract's, or without a contract the team's."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from django.db import transaction
from django.http import Http404
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Contract, Member, Role, Team, User
from accounts.teams import lock_team
from rostering.policy.models import Policy
from rostering.rules.catalogue import STARTING_RULES
from rostering.rules.figures import is_as_strict
from rostering.rules.layers import AnyRule, Layers, read_rule
from rostering.rules.models import RuleSetting
from rostering.rules.packs import LONGEST_KEY, pack_by_key
from rostering.rules.switching import Switch
from rostering.shifts.names import names_of
from solver.formats import InputError, rule_to_json
from solver.rules import Apart, Presence, StandIn, TeamRule, Together


@transaction.atomic
def choose_pack(*, team: Team, key: str, by: User) -> None:
    """Put the team under a pack, or with an empty key under none. `Switch` says what follows."""
    require_role(by, team, Role.MANAGER)
    lock_team(team.pk)
    try:
        pack = pack_by_key(key) if key else None
    except InputError as error:
        raise Refused(str(error)) from error
    _require_known(pack.rules if pack else (), team)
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
def set_rule(
    *, team: Team, contract: Contract | None = None, rule: AnyRule, reason: str = "", by: User
) -> None:
    """Store a rule under its id. One that equals the layer below goes on following that layer.

    One that is looser than the pack's of that id needs a reason.
    """
    manager, layers = _open(team, contract, by)
    _require_sense(rule, team, contract, layers)
    below, law = layers.inherited(contract).get(rule.id), layers.law.get(rule.id)
    if below and below == replace(rule, source=below.source):
        RuleSetting.objects.filter(team=team, contract=contract, key=rule.id).delete()
        return
    if law and not isinstance(rule, TeamRule):
        if not is_as_strict(rule, law) and not reason.strip():
            raise Refused({"reason": _("This is looser than the law. Say what allows it.")})
        if law.source and replace(rule, source=law.source) != law:
            # A violation must not pass off the team's figure as the law's.
            rule = replace(rule, source=_("Changed from %(source)s") % {"source": law.source})
    _store(team, contract, rule.id, rule, reason if law else "", manager)


@transaction.atomic
def lift_rule(
    *, team: Team, contract: Contract | None = None, key: str, reason: str = "", by: User
) -> None:
    """Let a rule of the layer below not hold here. For an opt-out, the reason is the consent."""
    manager, layers = _open(team, contract, by)
    if key not in layers.inherited(contract) and key not in layers.law:
        raise Refused(_("There is no such rule to lift. It may have been removed."))
    if key in layers.law and not reason.strip():
        raise Refused({"reason": _("This rule is the law's. Say what allows it to be lifted.")})
    _store(team, contract, key, None, reason if key in layers.law else "", manager)


@transaction.atomic
def remove_rule(*, team: Team, contract: Contract | None = None, key: str, by: User) -> None:
    """Forget what this layer says under a key, which restores the layer below."""
    _manager, layers = _open(team, contract, by)
    if key not in layers.own(contract) and (contract or key not in layers.team_rules):
        raise Refused(_("This rule has already been removed."))
    settings = RuleSetting.objects.filter(team=team, key=key)
    settings.filter(contract=contract).delete()
    if contract is None and key not in layers.inherited():
        # Left behind, they would silently lift the next rule of this key.
        settings.filter(rule__isnull=True).delete()


@transaction.atomic
def add_starting_rules(*, team: Team, by: User) -> None:
    _manager, layers = _open(team, None, by)
    if layers.house_rules():
        raise Refused(_("This team already has rules."))
    for rule in STARTING_RULES:
        set_rule(team=team, rule=rule, by=by)


def _open(team: Team, contract: Contract | None, by: User) -> tuple[Member, Layers]:
    manager = require_role(by, team, Role.MANAGER)
    if contract and contract.member.team_id != team.pk:
        raise Http404
    lock_team(team.pk)
    return manager, Layers.of(team)


def _store(
    team: Team, contract: Contract | None, key: str, rule: AnyRule | None, reason: str, by: Member
) -> None:
    values = {"rule": rule and rule_to_json(rule), "reason": reason.strip(), "set_by": by}
    RuleSetting.objects.update_or_create(team=team, contract=contract, key=key, defaults=values)


def _require_sense(rule: AnyRule, team: Team, contract: Contract | None, layers: Layers) -> None:
    try:
        read_rule(rule.id, rule_to_json(rule))
    except InputError as error:
        raise Refused(str(error)) from error
    if not rule.id:
        raise Refused(_("A rule needs a key."))
    _require_known([rule], team)
    if isinstance(rule, TeamRule) and (contract or rule.id in layers.law):
        raise Refused(_("A rule on who works with whom is a house rule of the whole team."))
    if isinstance(rule, Apart | Together):
        members = set(map(str, team.members.values_list("pk", flat=True)))
        if not {rule.one, rule.other} <= members:
            raise Refused(_("Both people must be in this team."))
    others = (each for key, each in layers.house_rules(contract).items() if key != rule.id)
    if (subject := _subject(rule)) and subject in map(_subject, others):
        raise Refused(_("There is a rule for these already. Change or remove that one."))


def _subject(rule: AnyRule) -> object:
    """What two rules cannot both be about without one doubling or denying the other."""
    match rule:
        case Apart() | Together():
            return {rule.one, rule.other}
        case StandIn():
            return rule.skill, rule.place
        case Presence():
            return rule.skill, set(rule.shifts), rule.least
    return None


def _require_known(rules: Sequence[AnyRule], team: Team) -> None:
    names = names_of(team)
    for rule in rules:
        if unknown := set(rule.shifts_named) - names.shifts.keys():
            raise Refused(_("This team has no shift %(code)s.") % {"code": min(unknown)})
        if unknown := set(rule.skills_named) - names.skills.keys():
            raise Refused(_("This team has no skill %(code)s.") % {"code": min(unknown)})
