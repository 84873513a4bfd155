"""One layer of rules as a page shows it, beside the layers below."""

from dataclasses import dataclass, replace
from typing import Literal

from django.utils.translation import gettext as _

from accounts.models import Contract, Team
from rostering.rules.catalogue import CATALOGUE, GROUPS, entry_for
from rostering.rules.figures import figures_of, is_as_strict
from rostering.rules.forms import Options, RuleForm
from rostering.rules.layers import AnyRule, Layers, read_rule
from rostering.rules.models import RuleSetting
from rostering.rules.switching import Switch
from rostering.rules.weights import IMPORTANCE
from rostering.shifts.names import names_of
from solver import Names
from solver.rules import Apart, Together

Departure = Literal["", "stricter", "looser", "lifted", "opted-out"]


@dataclass(frozen=True, kw_only=True)
class HouseRow:
    rule: AnyRule
    sentence: str
    entry: type[RuleForm] | None
    is_own: bool
    """This layer sets or lifts it."""
    is_lifted: bool
    below: str
    """The sentence of the layer below, if it has this key."""
    lapsed: str
    """Why it does nothing at present."""

    @property
    def slug(self) -> str:
        return self.entry.slug if self.entry and not self.is_lifted else ""

    @property
    def firmness(self) -> str:
        return (self.entry.scale if self.entry else IMPORTANCE).name(self.rule.weight)


@dataclass(frozen=True, kw_only=True)
class LawRow:
    key: str
    sentence: str
    law: str
    source: str
    departure: Departure
    setting: RuleSetting | None
    """The one that makes it depart: this layer's, or on a contract's page perhaps the team's."""
    is_own: bool
    has_figures: bool
    may_opt_out: bool

    @property
    def holds(self) -> bool:
        return self.departure not in ("lifted", "opted-out")


def names_with_people(team: Team) -> Names:
    people = {str(pk): name for pk, name in team.members.values_list("pk", "name")}
    return replace(names_of(team), people=people)


def options_for(
    team: Team, layers: Layers, contract: Contract | None, stored: AnyRule | None = None
) -> Options:
    """What is in use, and the retired shifts and the leavers that the stored rule still names."""
    named = stored.shifts_named if stored else ()
    present = team.members.present(team.today()).filter(is_employee=True)
    people = present | team.members.filter(pk__in=_people_named(stored))
    shifts = team.shift_types.own()
    return Options(
        shifts={
            each.code: each.name for each in shifts if not each.is_retired or each.code in named
        },
        skills=dict(team.skills.values_list("code", "name")),
        people={str(pk): name for pk, name in people.values_list("pk", "name")},
        taken={*layers.law, *layers.holding(contract)},
        used={*layers.law, *(rule.id for rule in layers.stored())},
    )


def addable_groups(
    options: Options, contract: Contract | None
) -> list[tuple[object, list[type[RuleForm]]]]:
    def is_addable(entry: type[RuleForm]) -> bool:
        return (entry.for_contract if contract else entry.for_team) and entry.can_add(options)

    groups = ((title, list(filter(is_addable, entries))) for title, entries in GROUPS.items())
    return [(title, entries) for title, entries in groups if entries]


def house_rows(
    layers: Layers, contract: Contract | None, names: Names, options: Options
) -> list[HouseRow]:
    """In the order of the catalogue, with what it cannot edit at the end."""
    inherited, own = layers.inherited(contract), layers.own(contract)
    rows = [
        HouseRow(
            rule=rule,
            sentence=rule.describe(names),
            entry=entry_for(rule),
            is_own=contract is None or key in own,
            is_lifted=key in own and own[key] is None,
            below=inherited[key].describe(names) if key in inherited else "",
            lapsed=_lapsed(rule, names, options),
        )
        for key, rule in {**inherited, **layers.house_rules(contract)}.items()
        if key not in layers.law
    ]
    order = [*CATALOGUE.values(), None]
    return sorted(rows, key=lambda row: (order.index(row.entry), row.rule.id))


def law_rows(team: Team, layers: Layers, contract: Contract | None, names: Names) -> list[LawRow]:
    stored = team.rule_settings.filter(key__in=layers.law).select_related("set_by")
    settings = {each.key: each for each in stored.filter(contract=None)}
    if contract:
        settings |= {each.key: each for each in stored.filter(contract=contract)}
    holding, own = layers.holding(contract), layers.own(contract)
    opt_outs = layers.pack.opt_outs if layers.pack else frozenset()
    rows = []
    for key, law in layers.law.items():
        departure: Departure = ""
        if key not in holding:
            departure = "opted-out" if contract and key in own and key in opt_outs else "lifted"
        elif replace(holding[key], source=law.source) != law:
            departure = "stricter" if is_as_strict(holding[key], law) else "looser"
        rows.append(
            LawRow(
                key=key,
                sentence=holding.get(key, law).describe(names),
                law=law.describe(names),
                source=law.source,
                departure=departure,
                setting=settings.get(key),
                is_own=key in own,
                has_figures=bool(figures_of(law)),
                may_opt_out=key in opt_outs,
            )
        )
    return rows


def described(settings: list[RuleSetting], switch: Switch, names: Names) -> list[tuple[str, str]]:
    """Whose each setting is, and what it says."""

    def sentence(setting: RuleSetting) -> str:
        if setting.rule is not None:
            return read_rule(setting.key, setting.rule).describe(names)
        lifted = switch.old.get(setting.key)
        return _("Lifted: %(rule)s") % {"rule": lifted.describe(names) if lifted else setting.key}

    return [
        (str(each.contract.member) if each.contract else _("The whole team"), sentence(each))
        for each in settings
    ]


def _people_named(rule: AnyRule | None) -> list[str]:
    named = (rule.one, rule.other) if isinstance(rule, Apart | Together) else ()
    return [each for each in named if each.isdecimal()]


def _lapsed(rule: AnyRule, names: Names, options: Options) -> str:
    if removed := set(rule.skills_named) - options.skills.keys():
        return _("Not in force: the skill %(skill)s was removed.") % {"skill": min(removed)}
    if gone := set(_people_named(rule)) - options.people.keys():
        text = _("Not in force in periods without %(name)s, who is no longer an employee here.")
        return text % {"name": names.person(min(gone))}
    return ""
