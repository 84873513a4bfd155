"""The team's musts that swaps could not meet, mended by giving someone a new row."""

import numpy as np

from solver.cover import Cover
from solver.rowsearch import RowSearch, compile_rules
from solver.swaps.person import Person

CHANGED_DAY = 5
"""In gaps, so that nothing changes here for the cover alone."""


def mend_team_musts(cover: Cover, people: list[Person]) -> None:
    """Within the kept share if that can be done. Whoever has the fewest kudos goes first."""
    ordered = sorted(people, key=lambda each: (bool(each.employee.proposal), each.employee.kudos))
    for keeps_share in (True, False):
        for person in ordered:
            broken = np.flatnonzero(cover.is_must & (cover.gaps > 0))
            if np.isin(cover.covers(person.employee), broken).any():
                _try(cover, person, person.most_changes if keeps_share else None)


def _try(cover: Cover, person: Person, most_changes: int | None) -> None:
    menu, employee, before, old = cover.menu, person.employee, cover.broken_musts, person.row
    cover.remove(employee, old)
    costs = cover.prices(employee, musts=True) + menu.wish_costs(employee)
    cover.add(employee, old)
    costs += CHANGED_DAY * cover.cheapest_gap * menu.changes(menu.decode(old))
    search = RowSearch(compile_rules(menu, employee, most_changes=most_changes))
    row = search.best(costs, within=cover.cheapest_gap)
    if row is not None:
        person.take(row)
        if cover.broken_musts >= before:
            person.take(old)
