"""Which rules hold for whom. Each layer is laid over the one below it, key by key."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from accounts.models import Contract, Team
from rostering.rules.models import RuleSetting
from solver.formats import rule_from_json
from solver.rules import Rule, Succession, Total

Layer = Mapping[str, Rule | None]
"""Rules by key. None lifts the rule of that key in the layers below."""


@dataclass(frozen=True)
class Layers:
    """All that one team has set. Without a contract, the methods speak of the team itself."""

    by_contract: Mapping[int | None, Layer]

    @classmethod
    def of(cls, team: Team) -> "Layers":
        layers: dict[int | None, dict[str, Rule | None]] = defaultdict(dict)
        settings = RuleSetting.objects.filter(team=team).values_list("contract", "key", "rule")
        for contract, key, data in settings:
            layers[contract][key] = None if data is None else replace(rule_from_json(data), id=key)
        return cls(dict(layers))

    def own(self, contract: Contract | None = None) -> Layer:
        return self.by_contract.get(contract.pk if contract else None, {})

    def inherited(self, contract: Contract | None = None) -> dict[str, Rule]:
        """What would hold if this layer were empty."""
        return self.holding() if contract else {}

    def holding(self, contract: Contract | None = None) -> dict[str, Rule]:
        merged = {**self.inherited(contract), **self.own(contract)}
        return {key: rule for key, rule in merged.items() if rule is not None}


def rules_by_contract(team: Team) -> Callable[[Contract], list[Rule]]:
    """The rules of any contract in the team, from one query. Each rule's id is its key."""
    layers = Layers.of(team)
    return lambda contract: list(layers.holding(contract).values())


def shifts_named_by(rule: Rule) -> tuple[str, ...]:
    if isinstance(rule, Succession):
        return (rule.first, *rule.then)
    return rule.shifts if isinstance(rule, Total) else ()
