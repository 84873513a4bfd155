"""Weekends first, after chapter 7 of van der Veen's thesis on personnel preferences (2013)."""

from collections import Counter
from random import Random

import numpy as np

from solver.cover import Cover
from solver.engine.ward import Ward
from solver.method import Settings
from solver.problem import Problem
from solver.rowsearch import Menu
from solver.rowsearch.menu import Array
from solver.stages.combinations import Combination, Pair, hand_out, pair_shifts
from solver.stages.exchanges import exchange_in_cycles, two_opt
from solver.stages.plan import Plan
from solver.stages.shares import weekends_of
from solver.starting import starting_rows
from solver.watch import Watch

AT_ONCE = 6
"""Weekends in one improvement graph, which grows with the square of them."""


def settle_weekends(
    problem: Problem, settings: Settings, watch: Watch
) -> dict[str, dict[int, str]]:
    """Everyone's duty, or day off, on each Saturday and Sunday."""
    cover = Cover(Menu(problem))
    ward = Ward(cover, settings, starting_rows(cover, settings, rough=True))
    if not (weekends_of(problem) and len(ward.movable)):
        return {}
    plan = Plan(ward)
    _construct(plan, Random(settings.seed), watch)
    count, has_gained = len(plan.weekends), True
    spans = [range(first, min(first + AT_ONCE, count)) for first in range(0, count, AT_ONCE - 2)]
    spans = [each for each in spans if each.start == 0 or len(each) > 2]
    while has_gained and not watch.must_end():
        _report(plan, watch)
        steps = (exchange_in_cycles, two_opt)
        has_gained = sum(step(plan, span, watch) for step in steps for span in spans) > 0
    days, codes = [day for days in plan.weekends for day in days], ward.menu.codes
    return {
        problem.employees[number].id: {day: codes[plan.rows[number, day]] for day in days}
        for number in ward.movable
    }


def _construct(plan: Plan, random: Random, watch: Watch) -> None:
    """For those with no proposal to start from. Pinned and locked weekends are theirs already."""
    ward, gaps = plan.ward, plan.gaps.copy()
    given: dict[int, dict[int, Pair]] = {}
    for number in ward.movable.tolist():
        person = ward.people[number]
        if ward.keeps_proposals and person.employee.proposal:
            continue
        given[number] = {}
        for weekend, days in enumerate(plan.weekends):
            if person.rules.allowed[list(days), 0].all():
                gaps += plan.gaps_without(number, weekend) - plan.gaps
            else:
                given[number][weekend] = tuple(plan.pairs[number, weekend].tolist())

    combinations = []
    for weekend, days in enumerate(plan.weekends):
        free = [number for number, theirs in given.items() if weekend not in theirs]
        costs = plan.penalties[free, weekend]
        costs = costs - costs[:, :1, :1]
        saturday, sunday = [*(_shifts_wanted(ward.menu, day, gaps) for day in days), Counter()][:2]
        for (p, q), times in pair_shifts(saturday, sunday, costs).items():
            able = zip(free, costs[:, p, q].tolist(), strict=True)
            penalties = {number: cost for number, cost in able if cost < np.inf}
            combinations.append(Combination(weekend, (p, q), times, penalties))

    def give(number: int, combination: Combination) -> bool:
        theirs = given[number] | {combination.weekend: combination.pair}
        row = plan.complete(number, theirs) if len(theirs) <= plan.shares[number].most else None
        if row is not None:
            given[number], plan.rows[number] = theirs, row
            served.add(number)
        return row is not None

    served: set[int] = set()
    room = [share.fair - len(given.get(number, ())) for number, share in enumerate(plan.shares)]
    hand_out(combinations, room, give, random, watch.must_end)
    for number in sorted(given.keys() - served):
        if not watch.must_end() and (row := plan.complete(number, given[number])) is not None:
            plan.rows[number] = row
    plan.recount()


def _shifts_wanted(menu: Menu, day: int, gaps: Array) -> Counter[int]:
    """How often each option is needed to close the day's gaps."""
    wanted: Counter[int] = Counter()
    left = np.append(gaps[: len(menu.problem.demands)], 0)
    while (closes := (left[menu.covers[day]] > 0).sum(axis=1)).any():
        wanted[option := int(closes.argmax())] += 1
        left[menu.covers[day, option]] -= 1
    return wanted


def _report(plan: Plan, watch: Watch) -> None:
    ward, days = plan.ward, {day for days in plan.weekends for day in days}
    demands = zip(ward.problem.demands, plan.gaps.tolist(), strict=False)
    watch.report(
        short=sum(max(gap, 0) for demand, gap in demands if demand.day in days),
        changed_days=ward.changes(ward.rows(plan.rows, plan.own)),
        cost=round(plan.cost, 6),
    )
