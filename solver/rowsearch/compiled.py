"""All of one person's rules, in the form that the kernels read."""

from dataclasses import dataclass
from typing import NamedTuple, assert_never

import numpy as np

from solver.problem import Employee
from solver.rowsearch import cells
from solver.rowsearch.automaton import build_automaton
from solver.rowsearch.menu import Array, Menu
from solver.rowsearch.sums import Limit, Sums, Track, limits_of
from solver.rules import Rest, Run, Succession, Total, Weekends


class RuleArrays(NamedTuple):
    """Costs are those of the shoulds, and infinite for a must."""

    cells: Array
    follow: Array
    times: Array
    rests: Array
    arcs: Array
    on_duty: Array
    amounts: Array
    entries: Array
    first_entry: Array


@dataclass(frozen=True, kw_only=True)
class CompiledRules:
    """Never changes, so threads may share it."""

    menu: Menu
    arrays: RuleArrays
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
    limits: list[Limit] = []
    for rule in employee.rules:
        if isinstance(rule, Total | Weekends):
            limits += limits_of(menu, employee, rule)
        elif not isinstance(rule, Rest | Succession | Run):
            assert_never(rule)

    costs = cells.cell_costs(menu, employee)
    for limit in limits:
        if limit.weight == np.inf:
            span = slice(limit.first, limit.last + 1)
            costs[span][limit.track.amounts[span] > limit.most] = np.inf

    changes = None
    if most_changes is not None and employee.proposal is not None:
        track = Track(menu.changes(employee.proposal).astype(np.int32))
        changes = Limit(track=track, first=0, last=days - 1, most=most_changes)
    sums = Sums(limits, costs < np.inf, changes)
    automaton = build_automaton(employee, days)
    entries, first_entry = sums.entries()
    arrays = RuleArrays(
        cells=costs,
        follow=cells.successions(menu, employee),
        times=cells.duty_times(menu, employee),
        rests=cells.rest_limits(employee),
        arcs=automaton.arcs,
        on_duty=automaton.on_duty,
        amounts=sums.amounts(),
        entries=entries,
        first_entry=first_entry,
    )
    return CompiledRules(
        menu=menu, arrays=arrays, sums=sums, most_changes=changes.most if changes else None
    )
