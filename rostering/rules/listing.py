"""One layer of rules as a page shows it, beside the layer below."""

from dataclasses import dataclass

from accounts.models import Contract
from rostering.rules.catalogue import CATALOGUE, entry_for
from rostering.rules.forms import RuleForm
from rostering.rules.layers import Layers
from solver import Names
from solver.rules import Rule


@dataclass(frozen=True, kw_only=True)
class Listed:
    rule: Rule
    sentence: str
    entry: type[RuleForm] | None
    is_own: bool
    """This layer sets or lifts it."""
    is_lifted: bool
    below: str
    """The sentence of the layer below, if it has this key."""

    @property
    def slug(self) -> str:
        return self.entry.slug if self.entry and not self.is_lifted else ""


def listed_rules(layers: Layers, contract: Contract | None, names: Names) -> list[Listed]:
    """In the order of the catalogue, with what it cannot edit at the end."""
    inherited, own = layers.inherited(contract), layers.own(contract)
    rows = [
        Listed(
            rule=rule,
            sentence=rule.describe(names),
            entry=entry_for(rule),
            is_own=key in own,
            is_lifted=key in own and own[key] is None,
            below=inherited[key].describe(names) if key in inherited else "",
        )
        for key, rule in {**inherited, **layers.holding(contract)}.items()
    ]
    order = [*CATALOGUE.values(), None]
    return sorted(rows, key=lambda row: (order.index(row.entry), row.rule.id))


def addable_entries(
    layers: Layers, contract: Contract | None, shifts: list[str]
) -> list[type[RuleForm]]:
    taken = layers.holding(contract)
    return [
        entry
        for entry in CATALOGUE.values()
        if (entry.for_contract if contract else entry.for_team) and entry.can_add(shifts, taken)
    ]
