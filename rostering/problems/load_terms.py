"""A problem's employees' rules as contracts, the team's rules and the contracts' own."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from itertools import chain, count

from django.db.models import prefetch_related_objects

from accounts.models import Contract, Member
from rostering.periods.models import Period
from rostering.problems.contracts import Terms
from rostering.problems.load_work import fitting
from rostering.rules.models import CONTRACT_HOURS, RuleSetting
from solver import Problem
from solver.formats import rule_to_json
from solver.rules import Apart, Rule, TeamRule, Together, Total, Window

_ANY_HOURS = Total(id=CONTRACT_HOURS, of="minutes", least=0, own_team=True, with_absence=True)
"""For someone whose hours the problem leaves free, where their contract would bind them."""


def store_terms(period: Period, members: Sequence[Member], problem: Problem) -> None:
    """`members` are in the order of the problem's employees."""
    rules = list(_rules_by_key(problem))
    hours = [own.pop(CONTRACT_HOURS, _ANY_HOURS) for own in rules]
    asked = sum(problem.demands_by_id[duty.covers[0]].wanted * duty.paid for duty in problem.duties)
    contracts = Contract.objects.bulk_create(
        _contract(member, period, rule, even_share=asked // len(members))
        for member, rule in zip(members, hours, strict=True)
    )
    prefetch_related_objects(members, "contracts", "planned_hours")
    shared = {
        key: rule
        for key, rule in (rules[0] if rules else {}).items()
        if all(own.get(key) == rule for own in rules)
    }
    settings = list(_settings(period, None, shared))
    for contract, own, band, each in zip(contracts, rules, hours, problem.employees, strict=True):
        is_credited = any(absence.credit for absence in each.absences)
        if not _follows_from(contract, period, band, is_credited=is_credited):
            own[CONTRACT_HOURS] = band
        settings += _settings(period, contract, {key: own[key] for key in own if key not in shared})
    taken = {setting.key for setting in settings} | {CONTRACT_HOURS}
    settings += _settings(period, None, _team_rules(problem, members, taken))
    RuleSetting.objects.bulk_create(settings)


def _team_rules(
    problem: Problem, members: Sequence[Member], taken: set[str]
) -> dict[str, TeamRule]:
    """They share their keys with the personal rules, and name people as members."""
    people = {
        each.id: str(member.pk) for each, member in zip(problem.employees, members, strict=True)
    }
    rules: dict[str, TeamRule] = {}
    for rule in problem.team_rules:
        if isinstance(rule, Apart | Together):
            if not {rule.one, rule.other} <= people.keys():
                continue
            rule = replace(rule, one=people[rule.one], other=people[rule.other])
        keys = chain([rule.id], (f"team-rule-{number}" for number in count(1)))
        key = next(key for key in keys if key and key not in taken and key not in rules)
        rules[fitting(key, 100, "The rule id")] = replace(rule, id=key)
    return rules


def _rules_by_key(problem: Problem) -> Iterator[dict[str, Rule]]:
    """For each employee. A rule without an id gets a key, the same for all who have that rule."""
    ids = {rule.id for employee in problem.employees for rule in employee.rules}
    free = (key for number in count(1) if (key := f"rule-{number}") not in ids)
    keys: dict[tuple[Rule, int], str] = {}
    for employee in problem.employees:
        seen: Counter[Rule] = Counter()
        own = {}
        for rule in employee.rules:
            seen[rule] += 1
            if (rule, seen[rule]) not in keys:
                keys[rule, seen[rule]] = fitting(rule.id or next(free), 100, "The rule id")
            key = keys[rule, seen[rule]]
            own[key] = replace(rule, id=key)
        yield own


def _contract(member: Member, period: Period, hours: Rule, *, even_share: int) -> Contract:
    """Its weekly hours are the middle of the rule's band, or else an even share of the work."""
    least = most = even_share
    if isinstance(hours, Total) and (hours.of, hours.window) == ("minutes", Window()):
        most = hours.most if hours.most is not None else hours.least or even_share
        least = hours.least if hours.least is not None and hours != _ANY_HOURS else most
    weekly = _hours(Decimal(least + most) / 120 * 7 / period.days, most=80)
    total = weekly * period.days / 7
    return Contract(
        member=member,
        # Before the period, or they would be newcomers, whose past is known to be free.
        starts_on=min(period.starts_on - timedelta(days=1), period.team.today()),
        weekly_hours=weekly,
        hours_under=_hours(total - Decimal(least) / 60, most=999),
        hours_over=_hours(Decimal(most) / 60 - total, most=999),
    )


def _hours(hours: Decimal, *, most: int) -> Decimal:
    return round(min(max(hours, Decimal(0)), Decimal(most)), 2)


def _follows_from(contract: Contract, period: Period, band: Rule, *, is_credited: bool) -> bool:
    """If so the rule is not stored, and a later period of another length gets the right hours."""
    if not isinstance(band, Total):
        return False
    # Nothing that is loaded is worked in another team.
    alike = replace(band, own_team=True, with_absence=band.with_absence or not is_credited)
    return Terms(contract.member, period).rules(lambda _contract: []) == (alike,)


def _settings(
    period: Period, contract: Contract | None, rules: Mapping[str, Rule | TeamRule]
) -> Iterator[RuleSetting]:
    for key, rule in rules.items():
        yield RuleSetting(team=period.team, contract=contract, key=key, rule=rule_to_json(rule))
