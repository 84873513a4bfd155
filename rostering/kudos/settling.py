"""Paying a published version's kudos, and recording why each shift was moved."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from django.db import transaction
from django.db.models import Q

from accounts.models import Member
from accounts.teams import lock_team
from rostering.kudos.ledger import OPENING, balances
from rostering.kudos.models import Entry, MovedShift, Settlement
from rostering.problems.build import roster_from
from rostering.publishing.models import Version
from solver import Problem, Roster, Settings, kudos
from solver.explain import explain
from solver.formats import move_to_json, problem_from_json, rule_to_json
from solver.moves import Move


def settle_version(version: Version) -> None:
    """Does nothing for a version that has been settled."""
    problem = problem_from_json(version.problem)
    roster = roster_from(problem, version.cells)
    moves = _moves(version, problem, roster)
    with transaction.atomic():
        lock_team(version.period.team_id)  # every balance of the team moves together
        settlement, is_new = Settlement.objects.get_or_create(version=version)
        if is_new:
            earned = _pay(settlement, problem, roster)
            MovedShift.objects.bulk_create(_moved_shifts(settlement, problem, moves, earned))


def _moves(version: Version, problem: Problem, roster: Roster) -> Sequence[Move]:
    if version.draft is None:
        return explain(problem, roster, Settings())
    locked = version.draft.locked_cells()
    employees = tuple(replace(each, locked=locked.get(each.id, {})) for each in problem.employees)
    return explain(replace(problem, employees=employees), roster, Settings(keep=version.draft.keep))


def _pay(settlement: Settlement, problem: Problem, roster: Roster) -> dict[str, Decimal]:
    team = settlement.version.period.team
    staff = team.members.present(settlement.version.period.starts_on).filter(is_employee=True)
    members = list(team.members.filter(Q(pk__in=staff) | Q(pk__in=list(roster))))
    _open_accounts(members)
    kept = {
        each.id: problem.days - len(each.changed_days(roster[each.id]))
        for each in problem.employees
        if each.proposal is not None
    }
    standings = [
        kudos.Standing(str(pk), held, kept.get(str(pk), 0), problem.days, str(pk) not in kept)
        for pk, held in balances(members).items()
    ]
    paid = [each for each in kudos.settle(standings) if each.id in roster]
    Entry.objects.bulk_create(
        Entry(
            member_id=int(each.id),
            kind=Entry.Kind.PERIOD,
            amount=each.change,
            settlement=settlement,
            basis={
                "days": problem.days,
                "kept": kept.get(each.id),
                "before": str(each.before),
                "earned": str(each.earned),
                "levelling": str(each.levelling),
            },
        )
        for each in paid
    )
    return {each.id: each.earned for each in paid}


def _open_accounts(members: list[Member]) -> None:
    opened = set(Entry.objects.filter(member__in=members).values_list("member", flat=True))
    Entry.objects.bulk_create(
        Entry(member=member, kind=Entry.Kind.OPENING, amount=OPENING)
        for member in members
        if member.pk not in opened
    )


def _moved_shifts(
    settlement: Settlement, problem: Problem, moves: Sequence[Move], earned: dict[str, Decimal]
) -> Iterator[MovedShift]:
    """Each move gets its days' share of what its owner earned, adding up to the cent."""
    draft = settlement.version.draft
    by_employee = defaultdict(list)
    for move in moves:
        by_employee[move.employee].append(move)
    for who, theirs in by_employee.items():
        notes = draft.locks.get(who, {}) if draft else {}
        rules = {rule.id: rule for rule in problem.employees_by_id[who].rules}
        kudos_left, days_left = earned[who], sum(len(move.days) for move in theirs)
        for move in theirs:
            share = round(kudos_left * len(move.days) / days_left, 2)
            kudos_left, days_left = kudos_left - share, days_left - len(move.days)
            yield MovedShift(
                settlement=settlement,
                member_id=int(who),
                facts=move_to_json(move),
                rule=rule_to_json(rules[move.rule]) if move.rule in rules else None,
                note=" ".join(dict.fromkeys(notes.get(str(day), "") for day in move.days)).strip(),
                earned=share,
            )
