"""A later version of a period pays the difference that it makes, and nothing twice.

Both versions are settled from the balances as they were when the period was first settled. Only
their difference goes onto today's balances, so the periods that were settled in between stand.
"""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from rostering.kudos.ledger import OPENING, accounts_of, balances, open_accounts
from rostering.kudos.models import Entry, Settlement
from rostering.periods.models import Period
from rostering.publishing.models import Version
from solver import OFF, Problem, kudos
from solver.formats import problem_from_json

CENT = Decimal("0.01")
REST = "the rest of the team"


def as_first_published(period: Period, problem: Problem) -> Problem:
    """With everyone's kudos, preferences and wishes as they were then: hindsight earns nothing."""
    first = period.versions.first()
    if first is None:
        return problem
    then = problem_from_json(first.problem).employees_by_id
    employees = (
        replace(each, kudos=was.kudos, preferences=was.preferences, wishes=was.wishes)
        if (was := then.get(each.id))
        else each
        for each in problem.employees
    )
    return replace(problem, employees=tuple(employees))


def planned_cells(version: Version) -> dict[str, list[str]]:
    """As the planner made them. A trade is no sacrifice, and an open shift has had its own pay."""
    planned: dict[str, list[str]] = {}
    last: dict[str, list[str]] = {}
    so_far = version.period.versions.filter(number__lte=version.number)
    for cells, settles in so_far.values_list("cells", "settles"):
        if settles:
            empty = [OFF] * version.period.days
            planned = {
                who: [
                    kept if code == was else code
                    for code, was, kept in zip(
                        row, last.get(who, empty), planned.get(who, empty), strict=True
                    )
                ]
                for who, row in cells.items()
            }
        last = cells
    return planned


def pay_difference(settlement: Settlement, last: Settlement) -> dict[str, Decimal]:
    """Returns the balances from which the period started. The caller holds the team's lock."""
    period = settlement.version.period
    paid = Entry.objects.filter(settlement__version__period=period, kind=Entry.Kind.PERIOD)
    before = dict.fromkeys([*last.appraisals, *settlement.appraisals], OPENING)
    before |= {str(entry.member_id): Decimal(entry.basis["before"]) for entry in paid}
    change = sum((entry.amount for entry in paid), Decimal())
    was, now = _settled(last, before, change), _settled(settlement, before, change)
    owed = {who: now[who].change - was[who].change for who in before}
    # Whoever has left since is out of the mean, so what they gain or lose would be made or lost.
    members = list(accounts_of(period.team).filter(pk__in=[who for who in owed if owed[who]]))
    open_accounts(members)
    held = {str(pk): balance for pk, balance in balances(members).items()}
    Entry.objects.bulk_create(
        Entry(
            member_id=int(who),
            kind=Entry.Kind.REVISION,
            amount=amount,
            settlement=settlement,
            basis=settlement.basis(now[who]) | {"was": str(was[who].change)},
        )
        for who, amount in _within_limits(owed, held).items()
    )
    return before


def _settled(
    settlement: Settlement, before: Mapping[str, Decimal], change: Decimal
) -> dict[str, kudos.Settlement]:
    """With `change` for all of them together, as when the period was first settled."""
    rest = OPENING * (len(before) + 1) - sum(before.values()) - change
    return settlement.settle_from({**before, REST: rest})


def _within_limits(owed: Mapping[str, Decimal], held: Mapping[str, Decimal]) -> dict[str, Decimal]:
    """Amounts near those owed that add up to nothing, and leave each balance from 0 to 100."""

    def bounded(who: str, amount: Decimal) -> Decimal:
        return min(
            max(amount, min(-held[who], Decimal())), max(kudos.MOST_KUDOS - held[who], Decimal())
        )

    amounts = {who: bounded(who, owed[who]) for who in sorted(held)}
    while excess := sum(amounts.values(), Decimal()):
        step = max(round(abs(excess) / len(amounts), 2) - CENT, CENT).copy_sign(-excess)
        for who, amount in amounts.items():
            if abs(excess) >= abs(step):
                amounts[who] = bounded(who, amount + step)
                excess += amounts[who] - amount
    return amounts
