"""Paying a published version's kudos."""

from dataclasses import asdict
from decimal import Decimal

from django.db import transaction
from django.db.models import Q

from accounts.teams import lock_team
from rostering.kudos.ledger import balances, open_accounts
from rostering.kudos.models import Entry, MovedShift, Settlement
from rostering.kudos.moves import moved_shifts, moves_of
from rostering.kudos.revising import as_first_published, pay_difference, planned_cells
from rostering.policy.models import Policy
from rostering.problems.build import roster_from
from rostering.publishing.models import Version
from solver import Problem, Roster
from solver.appraisal import appraise
from solver.design.duties import with_duties
from solver.formats import problem_from_json


def settle_version(version: Version) -> None:
    """Does nothing for a version that has been settled. It loads Numba, so it needs a worker."""
    problem = problem_from_json(version.problem)
    earlier = Settlement.objects.filter(
        version__period=version.period, version__number__lt=version.number
    )
    last = earlier.order_by("version__number").last()
    if last:
        problem = as_first_published(version.period, problem)
    roster = roster_from(problem, planned_cells(version))
    problem = with_duties(problem, roster)
    moves = moves_of(version, problem, roster)
    ways = last or Policy.of(version.period.team)
    fields = {
        "recalculation": str(ways.recalculation),
        "scaling": str(ways.scaling),
        "appraisals": _appraisals(problem, roster, last),
    }
    with transaction.atomic():
        lock_team(version.period.team_id)  # every balance of the team moves together
        settlement, is_new = Settlement.objects.get_or_create(version=version, defaults=fields)
        if is_new:
            before = pay_difference(settlement, last) if last else _pay(settlement)
            MovedShift.objects.bulk_create(moved_shifts(settlement, problem, moves, before))


def _appraisals(problem: Problem, roster: Roster, last: Settlement | None) -> dict[str, object]:
    """A row that stays as it was is worth what it was, whatever else has changed since."""
    appraisals = appraise(problem, roster)
    if last:
        cells = planned_cells(last.version)
        for who, appraisal in last.appraised.items():
            if roster.get(who) == tuple(cells[who]):
                appraisals[who] = appraisal
    return {who: asdict(appraisal) for who, appraisal in appraisals.items()}


def _pay(settlement: Settlement) -> dict[str, Decimal]:
    """Returns the balances from which it started."""
    period, appraisals = settlement.version.period, settlement.appraised
    staff = period.team.members.present(period.starts_on).filter(is_employee=True)
    members = list(period.team.members.filter(Q(pk__in=staff) | Q(pk__in=list(appraisals))))
    open_accounts(members)
    before = {str(pk): held for pk, held in balances(members).items()}
    Entry.objects.bulk_create(
        Entry(
            member_id=int(who),
            kind=Entry.Kind.PERIOD,
            amount=sums.change,
            settlement=settlement,
            basis=settlement.basis(sums),
        )
        for who, sums in settlement.settle_from(before).items()
        if who in appraisals
    )
    return before
