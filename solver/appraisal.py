"""What a roster was worth to each person: the figures from which kudos are settled."""

from dataclasses import dataclass, replace
from decimal import Decimal

from solver.blocks.weights import Taste
from solver.kudos import Promise, Recalculation, Standing, earned_between
from solver.problem import Employee, Problem
from solver.rules import Total
from solver.score import staffing
from solver.utility import Utility
from solver.work import OFF, Roster, Row

ANY_CHANGE = 0.1
"""The part of a moved day that counts whatever it meant to its owner. The rest is by utility."""
HELP = 0.1
"""In days, for proposing a shift that next to nobody else did."""
MOST_HURT = 5
"""No moved day counts for more days than this."""


@dataclass(frozen=True, kw_only=True)
class Appraisal:
    """With a proposal, `best` is the period's days, and `value` those less `lost` and `helped`.

    In a team without proposals, a shift is worth from 0 to 2 by the person's utility, and `best` is
    the most that a legal row with as many shifts could have been worth.
    """

    value: float
    best: float
    shifts: float
    """The value of a neutral roster."""
    frozen: bool
    """They stated nothing, were away throughout, or did not propose while others did."""
    satisfaction: float | None
    """1 for the best that they could have had, 0 for one by lot. None without preferences."""
    changed_days: int | None = None
    """None without a proposal."""
    lost: float = 0
    """The changed days, weighed by how much they mattered. Without preferences, their number."""
    helped: float = 0
    """Days of credit for proposing, and working, shifts that too few had proposed."""
    volunteered: float = 0
    """The part of `lost` that they chose."""
    promised: float = 0
    """The kudos that they were shown for that part."""

    def value_after(self, lost: float) -> float:
        return max(self.best - lost - self.helped, 0)

    def standing(self, who: str, kudos: Decimal) -> Standing:
        promise = None
        if self.volunteered or self.promised:
            promise = Promise(self.promised, *map(self.value_after, (0, self.volunteered)))
        return Standing(who, kudos, self.value, self.best, self.frozen, self.shifts, promise)


def appraise(problem: Problem, roster: Roster) -> dict[str, Appraisal]:
    """By employee. It searches for best rows where there are preferences, so it loads Numba."""
    if problem.blocks:
        return {each.id: _by_blocks(problem, each, roster[each.id]) for each in problem.employees}
    proposals = {each.id: each.proposal for each in problem.employees if each.proposal}
    shortness = _shortness(problem, proposals)
    appraisals, best_utility = {}, _best_utilities(problem, roster)
    for employee in problem.employees:
        row, utility = roster[employee.id], Utility(problem, employee)
        appraisal = _by_preferences(row, utility, best_utility.get(employee.id))
        if employee.proposal is not None:
            by_days = _by_proposal(problem, employee, row, utility, shortness)
            appraisal = replace(by_days, satisfaction=appraisal.satisfaction)
        elif proposals:
            appraisal = replace(appraisal, frozen=True)
        appraisals[employee.id] = appraisal
    return appraisals


def kudos_for(
    problem: Problem, employee: Employee, row: Row, recalculation: Recalculation
) -> Decimal:
    """What going from their adjusted schedule to this row would add to what they earn."""
    utility = Utility(problem, employee)
    shortness = _shortness(problem, problem.proposed())
    now = _by_proposal(problem, employee, employee.adjusted or row, utility, shortness)
    value = min(now.value_after(days_lost(problem, employee, row, utility)), now.value)
    standing = now.standing(employee.id, Decimal(str(employee.kudos)))
    return earned_between(standing, now.value, value, recalculation)


def days_lost(problem: Problem, employee: Employee, row: Row, utility: Utility) -> float:
    """A schedule no better than one drawn by lot has lost about all the period's days."""
    changed = len(employee.changed_days(row))
    if not (changed and employee.proposal and problem.has_preferences and utility.says_something):
        return changed
    drop = max(utility.of(employee.proposal) - utility.of(row), 0) / utility.stake
    lost = ANY_CHANGE * changed + (1 - ANY_CHANGE) * problem.days * drop
    return round(min(lost, MOST_HURT * changed), 2)


def _by_proposal(
    problem: Problem, employee: Employee, row: Row, utility: Utility, shortness: dict[str, float]
) -> Appraisal:
    assert employee.proposal is not None
    changed = employee.changed_days(row)
    moves = [move for move in employee.volunteered if move.stands_in(row)]
    imposed = set(changed).difference(*(move.cells for move in moves))
    chosen = tuple(employee.proposal[day] if day in imposed else c for day, c in enumerate(row))
    volunteered = days_lost(problem, employee, chosen, utility)
    # A later change that happens to suit them takes nothing from what they volunteered.
    lost = max(days_lost(problem, employee, row, utility), volunteered)
    helped = _days_helped(problem, employee, row, shortness)
    return Appraisal(
        value=max(problem.days - lost - helped, 0),
        best=problem.days,
        shifts=problem.days / 2,
        frozen=False,
        satisfaction=None,
        changed_days=len(changed),
        lost=lost,
        helped=helped,
        volunteered=volunteered,
        promised=round(sum(move.kudos for move in moves), 2),
    )


def _shortness(problem: Problem, proposals: Roster) -> dict[str, float]:
    """For each demand, the share of it that was lacking, beyond what all of them lacked alike."""
    proposed = staffing(problem, proposals)
    turnout = min(proposed.total() / (sum(each.wanted for each in problem.demands) or 1), 1)
    return {
        each.id: max(1 - proposed[each.id] / (turnout * each.wanted), 0)
        for each in problem.demands
        if turnout * each.wanted
    }


def _days_helped(
    problem: Problem, employee: Employee, row: Row, shortness: dict[str, float]
) -> float:
    changed = set(employee.changed_days(row))
    kept = (problem.duties_by_day[day].get(row[day]) for day in set(range(len(row))) - changed)
    shares = (
        sum(shortness.get(each, 0) for each in duty.covers) / len(duty.covers)
        for duty in kept
        if duty and duty.covers
    )
    return round(HELP * sum(shares), 2)


def _best_utilities(problem: Problem, roster: Roster) -> dict[str, float]:
    """Of those who stated something and work: with as many shifts, unless hours matter to them."""
    if not problem.has_preferences:
        return {}
    from solver.liking import favourite_row, utility_of
    from solver.rowsearch import Menu

    menu, best = Menu(problem), {}
    for employee in problem.employees:
        row, utility = roster[employee.id], utility_of(menu, employee)
        if utility.says_something and (shifts := _shifts_in(row)):
            free = replace(employee, proposal=None, pinned=(), locked={})
            if "hours" not in utility.weights:
                as_many = Total(of="duties", least=shifts, most=shifts, own_team=True)
                free = replace(free, rules=(*free.rules, as_many))
            best[employee.id] = max(utility.of(favourite_row(menu, free) or row), utility.of(row))
    return best


def _by_preferences(row: Row, utility: Utility, best: float | None) -> Appraisal:
    shifts = _shifts_in(row)
    if best is None:
        return Appraisal(value=shifts, best=shifts, shifts=shifts, frozen=True, satisfaction=None)
    value = utility.of(row)
    return Appraisal(
        value=round(2 * shifts * value, 2),
        best=round(2 * shifts * best, 2),
        shifts=shifts,
        frozen=False,
        satisfaction=utility.satisfaction(row, best),
    )


def _by_blocks(problem: Problem, employee: Employee, row: Row) -> Appraisal:
    """Thomas's weights run from 0 to 2 around a neutral 1, just as the points of a shift do."""
    tally = Taste(problem, employee).tally(row)
    return Appraisal(
        value=round(tally.value, 2),
        best=round(tally.best, 2),
        shifts=tally.blocks,
        frozen=tally.satisfaction is None,
        satisfaction=tally.satisfaction,
    )


def _shifts_in(row: Row) -> int:
    return sum(code != OFF for code in row)
