"""Some staff on some days, as a problem of its own. The rest of the roster stays as it is."""

import numpy as np

from solver.engine.seat import Seat, compiled_list
from solver.engine.ward import TABLE_BUDGET, Person, Rows, Ward
from solver.rowsearch import RowSearch, judge
from solver.rowsearch.menu import Array
from solver.rowsearch.scratch import Sizes
from solver.rowsearch.stretch import stretch_of

MARGIN = 7
"""Days beside the free ones, on which the rules that cross over are judged."""
WORTH_CUTTING = 0.7
"""For a larger share of the period, the rules are used whole, with the other days held."""


class Part:
    def __init__(self, ward: Ward, base: Rows, staff: Array, free: range, rent: float) -> None:
        self.ward, self.base, self.staff, self._rent = ward, base, staff, rent
        self.days = range(max(free.start - MARGIN, 0), min(free.stop + MARGIN, ward.problem.days))
        if len(self.days) > WORTH_CUTTING * ward.problem.days:
            self.days = range(ward.problem.days)
        self.is_whole = len(staff) == len(ward.movable) and len(free) == ward.problem.days
        self._span = span = slice(self.days.start, self.days.stop)
        self.rows = base.options[self.staff, span]
        people = [ward.people[number] for number in staff]
        pairs = zip(people, base.options[self.staff], strict=True)
        searches = [self._search(person, row, free) for person, row in pairs]
        self.allowed = np.array([search.rules.allowed for search in searches])
        held = [day not in free for day in self.days]
        self.allowed[:, held] &= np.arange(self.allowed.shape[2]) == self.rows[:, held, None]
        self.sizes = Sizes(*map(max, zip(*(search.sizes for search in searches), strict=True)))

        # Only what the free cells cover can change. The last need stands for all the others.
        covers = np.array([person.covers[span] for person in people])
        within = slice(free.start - span.start, free.stop - span.start)
        is_open = np.zeros(len(ward.under), bool)
        is_open[covers[:, within][self.allowed[:, within]]] = True
        is_open[ward.cover.nothing] = False
        self.needs = np.append(np.flatnonzero(is_open), ward.cover.nothing)
        numbers = np.full(len(is_open), len(self.needs) - 1, np.int32)
        numbers[self.needs] = np.arange(len(self.needs))
        self.covers = numbers[covers]
        self.under, self.over = ward.under[self.needs], ward.over[self.needs]
        self.wanted = base.gaps[self.needs] + self.staffing(self.rows)
        self.wanted[-1] = 0

        near = map(Person.costs_near, people, base.options[self.staff])
        seats = list(map(self._seat, people, near, searches, self.covers, self.allowed))
        self.seats = compiled_list(seats)
        self.own = np.array(list(map(_own_cost, seats, searches, self.rows)))
        self.cost = self.cost_of(self.own, self.wanted - self.staffing(self.rows))

    def needs_met(self, seats: Array, rows: Array) -> Array:
        return self.covers[seats[:, None], np.arange(len(self.days)), rows].reshape(len(seats), -1)

    def staffing(self, rows: Array) -> Array:
        met = self.needs_met(np.arange(len(rows)), rows)
        return np.bincount(met.ravel(), minlength=len(self.needs))

    def cost_of(self, own: Array, gaps: Array) -> float:
        return float(own.sum() + self.under @ gaps.clip(0) + self.over @ (-gaps).clip(0))

    def cutoff(self, cost: float) -> float:
        """A bound above this leaves no room for anything better than that cost."""
        return cost - 0.999 * self.ward.grain

    def laid_over(self, roster: Rows, rows: Array) -> Rows:
        """The roster with the part's changes, but for any row that they would make illegal."""
        options, own = roster.options.copy(), roster.own.copy()
        for seat in np.flatnonzero((rows != self.rows).any(axis=1)):
            number = self.staff[seat]
            row = options[number].copy()
            row[self._span] = rows[seat]
            if (cost := self.ward.people[number].cost(row)) < np.inf:
                options[number], own[number] = row, cost
        return self.ward.rows(options, own)

    def _search(self, person: Person, row: Array, free: range) -> RowSearch:
        if len(self.days) == len(row):
            return person.search
        rules = stretch_of(person.rules, row, self.days, free, rent=self._rent)
        return RowSearch(rules, budget=TABLE_BUDGET)

    def _seat(
        self, person: Person, costs: Array, search: RowSearch, covers: Array, allowed: Array
    ) -> Seat:
        change_costs = person.change_costs
        if search.rules.most_changes is not None:
            # The days changed outside the part have used up the cheapest.
            change_costs = change_costs[-search.rules.most_changes - 1 :]
            change_costs = change_costs - change_costs[0]
        costs = np.where(allowed, costs[self._span], np.inf)
        return Seat(
            search.rules.arrays, search.layout, costs, change_costs, covers, search.new_prices()
        )


def _own_cost(seat: Seat, search: RowSearch, row: Array) -> float:
    cost = judge(search.rules, row[None])[0] + seat.costs[np.arange(len(row)), row].sum()
    if len(seat.change_costs) and cost < np.inf:
        cost += seat.change_costs[search.rules.sums.limits[0].track.along(row).sum()]
    return float(cost)
