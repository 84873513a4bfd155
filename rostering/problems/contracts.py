"""What a member's contracts mean for one period."""

from collections.abc import Callable, Collection
from dataclasses import replace
from datetime import date
from decimal import Decimal

from accounts.models import Contract, Member
from rostering.periods.models import Period
from rostering.rules.models import CONTRACT_HOURS
from solver.rules import Rule, Total

RulesOf = Callable[[Contract], list[Rule]]


def contract_on(member: Member, day: date) -> Contract | None:
    if member.last_day and day > member.last_day:
        return None
    return next((contract for contract in member.contracts.all() if contract.covers(day)), None)


class Terms:
    def __init__(self, member: Member, period: Period) -> None:
        self._by_date = {day: each for day in period.dates if (each := contract_on(member, day))}
        self._contracts = list(dict.fromkeys(self._by_date.values()))

    def due(self, *, without: Collection[date] = ()) -> int:
        """The minutes that the contracts ask of the period."""
        weeks = (each.weekly_hours for day, each in self._by_date.items() if day not in without)
        return round(60 * sum(weeks, Decimal()) / 7)

    def carry(self, balance: int, away: Collection[date], rules_of: RulesOf) -> int:
        """How much of a balance this period makes up: a week at most, and only on days at work."""
        if not self._contracts:
            return 0
        latest = self._contracts[-1]
        if any(rule.id == CONTRACT_HOURS for rule in rules_of(latest)):
            return 0
        most = min(round(60 * latest.weekly_hours), self.due(without=away))
        return max(-most, min(balance, most))

    def rules(self, rules_of: RulesOf, carried: int = 0) -> tuple[Rule, ...]:
        """Where a contract changes within the period, the rules of both hold all through it."""
        if not self._contracts:
            return ()
        *earlier, latest = self._contracts
        rules: dict[str, Rule] = {CONTRACT_HOURS: self._hours(carried)}
        rules |= {rule.id: rule for rule in rules_of(latest)}
        for contract in earlier:
            for rule in rules_of(contract):
                if rule.id != CONTRACT_HOURS and rules.get(rule.id) != rule:
                    key = f"{rule.id}@{contract.starts_on}"
                    rules[key] = replace(rule, id=key)
        return tuple(rules.values())

    def _hours(self, carried: int) -> Total:
        minutes, latest = self.due() - carried, self._contracts[-1]
        return Total(
            id=CONTRACT_HOURS,
            of="minutes",
            least=max(minutes - round(60 * latest.hours_under), 0),
            most=minutes + round(60 * latest.hours_over),
            own_team=True,
            with_absence=True,
        )
