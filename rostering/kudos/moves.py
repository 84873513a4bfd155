"""Recording why each shift was moved, and what it earned."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from rostering.kudos.models import MovedShift, Settlement
from rostering.publishing.models import Version
from solver import Problem, Roster, Settings
from solver.appraisal import Appraisal
from solver.explain import explain
from solver.formats import move_to_json, rule_to_json
from solver.moves import Move


def moves_of(version: Version, problem: Problem, roster: Roster) -> Sequence[Move]:
    if version.draft is None:
        return explain(problem, roster, Settings())
    # What a stage locked is not the planner's doing.
    stages = version.draft.stages
    locked = version.draft.all_locks.without(*stages).on(version.draft.cells)
    settings = Settings(keep=version.draft.keep, first=max(stages, default=None))
    employees = tuple(replace(each, locked=locked.get(each.id, {})) for each in problem.employees)
    return explain(replace(problem, employees=employees), roster, settings)


def moved_shifts(
    settlement: Settlement, problem: Problem, moves: Sequence[Move], before: Mapping[str, Decimal]
) -> Iterator[MovedShift]:
    """Each move gets its days' share of what its owner earned by moving, adding up to the cent.

    One that they volunteered for gets what was promised.
    """
    draft, appraisals = settlement.version.draft, settlement.appraised
    by_employee = defaultdict(list)
    for move in moves:
        by_employee[move.employee].append(move)
    for who, theirs in by_employee.items():
        notes = draft.locks.get(who, {}) if draft else {}
        rules = {rule.id: rule for rule in problem.employees_by_id[who].rules}
        earned = _earned_by_moving(settlement, appraisals[who], before[who])
        chosen = [move for move in theirs if move.cause == "volunteered"]
        shares: dict[Move, Decimal] = {}
        for each in problem.employees_by_id[who].volunteered:
            parts = [move for move in chosen if move.days[0] in each.cells]
            shares |= _shared(Decimal(f"{each.kudos:.2f}"), parts)
        others = [move for move in theirs if move not in shares]
        shares |= _shared(earned - sum(shares.values()), others)
        for move in theirs:
            yield MovedShift(
                settlement=settlement,
                member_id=int(who),
                facts=move_to_json(move),
                rule=rule_to_json(rules[move.rule]) if move.rule in rules else None,
                note=" ".join(dict.fromkeys(notes.get(str(day), "") for day in move.days)).strip(),
                earned=shares[move],
            )


def _shared(kudos: Decimal, moves: Sequence[Move]) -> dict[Move, Decimal]:
    shares, days = {}, sum(len(move.days) for move in moves)
    for move in moves:
        shares[move] = round(kudos * len(move.days) / days, 2)
        kudos, days = kudos - shares[move], days - len(move.days)
    return shares


def _earned_by_moving(settlement: Settlement, appraisal: Appraisal, before: Decimal) -> Decimal:
    """Over what they would have earned if nothing had been moved."""
    unmoved = replace(appraisal, value=appraisal.value_after(0), volunteered=0, promised=0)
    sums = settlement.settle(
        [appraisal.standing("moved", before), unmoved.standing("unmoved", before)]
    )
    return sums["moved"].earned - sums["unmoved"].earned
