"""The choice of workforce as a mixed-integer program: the thesis's model 4.4.1, with 4.4.4."""

from dataclasses import replace
from math import inf, isfinite

import highspy
import numpy as np
import pulp

from solver.watch import Watch
from solver.year.tables import Floats, Tables

GAP = 1e-3
"""Of the cost that the choice bears on. A year's demand is never known as closely as this."""


def choose(tables: Tables, watch: Watch, seed: int) -> Floats | None:
    """The share of each contract that is employed, or None if it ended before it had any."""
    model = pulp.LpProblem("year", pulp.LpMinimize)
    shares = _shares(model, tables)
    _add_hours(model, tables, shares)
    settled = model.objective.constant
    heard = inf

    def listen(
        _kind: int,
        _text: str,
        state: highspy.cb.HighsCallbackOutput,
        control: highspy.cb.HighsCallbackInput,
        _data: object,
    ) -> None:
        nonlocal heard
        if state.mip_primal_bound < heard:
            heard, bound = state.mip_primal_bound, state.mip_dual_bound
            watch.bound = settled + bound if isfinite(bound) else None
            watch.report(short=0, changed_days=0, cost=settled + heard)
        control.user_interrupt = watch.must_end()

    model.solve(
        pulp.HiGHS(
            msg=False,
            timeLimit=watch.seconds_left,
            gapRel=GAP,
            random_seed=seed % 2**31,
            callbackTuple=(listen, None),
            callbacksToActivate=[highspy.cb.HighsCallbackType.kCallbackMipInterrupt],
        )
    )
    info, status = model.solverModel.getInfo(), model.solverModel.getModelStatus()
    if status == highspy.HighsModelStatus.kTimeLimit:
        watch.ending = "time-limit"
    if info.primal_solution_status != highspy.kSolutionStatusFeasible:
        return None
    bound = info.mip_dual_bound if tables.optional.any() else info.objective_function_value
    watch.bound = settled + bound if isfinite(bound) else None
    # A variable that bears on nothing has no value.
    chosen = np.array([pulp.value(share) or 0 for share in shares], float)
    is_out = tables.optional & (chosen < tables.least_share / 2)
    return np.where(is_out, 0, np.clip(chosen.round(9), tables.least_share, 1))


def _shares(model: pulp.LpProblem, tables: Tables) -> list[pulp.LpVariable | float]:
    shares: list[pulp.LpVariable | float] = []
    workers = tables.year.workers
    for row, worker in enumerate(workers):
        share = 1.0
        if worker.optional:
            share = hired = model.add_variable(f"hired{row:05}", cat=pulp.LpBinary)
        if worker.least_share < 1:
            least = 0 if worker.optional else worker.least_share
            share = model.add_variable(f"share{row:05}", least, 1)
            if worker.optional:
                model += share <= hired
                model += share >= worker.least_share * hired
        before = workers[row - 1]
        if row and worker.is_open and replace(worker, id=before.id, name=before.name) == before:
            model += share <= shares[-1]  # of alike candidates, the first are hired first
        shares.append(share)
    return shares


def _add_hours(
    model: pulp.LpProblem, tables: Tables, shares: list[pulp.LpVariable | float]
) -> None:
    weeks, cost = range(tables.year.weeks), pulp.LpAffineExpression()
    supply = [[pulp.LpAffineExpression() for _week in weeks] for _group in tables.groups]
    extras = []
    for row, share in enumerate(shares):
        room, least = tables.room[row].tolist(), tables.least[row].tolist()
        extra = {
            week: model.add_variable(f"extra{row:05}_{week:03}", 0, room[week])
            for week in weeks
            if room[week]
        }
        extras.append(extra)
        cost += float(tables.fixed[row]) * share
        cost += float(tables.rate[row]) * pulp.lpSum(extra.values())
        for week in weeks:
            supply[tables.group[row]][week] += least[week] * share + extra.get(week, 0)
            if week in extra and tables.year.workers[row].is_open:
                model += extra[week] <= room[week] * share
    for index, row in enumerate(tables.part_owner):
        within = [each for week, each in extras[row].items() if tables.part_weeks[index, week]]
        if within:
            model += pulp.lpSum(within) >= float(tables.part_least[index]) * shares[row]
            model += pulp.lpSum(within) <= float(tables.part_most[index]) * shares[row]
    for week in weeks:
        cover = [
            pulp.LpAffineExpression(model.add_variable(f"short{skill}_{week:03}", 0))
            for skill in range(len(tables.skills))
        ]
        cost += tables.year.short_cost * pulp.lpSum(cover)
        for group, skill in zip(tables.task_group, tables.task_skill, strict=True):
            work = model.add_variable(f"work{group}_{skill}_{week:03}", 0)
            supply[group][week] -= work
            cover[skill] += work
        for group in set(tables.task_group):
            model += supply[group][week] >= 0
        for covered, needed in zip(cover, tables.demand[:, week].tolist(), strict=True):
            model += covered >= needed
    model += cost
