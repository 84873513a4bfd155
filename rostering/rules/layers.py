"""Which rules hold for whom: the pack, then the team's, then a contract's, laid key by key."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, get_args

from accounts.models import Contract, Team
from rostering.rules.models import RuleSetting
from rostering.rules.packs import pack_of
from solver.formats import rule_from_json, team_rule_from_json
from solver.packs import Pack
from solver.rules import Rule, TeamRule, Total

AnyRule = Rule | TeamRule
Layer = Mapping[str, Rule | None]
"""Rules by key. None lifts the rule of that key in the layers below."""

NO_NIGHTS = "no-nights"
"""The key of the house rule that takes its idea of a night from the team's pack."""
_TEAM_KINDS = [kind.kind for kind in get_args(TeamRule)]


@dataclass(frozen=True)
class Layers:
    """All that holds in one team. Without a contract, the methods speak of the team itself."""

    pack: Pack | None
    by_contract: Mapping[int | None, Layer]
    team_rules: Mapping[str, TeamRule]
    """On who works with whom. They are the team's alone, so no contract can differ."""

    @classmethod
    def of(cls, team: Team) -> "Layers":
        return cls.over(pack_of(team), team)

    @classmethod
    def over(cls, pack: Pack | None, team: Team) -> "Layers":
        """What the team has stored, over any pack. It works when the team's own is unreadable."""
        layers: dict[int | None, dict[str, Rule | None]] = defaultdict(dict)
        team_rules = {}
        settings = RuleSetting.objects.filter(team=team).values_list("contract", "key", "rule")
        for contract, key, data in settings:
            rule = None if data is None else read_rule(key, data)
            if pack and key == NO_NIGHTS and isinstance(rule, Total) and rule.night:
                rule = replace(rule, night=pack.night)
            if isinstance(rule, TeamRule):
                team_rules[key] = rule
            else:
                layers[contract][key] = rule
        return cls(pack, dict(layers), team_rules)

    @property
    def law(self) -> dict[str, Rule]:
        return {rule.id: rule for rule in self.pack.rules} if self.pack else {}

    def own(self, contract: Contract | None = None) -> Layer:
        return self.by_contract.get(contract.pk if contract else None, {})

    def inherited(self, contract: Contract | None = None) -> dict[str, Rule]:
        """What would hold if this layer were empty."""
        return self.holding() if contract else self.law

    def holding(self, contract: Contract | None = None) -> dict[str, Rule]:
        merged = {**self.inherited(contract), **self.own(contract)}
        return {key: rule for key, rule in merged.items() if rule is not None}

    def house_rules(self, contract: Contract | None = None) -> dict[str, AnyRule]:
        """What holds beside the law."""
        rules: dict[str, AnyRule] = {**self.holding(contract)}
        if contract is None:
            rules |= self.team_rules
        return {key: rule for key, rule in rules.items() if key not in self.law}

    def stored(self) -> Iterator[AnyRule]:
        """Every rule that the team or one of its contracts has set."""
        yield from self.team_rules.values()
        for layer in self.by_contract.values():
            yield from filter(None, layer.values())


def read_rule(key: str, data: dict[str, Any]) -> AnyRule:
    rule = team_rule_from_json(data) if data.get("kind") in _TEAM_KINDS else rule_from_json(data)
    return replace(rule, id=key)


def rules_by_contract(team: Team) -> Callable[[Contract], list[Rule]]:
    """The rules of any contract in the team, read once. Each rule's id is its key."""
    layers = Layers.of(team)
    return lambda contract: list(layers.holding(contract).values())


def team_rules_of(team: Team) -> list[TeamRule]:
    """They name people by `str(member.pk)`. One whose skill was removed is left out."""
    settings = RuleSetting.objects.filter(team=team, contract=None, rule__kind__in=_TEAM_KINDS)
    stored = settings.values_list("key", "rule")
    rules = [replace(team_rule_from_json(data), id=key) for key, data in stored]
    skills = set(team.skills.values_list("code", flat=True) if rules else ())
    return [rule for rule in rules if skills.issuperset(rule.skills_named)]
