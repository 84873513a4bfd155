"""What a member's contracts mean for one period."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from datetime import date
from decimal import Decimal

from accounts.models import Contract, Member
from rostering.periods.models import Period
from rostering.rules.models import CONTRACT_HOURS
from solver.rules import Rule, Total

RulesOf = Callable[[Contract], list[Rule]]


def contract_on(member: Member, day: date) -> Contract | None:
    return _covering(member.contracts.all(), member, day)


def _covering(contracts: Iterable[Contract], member: Member, day: date) -> Contract | None:
    if member.last_day and day > member.last_day:
        return None
    return next((contract for contract in contracts if contract.covers(day)), None)


class Terms:
    def __init__(self, member: Member, period: Period) -> None:
        contracts = list(member.contracts.all())
        held = ((day, _covering(contracts, member, day)) for day in period.dates)
        self._by_date = {day: contract for day, contract in held if contract}
        self._contracts = list(dict.fromkeys(self._by_date.values()))
        self._plans = list(member.planned_hours.all())

    def due(self, *, without: Collection[date] = ()) -> int:
        """The minutes that the contracts ask of the period, as a year plan has moved them."""
        weeks = (each.weekly_hours for day, each in self._by_date.items() if day not in without)
        return round(60 * sum(weeks, Decimal()) / 7) + self.planned(without=without)

    def planned(self, *, without: Collection[date] = (), only_paid: bool = False) -> int:
        """The minutes that year plans add. Those of a min-max contract are paid, not made up."""
        plans = [each.changes for each in self._plans if not (only_paid and each.is_banked)]
        days = [str(day) for day in self._by_date if day not in without] if plans else []
        return sum(changes.get(day, 0) for changes in plans for day in days)

    def carry(self, balance: int, away: Collection[date], rules_of: RulesOf) -> int:
        """How much of a balance this period makes up: a week at most, and only on days at work."""
        if not self._contracts:
            return 0
        latest = self._contracts[-1]
        if any(rule.id == CONTRACT_HOURS for rule in rules_of(latest)):
            return 0
        most = min(round(60 * latest.weekly_hours), self.due(without=away))
        return max(-most, min(balance, most))

    def rules(
        self, rules_of: RulesOf, carried: int = 0, away: Collection[date] = ()
    ) -> tuple[Rule, ...]:
        """Where a contract changes within the period, the rules of both hold all through it.

        What a year plan moved to or from a day `away` is not asked, and so joins their balance.
        """
        if not self._contracts:
            return ()
        *earlier, latest = self._contracts
        lapsed = self.planned() - self.planned(without=away)
        rules: dict[str, Rule] = {CONTRACT_HOURS: self._hours(carried + lapsed)}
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
