"""Some staff on some days, in the shape in which the engine's master and dives take a part.

A row is flat here: day after day, the option and then each slot's activity.
"""

from functools import cached_property

import numpy as np

from solver.design.floor import Floor
from solver.design.kernels import Market, cost_cells, cost_options, fill_day
from solver.engine.part import Part
from solver.rowsearch import Found, judge
from solver.rowsearch.menu import Array


class Piece(Part):
    def __init__(self, floor: Floor, roster: Array, staff: Array, free: Array) -> None:
        """`roster` is by person, day and place. Those not `free` of its days are held."""
        self.floor, self.roster, self.staff, self.free = floor, roster, staff, free
        self.ward = floor  # type: ignore[assignment]  # for its `fine` and `grain`
        self.shape = (len(free), 1 + floor.window)
        self.days = range(len(free) * (1 + floor.window))
        self.rows = roster[staff][:, free].reshape(len(staff), -1)
        self.shapes = floor.shapes._replace(
            starts=floor.shapes.starts[free], given=floor.shapes.given[free]
        )
        others = roster.copy()
        others[np.ix_(staff, free)] = 0
        wanted, needs = floor.gaps(others), floor.needs[free]
        # Where nobody more is needed the cost is linear, and the master needs no line.
        is_open = wanted[needs] > 0
        self.needs = np.append(np.unique(needs[is_open]), floor.nothing)
        self.wanted = wanted[self.needs]
        self.under, self.over = floor.under[self.needs], floor.over[self.needs]
        self._needs = np.searchsorted(self.needs, np.where(is_open, needs, floor.nothing))
        self._surplus = np.where(is_open, 0, floor.over[needs])
        self._frames = np.array([self._frame_costs(number) for number in staff])
        self._skills = np.zeros((len(staff), 1 + len(floor.activities)), np.int64)
        for line, own in zip(self._skills, (floor.skills[each] for each in staff), strict=True):
            line[: 1 + len(own)] = len(own), *own
        self._cap_prices: dict[int, Array] = {}
        market = self.market(np.zeros(len(self.needs)))
        self.own = np.array([self._own(market, *each) for each in enumerate(self.rows)])
        self.cost = self.cost_of(self.own, self.wanted - self.staffing(self.rows))

    def market(self, prices: Array) -> Market:
        gaps = (self.wanted - self.staffing(self.rows)).astype(float)
        people = self._frames, self.floor.likes[self.staff], self._skills
        return Market(self._needs, self._surplus, *people, self.under, self.over, gaps, prices)

    @cached_property
    def allowed(self) -> Array:  # type: ignore[override]
        """By seat, place in the row and value: what a dive narrows."""
        options, activities = self._frames.shape[2], len(self.floor.activities)
        allowed = np.zeros((len(self.staff), *self.shape, max(options, activities)), bool)
        allowed[:, :, 0, :options] = self._frames < np.inf
        allowed[:, :, 1:, :activities] = True
        return allowed.reshape(len(self.staff), len(self.days), -1)

    def needs_met(self, seats: Array, rows: Array) -> Array:
        days, slots = np.ogrid[: len(self.free), : self.floor.window]
        return self._needs[days, slots, rows.reshape(-1, *self.shape)[..., 1:]].reshape(
            len(rows), -1
        )

    def option_costs(self, seat: int, cells: Array) -> Array:
        costs = self._frames[seat].copy()
        for day, line in enumerate(costs):
            cost_options(self.shapes, day, cells[day], self.floor.skills[self.staff[seat]], line)
        return costs

    def choose(self, seat: int, costs: Array, width: int) -> Found:
        """The cheapest legal options for the free days, by the person's real rules."""
        number = self.staff[seat]
        if len(self.free) == 1:
            order = np.argsort(costs[0], kind="stable")[:2]
            order = order[costs[0, order] < np.inf]
            return Found(order[:, None], costs[0, order], costs.min())
        options = self.roster[number, :, 0]
        if self.floor.is_held[number]:
            total = costs[np.arange(len(costs)), options[self.free]].sum()
            return Found(options[None, self.free][: int(total < np.inf)], np.array([total]), total)
        search = self.floor.people[number].search
        whole = np.full(self.floor.menu.shape, np.inf)
        whole[np.arange(len(whole)), options] = 0
        whole[self.free] = costs
        if seat not in self._cap_prices:
            self._cap_prices[seat] = search.new_prices()
        prices, scale = self._cap_prices[seat], 10 * self.floor.fine
        found = search.search(whole, width=width, prices=prices, tries=2, scale=scale)
        return Found(found.rows[:, self.free], found.costs, found.bound)

    def filled(
        self, market: Market, seat: int, cells: Array, options: Array, shoulds: float
    ) -> tuple[Array, float]:
        """The row with these options and the best activities, and what it costs its owner."""
        row, skills = np.empty(self.shape, np.int16), self.floor.skills[self.staff[seat]]
        for day, option in enumerate(options.tolist()):
            fill_day(self.shapes, day, cells[day], skills, option, row[day])
        return row, shoulds + self.plain_cost(market, seat, row)

    def plain_cost(self, market: Market, seat: int, row: Array) -> float:
        """To its owner, but for the shoulds that span days."""
        frames = self._frames[seat, np.arange(len(row)), row[:, 0]]
        return float(frames.sum() + cost_cells(market, seat, row))

    def laid_on(self, roster: Array, rows: Array) -> Array:
        roster = roster.copy()
        roster[np.ix_(self.staff, self.free)] = rows.reshape(-1, *self.shape)
        return roster

    def _frame_costs(self, number: int) -> Array:
        floor, options = self.floor, self.roster[number, :, 0]
        costs = floor.frames[number, self.free]
        if floor.is_held[number]:
            return np.where(np.arange(costs.shape[1]) == options[self.free, None], 0, np.inf)
        if len(self.free) > 1:
            return np.where(floor.people[number].rules.allowed[self.free], costs, np.inf)
        rows = np.tile(options, (costs.shape[1], 1))
        rows[:, self.free[0]] = np.arange(len(rows))
        return costs + judge(floor.people[number].rules, rows)

    def _own(self, market: Market, seat: int, row: Array) -> float:
        number, own = self.staff[seat], self.plain_cost(market, seat, row.reshape(self.shape))
        if len(self.free) > 1 and not self.floor.is_held[number]:
            own += judge(self.floor.people[number].rules, self.roster[None, number, :, 0])[0]
        return own
