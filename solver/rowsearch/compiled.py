"""All of one person's rules, in the form that the kernels read."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solver.problem import Employee
from solver.rowsearch import cells
from solver.rowsearch.automaton import build_automaton
from solver.rowsearch.limits import Summed, limits_of
from solver.rowsearch.menu import FAR, Array, Menu
from solver.rowsearch.spacing import compile_spacing
from solver.rowsearch.sums import Limit, Sums, Track

# A label is all that the future needs to know of a row so far: these fields, then the sums' slots,
# then the memory of the rules on spacing.
STATE, LAST_DAY, LAST_OPTION, SUMS = range(4)


class RuleArrays(NamedTuple):
    """Costs are those of the shoulds, and infinite for a must."""

    cells: Array
    follow: Array
    times: Array
    rests: Array
    longest_rest: int
    arcs: Array
    on_duty: Array
    amounts: Array
    entries: Array
    first_entry: Array
    rotation: float
    spacing: Array
    fixed: Array
    memory_at: int
    first_label: Array


@dataclass(frozen=True, kw_only=True)
class CompiledRules:
    """Never changes, so threads may share it."""

    menu: Menu
    arrays: RuleArrays
    transitions: cells.Transitions
    sums: Sums
    most_changes: int | None

    @property
    def allowed(self) -> Array:
        """False for the cells that no legal row can hold."""
        return self.sums.allowed


def compile_rules(
    menu: Menu, employee: Employee, *, most_changes: int | None = None
) -> CompiledRules:
    """With `most_changes`, a legal row also keeps close to the proposal, if there is one."""
    days = menu.problem.days
    costs = cells.cell_costs(menu, employee)
    summed = (rule for rule in employee.rules if isinstance(rule, Summed))
    limits = [_fold(limit, costs) for rule in summed for limit in limits_of(menu, employee, rule)]

    changes = None
    if most_changes is not None and employee.proposal is not None:
        track = Track(menu.changes(employee.proposal).astype(np.int32))
        changes = Limit(track=track, first=0, last=days - 1, most=most_changes)
    sums = Sums(limits, costs < np.inf, changes)
    automaton = build_automaton(employee, menu.problem.calendar)
    spacing = compile_spacing(menu, employee, SUMS + sums.width)
    rests = cells.rest_limits(employee)
    entries, first_entry = sums.entries()
    arrays = RuleArrays(
        cells=costs,
        follow=cells.successions(menu, employee),
        times=cells.duty_times(menu, employee, spacing.nights),
        rests=rests,
        longest_rest=int(rests[:, 0].max()),
        arcs=automaton.arcs,
        on_duty=automaton.on_duty,
        amounts=sums.amounts(),
        entries=entries,
        first_entry=first_entry,
        rotation=cells.rotation_cost(employee),
        spacing=spacing.rules,
        fixed=spacing.fixed,
        memory_at=SUMS + sums.width,
        first_label=np.concatenate([np.zeros(SUMS + sums.width, np.int32), spacing.memory]),
    )
    return CompiledRules(
        menu=menu,
        transitions=cells.transitions(menu, employee),
        arrays=arrays,
        sums=sums,
        most_changes=changes.most if changes else None,
    )


def _fold(limit: Limit, costs: Array) -> Limit:
    """Move into the cells' costs what does not depend on the rest of the row."""
    span = slice(limit.first, limit.last + 1)
    if limit.unless or limit.most >= limit.track.largest:
        return limit
    amounts = limit.track.amounts[span]
    if limit.weight == np.inf:
        costs[span][amounts > limit.most] = np.inf
    elif not (limit.most or limit.toll or limit.track.joined):
        costs[span] += limit.weight * amounts
        return replace(limit, most=FAR)
    return limit
