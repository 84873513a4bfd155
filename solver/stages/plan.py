"""Everyone's weekends while they are being settled, each with a legal row that holds them."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from solver.engine.ward import Person, Ward
from solver.rowsearch.menu import Array
from solver.stages.combinations import Pair
from solver.stages.shares import fair_shares, weekends_of

# In gaps. A weekend and its being half never add up to one, so cover goes first.
HALF = 0.3
SURPLUS = 0.1
SCARCE_SURPLUS = 0.305
"""Where hours are scarce, none go to make a weekend whole. But less than a changed day divides this
from `HALF`, so no proposed weekend is split to save them."""
DEAREST_WEEKEND = 0.6
# In the ward's small costs, and only for those who have not said what they want.
TWO_SHIFTS = 0.5
SAME_SHIFT_AGAIN = 0.1

Change = Mapping[int, Pair]
"""For one person, by the weekend's number."""


class Plan:
    def __init__(self, ward: Ward) -> None:
        self.ward, problem = ward, ward.problem
        self.weekends = weekends_of(problem)
        self.rows = ward.start.options.copy()
        self.shares = list(fair_shares(problem).values())
        self._gap = ward.cover.cheapest_gap
        self._costs = list(map(Person.costs_near, ward.people, self.rows))
        self._prices = [each.search.new_prices() for each in ward.people]
        self._tried: dict[tuple[int, bytes], tuple[Array | None, float]] = {}
        self._is_open_minded = [
            not (each.worth or (ward.keeps_proposals and each.employee.proposal))
            for each in ward.people
        ]
        people = range(len(ward.people))
        self._manners = np.array([[self._manner(n, d) for d in self.weekends] for n in people])
        self.penalties = self._manners + [
            [self._cells(number, days) for days in self.weekends] for number in people
        ]
        """By person, weekend and pair of options: a first guess, which ignores the other days."""
        self.penalties[~np.isin(people, ward.movable)] = np.inf
        self.burdens = np.array([self._burdens(number) for number in people])
        """By person and number of weekends."""
        self._price_cover()
        self.recount()

    def recount(self) -> None:
        self.gaps = self.ward.rows(self.rows, self.ward.start.own).gaps
        self.pairs = np.array([self.pairs_in(row) for row in self.rows])
        self.own = np.array([self._cost(*each) for each in enumerate(self.rows)])

    @property
    def counts(self) -> Array:
        return self.pairs.any(axis=2).sum(axis=1)

    def pairs_in(self, row: Array) -> Array:
        """A weekend that the period cuts in two has its one day first."""
        return np.array([[*row[list(days)], 0][:2] for days in self.weekends])

    def prices(self, number: int, day: int, gaps: Array) -> Array:
        """For each option, what one more person on it adds to the cost of cover."""
        surplus = np.where(gaps > -self._spare, 0, self._over)
        return np.where(gaps > 0, -self._under, surplus)[self.ward.people[number].covers[day]].sum(
            1
        )

    def gaps_without(self, number: int, weekend: int) -> Array:
        days, gaps = list(self.weekends[weekend]), self.gaps.copy()
        np.add.at(gaps, self.ward.people[number].covers[days, self.rows[number, days]], 1)
        return gaps

    def complete(self, number: int, change: Change) -> Array | None:
        """A legal row with these weekends, and as little work on the others as can be."""
        person, costs = self.ward.people[number], self._costs[number].copy()
        for weekend, days in enumerate(self.weekends):
            if weekend not in change:
                costs[list(days), 1:] += self._gap
            for day, option in zip(days, change.get(weekend, ()), strict=False):
                costs[day, :option] = costs[day, option + 1 :] = np.inf
        change_costs = person.change_costs if len(person.change_costs) else None
        for width, tries in ((4, 1), (16, 4)):
            found = person.search.search(
                costs, change_costs, width=width, prices=self._prices[number], tries=tries
            )
            if len(found.rows) or found.bound == np.inf:
                break
        return found.rows[0] if len(found.rows) else None

    def trial(self, number: int, change: Change) -> tuple[Array | None, float]:
        """Their row after the change, and what it costs them more."""
        pairs = self.pairs[number].copy()
        for weekend, pair in change.items():
            pairs[weekend] = pair
        key = number, pairs.tobytes()
        if key not in self._tried:
            row = self.complete(number, dict(enumerate(pairs.tolist())))
            self._tried[key] = row, np.inf if row is None else self._cost(number, row)
        row, cost = self._tried[key]
        return row, cost - self.own[number]

    def improve(self, changes: Mapping[int, Change]) -> bool:
        """Make these people's changes together, if all stay legal and the whole is better."""
        gaps, days, trials = self.gaps.copy(), np.arange(self.rows.shape[1]), []
        for number, change in changes.items():
            row, extra = self.trial(number, change)
            if row is None:
                return False
            covers = self.ward.people[number].covers
            np.add.at(gaps, covers[days, self.rows[number]], 1)
            np.subtract.at(gaps, covers[days, row], 1)
            trials.append((number, row, extra))
        gain = self._cover_cost(self.gaps) - self._cover_cost(gaps)
        if gain - sum(extra for *_, extra in trials) < 1e-6:
            return False
        self.gaps = gaps
        for number, row, extra in trials:
            self.rows[number], self.pairs[number] = row, self.pairs_in(row)
            self.own[number] += extra
        return True

    @property
    def cost(self) -> float:
        return float(self.own[self.ward.movable].sum() + self._cover_cost(self.gaps))

    def _cover_cost(self, gaps: Array) -> float:
        return float(self._under @ gaps.clip(0) + self._over @ (-gaps - self._spare).clip(0))

    def _price_cover(self) -> None:
        """Only the weekends count. A proposed surplus may stay unless a weekday needs its hours."""
        ward, days = self.ward, [day for days in self.weekends for day in days]
        counts = np.zeros(len(ward.under), bool)
        for person in ward.people:
            counts[person.covers[days]] = True
        counts[ward.cover.nothing] = False
        is_demand = np.arange(len(counts)) < ward.cover.nothing
        self._under = ward.under * counts
        surplus = SCARCE_SURPLUS if ward.start.gaps[is_demand].sum() >= 0 else SURPLUS
        self._over = np.maximum(ward.over, surplus * self._gap) * (counts & is_demand)
        may_stay = ward.keeps_proposals and not (ward.start.gaps[is_demand & ~counts] > 0).any()
        self._spare = (-ward.start.gaps).clip(0) * may_stay

    def _cost(self, number: int, row: Array) -> float:
        pairs = self.pairs_in(row)
        cost = self._manners[number, np.arange(len(pairs)), pairs[:, 0], pairs[:, 1]].sum()
        if self._is_open_minded[number]:
            shifts = Counter(self.ward.menu.shifts[pairs[pairs > 0]].tolist())
            cost += SAME_SHIFT_AGAIN * self.ward.fine * sum(n * n for n in shifts.values())
        burden = self.burdens[number, pairs.any(axis=1).sum()]
        return float(cost + burden + self.ward.people[number].cost(row))

    def _burdens(self, number: int) -> Array:
        """Each weekend costs more than the last. Proposed ones are free, up to their share."""
        turns, fair = np.arange(1, len(self.weekends) + 1), self.shares[number].fair
        steps = DEAREST_WEEKEND * self._gap / (1 + np.exp(1.5 + fair - turns))
        if self.ward.keeps_proposals and self.ward.people[number].employee.proposal:
            proposed = self.pairs_in(self.rows[number]).any(axis=1).sum()
            steps[: min(proposed, int(np.ceil(fair)))] = 0
        return np.append(0, steps.cumsum())

    def _manner(self, number: int, days: tuple[int, ...]) -> Array:
        """By pair of options: the cost of half a weekend, and of two different shifts."""
        menu, employee = self.ward.menu, self.ward.people[number].employee
        works = np.arange(menu.shape[1]) > 0
        if len(days) == 1:
            outside = -1 if menu.problem.calendar.weekday(days[0]) == 6 else days[0] + 1
            is_known = employee.known_before if outside < 0 else employee.known_after
            worked = any(duty.day == outside for duty in employee.fixed)
            halves = (works != worked) * bool(is_known)
            return HALF * self._gap * np.outer(halves, np.ones(len(works)))
        differ = np.outer(works, works) & (menu.shifts[:, None] != menu.shifts)
        taste = TWO_SHIFTS * self.ward.fine * self._is_open_minded[number]
        return HALF * self._gap * (works[:, None] != works) + taste * differ

    def _cells(self, number: int, days: tuple[int, ...]) -> Array:
        rules = self.ward.people[number].rules
        costs = np.where(rules.allowed, self._costs[number] + rules.arrays.cells, np.inf)
        if len(days) == 1:
            return costs[days[0], :, None] + np.where(np.arange(costs.shape[1]), np.inf, 0)
        steps = rules.transitions
        between = steps.cost[days[1]][np.ix_(steps.tail, steps.head)]
        return costs[days[0], :, None] + costs[days[1]] + between
