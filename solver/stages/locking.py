"""From what a stage wants to locks that leave everyone a legal row, and on to the roster."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from solver.checker import check_team, is_legal_row, musts
from solver.cover import Cover
from solver.engine.ward import TABLE_BUDGET, keeps_proposals
from solver.method import Progress, Settings, Settled
from solver.problem import Employee, Problem
from solver.rowsearch import Menu, RowSearch, compile_rules
from solver.rowsearch.menu import Array
from solver.rules import Rule, StandIn
from solver.score import evaluate
from solver.stages.days_off import settle_days_off
from solver.stages.weekends import settle_weekends
from solver.starting import starting_rows
from solver.watch import Watch
from solver.work import Roster, Row

FIRST_SHARE = 0.4
"""Of the time, at most, where both stages run in one go."""
SKETCH_WORK, SKETCH_SECONDS = 1, 2

Locks = dict[str, dict[int, str]]


def in_two_stages(
    problem: Problem,
    settings: Settings,
    watch: Watch,
    make_rest: Callable[[Problem, Settings, Watch], Roster],
) -> tuple[Roster, Settled]:
    settle = settle_weekends if settings.first == "weekends" else settle_days_off
    if settings.stage_only:
        wanted = settle(problem, settings, watch)
    else:
        with watch.stage(FIRST_SHARE) as stage:
            wanted = settle(problem, settings, stage)
    wanted = {e.id: _new_locks(problem, e, wanted.get(e.id, {})) for e in problem.employees}
    locks, proofs = lock_what_holds(problem, settings, wanted)
    locked = problem.with_locks(locks)
    if settings.stage_only:
        roster = make_rest(
            locked, replace(settings, work=SKETCH_WORK), Watch(SKETCH_SECONDS, Progress())
        )
    else:
        roster = make_rest(locked, settings, watch)
    # The row search has found a legal row for each, which the method's start may have missed.
    roster = _legal_of(locked, roster, proofs)
    watch.bound = None  # it holds for one stage alone
    if settings.stage_only:
        score = evaluate(problem, roster)
        watch.report(short=score.short, changed_days=score.changed_days, cost=score.cost.total)
    loosened = {who: tuple(sorted(days.keys() - locks[who].keys())) for who, days in wanted.items()}
    return roster, Settled(locks=locks, loosened={w: days for w, days in loosened.items() if days})


def lock_what_holds(problem: Problem, settings: Settings, wanted: Locks) -> tuple[Locks, Roster]:
    """Of the wanted locks, those that a legal roster was found to keep, and that roster."""
    menu, locks, proofs = Menu(problem), {}, {}
    for each in problem.employees:
        row = _nearest_row(menu, each, wanted[each.id], settings)
        proofs[each.id] = problem.empty_row() if row is None else menu.decode(row)
        locks[each.id] = {
            day: lock
            for day, lock in wanted[each.id].items()
            if row is not None and problem.admits(lock, proofs[each.id][day])
        }
    if problem.team_rules:
        return _freed_for_the_team(problem, settings, locks, proofs)
    return locks, proofs


def _freed_for_the_team(
    problem: Problem, settings: Settings, locks: Locks, proofs: Roster
) -> tuple[Locks, Roster]:
    """A must of the team binds several people, so around a broken one all are set free."""

    def attempt(locks: Locks) -> tuple[Roster, set[int]]:
        locked = problem.with_locks(locks)
        rows = starting_rows(Cover(menu := Menu(locked)), settings, rough=True)
        roster = _legal_of(locked, dict(zip(proofs, map(menu.decode, rows), strict=True)), proofs)
        return roster, {day for each in musts(check_team(problem, roster)) for day in each.days}

    roster, broken = attempt(locks)
    hopeless = attempt({})[1] if broken else set()
    for reach in (0, 1, 3, problem.days):
        if broken <= hopeless:
            break
        freed = {day + step for day in broken - hopeless for step in range(-reach, reach + 1)}
        locks = {w: {d: e for d, e in days.items() if d not in freed} for w, days in locks.items()}
        roster, broken = attempt(locks)
    return locks, roster


def _new_locks(problem: Problem, employee: Employee, wanted: Mapping[int, str]) -> dict[int, str]:
    """A day that is held already stays held for its own reason."""
    held = {*employee.locked, *problem.pins_of(employee), *(e.day for e in employee.absences)}
    return {day: lock for day, lock in wanted.items() if day not in held}


def _legal_of(problem: Problem, roster: Roster, fallback: Roster) -> dict[str, Row]:
    def legal(employee: Employee) -> Row:
        rows = roster[employee.id], fallback[employee.id]
        return next((row for row in rows if is_legal_row(problem, employee, row)), rows[0])

    return {each.id: legal(each) for each in problem.employees}


def _nearest_row(
    menu: Menu, employee: Employee, locks: Mapping[int, str], settings: Settings
) -> Array | None:
    """A legal row that goes against few of the locks, within the kept share if there is one."""
    against = np.zeros(menu.shape)
    for day, lock in locks.items():
        against[day] = ~menu.admitted(lock)
    musts_only = replace(employee, rules=tuple(r for r in employee.rules if _binds(r)))
    limits: list[int | None] = [None]
    if employee.proposal and keeps_proposals(menu.problem, settings):
        limits.insert(0, settings.most_changes(menu.problem.days))
    for limit in limits:
        search = RowSearch(compile_rules(menu, musts_only, most_changes=limit), budget=TABLE_BUDGET)
        for row in search.search(np.where(against, np.inf, 0), tries=4).rows:
            return row
        if (row := search.best(against, within=1.5)) is not None:
            return row
    return None


def _binds(rule: Rule) -> bool:
    """Leave to stand in is a should, but it decides which duties someone may have."""
    return rule.weight is None or isinstance(rule, StandIn)
