"""What a member's contracts mean for one period."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal

from accounts.models import Contract, Member
from rostering.periods.models import Period
from rostering.rules.models import CONTRACT_HOURS
from solver import Absence
from solver.rules import Rule, Total


def contract_on(member: Member, day: date) -> Contract | None:
    if member.last_day and day > member.last_day:
        return None
    return next((contract for contract in member.contracts.all() if contract.covers(day)), None)


class Terms:
    def __init__(self, member: Member, period: Period) -> None:
        self._by_day = [contract_on(member, day) for day in period.dates]
        self._contracts = list(dict.fromkeys(filter(None, self._by_day)))

    def rules(self, rules_of: Callable[[Contract], list[Rule]]) -> tuple[Rule, ...]:
        """Where a contract changes within the period, the rules of both hold all through it."""
        if not self._contracts:
            return ()
        *earlier, latest = self._contracts
        rules: dict[str, Rule] = {CONTRACT_HOURS: self._hours()}
        rules |= {rule.id: rule for rule in rules_of(latest)}
        for contract in earlier:
            for rule in rules_of(contract):
                if rule.id != CONTRACT_HOURS and rules.get(rule.id) != rule:
                    key = f"{rule.id}@{contract.starts_on}"
                    rules[key] = replace(rule, id=key)
        return tuple(rules.values())

    def days_without_contract(self) -> Iterator[Absence]:
        for day, contract in enumerate(self._by_day):
            if contract is None:
                yield Absence(day=day, kind="no-contract")

    def _hours(self) -> Total:
        hours = sum((each.weekly_hours for each in self._by_day if each), Decimal()) / 7
        latest = self._contracts[-1]
        return Total(
            id=CONTRACT_HOURS,
            of="minutes",
            least=max(round(60 * (hours - latest.hours_under)), 0),
            most=round(60 * (hours + latest.hours_over)),
            own_team=True,
            with_absence=True,
        )
