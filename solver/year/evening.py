"""Of all the cheapest ways to share out a workforce's hours, the most even (section 4.4.3).

The thesis's squares become rising steps, so that the program stays linear.
"""

import numpy as np

from solver.year.flow import INFINITY, Coster, Flow
from solver.year.problem import ANYONE, Plan, Weekly
from solver.year.tables import Floats, Tables

STEPS = 3
"""Each way from the usual week. Nobody takes a second step while another could take a first."""
GAP_STEPS = np.array([0.02, 0.03, 0.05, 0.1, 0.2, INFINITY])[:, None, None]
"""Shares of a week's demand."""
SHORT_WEIGHT, SPARE_WEIGHT, OTHER_SKILL_WEIGHT = 2 * STEPS + 1, 0.1, 0.05
"""A thin shortage outweighs usual weeks. An even surplus and usual skills only break ties."""
NOISE = 1e-6


def even_plan(tables: Tables, shares: Floats) -> tuple[Plan, dict[str, Weekly]]:
    """With the price of one more hour, by skill and week."""
    costing = Coster(tables).cost(shares)
    flow = Flow(tables, steps=2 * STEPS, short_steps=len(GAP_STEPS))
    down, up = (tables.usual - tables.least) / STEPS, (tables.most - tables.usual) / STEPS
    flow.employ(shares, np.stack([down] * STEPS + [up] * STEPS))
    flow.charge(flow.extra, np.r_[-STEPS:0, 1 : STEPS + 1][:, None, None])

    rising = np.arange(len(GAP_STEPS))[:, None, None]
    flow.cap(flow.short, GAP_STEPS * np.maximum(tables.demand, 1))
    flow.charge(flow.short, SHORT_WEIGHT * rising)
    _spread_surplus(flow, shares)
    usual_skills = [
        tables.skills[skill] in (ANYONE, *tables.groups[group][:1])
        for group, skill in zip(tables.task_group, tables.task_skill, strict=True)
    ]
    flow.charge(flow.work, np.where(usual_skills, 0, OTHER_SKILL_WEIGHT)[:, None])

    paid = np.flatnonzero(tables.rate)
    held = flow.add_rows(
        (2,), (0, flow.short, 1), (1, flow.extra[:, paid], tables.rate[paid, None])
    )
    flow.bound_rows(held, -INFINITY, np.array([costing.short.sum(), costing.variable]) + NOISE)
    values = np.array(flow.solve().col_value)
    hours = tables.least * shares[:, None] + values[flow.extra].sum(0)
    prices = dict(zip(tables.skills, map(_weekly, costing.prices), strict=True))
    return _plan(tables, shares, hours, values[flow.work]), prices


def _spread_surplus(flow: Flow, shares: Floats) -> None:
    tables, weeks = flow.tables, np.arange(flow.tables.year.weeks)
    spare, demand = flow.add_columns(len(GAP_STEPS), len(weeks)), tables.demand.sum(0)
    flow.cap(spare, GAP_STEPS[:, 0] * np.maximum(demand, 1))
    flow.charge(spare, SPARE_WEIGHT * np.arange(len(GAP_STEPS))[:, None])
    rows = flow.add_rows(weeks.shape, (weeks, flow.extra, 1), (weeks, spare, -1))
    flow.bound_rows(rows, -INFINITY, demand - shares @ tables.least)


def _plan(tables: Tables, shares: Floats, hours: Floats, work: Floats) -> Plan:
    """Each does their part of their group's work. Hours to spare go to their usual skill."""
    portion = hours / np.maximum(tables.by_group(hours), NOISE)[tables.group]
    employed, by_worker = {}, {}
    for row in np.flatnonzero(shares):
        worker, tasks = tables.year.workers[row], tables.task_group == tables.group[row]
        skills = [tables.skills[skill] for skill in tables.task_skill[tasks]]
        own = dict(zip(skills, work[tasks] * portion[row], strict=True))
        usual = next((skill for skill in worker.skills if skill in own), ANYONE)
        own[usual] = hours[row] - sum(each for skill, each in own.items() if skill != usual)
        employed[worker.id] = float(shares[row])
        by_worker[worker.id] = {
            skill: _weekly(each) for skill, each in own.items() if skill == usual or each.any()
        }
    return Plan(shares=employed, hours=by_worker)


def _weekly(figures: Floats) -> Weekly:
    return tuple((np.maximum(figures, 0).round(6) + 0.0).tolist())
