"""One employee during the rounds: their row, their standing, and the swaps open to them."""

from typing import NamedTuple

import numpy as np

from solver.cover import Cover
from solver.kudos import precedence
from solver.liking import hurts, wish_costs
from solver.method import Settings
from solver.problem import Employee
from solver.rowsearch import CompiledRules, judge
from solver.rowsearch.menu import Array

MOST_CELLS = 1_500_000
"""Of all the rows tried for one person at a time. Only periods of months reach it."""


class Swaps(NamedTuple):
    """Legal changes to a row, one in each line of these arrays."""

    edits: Array
    """Two blocks, each a first day, a length and the option that fills it. One may be empty."""
    leaves: Array
    takes: Array
    """The demands that lose and gain this person."""
    changes: Array
    """More days that differ from the proposal, each by how much it hurts."""
    untidiness: Array
    """More lone days, and changes of shift within a block."""
    costs: Array
    """More for wishes and shoulds."""


class Person:
    def __init__(
        self, cover: Cover, employee: Employee, rules: CompiledRules, row: Array, settings: Settings
    ) -> None:
        menu = rules.menu
        self.employee, self.rules, self.row = employee, rules, row
        self._cover = cover
        self._days = np.arange(len(row))
        self._hurts = hurts(menu, employee)
        # A proposer's utility is in what each change hurts.
        is_in_hurts = menu.problem.has_preferences and employee.proposal is not None
        self._wishes = np.zeros(menu.shape) if is_in_hurts else wish_costs(menu, employee)
        self._shift_numbers = np.unique(menu.shifts, return_inverse=True)[1].astype(np.int16)
        proposal = employee.proposal
        self._changed = menu.changes(proposal) if proposal else np.zeros(menu.shape, bool)
        # What the rules or the planner forced may be past the limit already.
        self.most_changes = max(settings.most_changes(len(row)), self.changes)
        self._precedence = precedence(employee.kudos, settings.weighting)
        self._shoulds = judge(rules, row[None])[0]
        self._swaps: dict[int, Swaps] = {}

    @property
    def is_legal(self) -> bool:
        return bool(self._shoulds < np.inf)

    @property
    def changes(self) -> int:
        return int(self._changed[self._days, self.row].sum())

    @property
    def cost(self) -> float:
        """Of wishes and shoulds."""
        return self._wishes[self._days, self.row].sum() + (self._shoulds if self.is_legal else 0)

    def standing(self, scores: Array) -> float:
        """The mean score of their shifts, times their kudos. The lowest is moved first."""
        if self.employee.proposal is None:
            return 0
        demands = self._cover.needs_met(self.employee, self.row)
        worked = scores[demands[demands < self._cover.nothing]]
        return (worked.mean() if len(worked) else 2) * self._precedence

    def apply(self, edits: Array) -> None:
        self._cover.remove(self.employee, self.row)
        self.row = self._edited(edits[None])[0]
        self._cover.add(self.employee, self.row)
        self._shoulds = judge(self.rules, self.row[None])[0]
        self._swaps.clear()

    def swaps(self, longest: int, random: np.random.Generator) -> Swaps:
        """Those of blocks up to `longest` days. They are listed anew only when the row changes."""
        if longest not in self._swaps:
            self._swaps[longest] = self._list_swaps(longest, random)
        return self._swaps[longest]

    def _list_swaps(self, longest: int, random: np.random.Generator) -> Swaps:
        edits = self._candidates(longest, random)
        rows = self._edited(edits)
        shoulds = judge(self.rules, rows)
        legal = shoulds < np.inf
        edits, rows = edits[legal], rows[legal]

        steps = np.arange(longest)
        inside = (steps < edits[:, :, 1:2]).reshape(-1, 2 * longest)
        days = (edits[:, :, :1] + steps).reshape(inside.shape) * inside
        old, new = self.row[days] * inside, np.take_along_axis(rows, days, axis=1) * inside
        covers, nothing = self._cover.covers(self.employee), self._cover.nothing
        shape = len(edits), 2 * longest * covers.shape[2]
        leaves, takes = covers[days, old], covers[days, new]
        both = leaves[..., :, None] == takes[..., None, :]
        leaves[both.any(axis=3)] = takes[both.any(axis=2)] = nothing
        wishes = (self._wishes[days, new] - self._wishes[days, old]).sum(axis=1)
        return Swaps(
            edits=edits,
            leaves=leaves.reshape(shape),
            takes=takes.reshape(shape),
            changes=(self._hurts[days, new] - self._hurts[days, old]).sum(axis=1),
            untidiness=self._untidiness(rows) - self._untidiness(self.row[None]),
            costs=wishes + shoulds[legal] - self._shoulds,
        )

    def _candidates(self, longest: int, random: np.random.Generator) -> Array:
        """A block takes another duty; or a block is dropped, and free days take a duty."""
        spare = self.most_changes - self.changes
        blocks, added, free = self._blocks(longest)
        length, option = blocks[:, 1], blocks[:, 2]
        alone = np.flatnonzero((option > 0) & (added <= spare))
        drops, fills = np.flatnonzero((option == 0) & (length > 0)), np.flatnonzero(free)
        drop, fill = np.nonzero(
            (added[drops, None] + added[fills] <= spare)
            & (np.abs(length[drops, None] - length[fills]) <= 1)
        )
        if len(drop) > (quota := MOST_CELLS // len(self.row)):
            sample = random.choice(len(drop), quota, replace=False)
            drop, fill = drop[sample], fill[sample]
        first = np.append(np.zeros_like(alone), drops[drop])
        second = np.append(alone, fills[fill])
        return np.stack([blocks[first], blocks[second]], axis=1)

    def _blocks(self, longest: int) -> tuple[Array, Array, Array]:
        """The empty block, then all that change each of their days to one option.

        With each, the changed days that it adds, and whether its days are all free now.
        """
        row, allowed = self.row, self.rules.allowed
        possible = allowed & (np.arange(allowed.shape[1]) != row[:, None])
        extra = self._changed.astype(np.int16) - self._changed[self._days, row][:, None]
        fits, adds, free = possible, extra, row == 0
        found = [np.zeros((1, 5), np.int16)]
        for length in range(1, longest + 1):
            day, option = np.nonzero(fits)
            columns = day, np.full_like(day, length), option, adds[day, option], free[day]
            found.append(np.stack(columns, axis=1).astype(np.int16))
            fits = fits[:-1] & possible[length:]
            adds = adds[:-1] + extra[length:]
            free = free[:-1] & (row[length:] == 0)
        table = np.concatenate(found)
        return table[:, :3], table[:, 3], table[:, 4] > 0

    def _edited(self, edits: Array) -> Array:
        rows = np.tile(self.row, (len(edits), 1))
        for step in range(edits[:, :, 1].max(initial=0)):
            line, block = np.nonzero(edits[:, :, 1] > step)
            rows[line, edits[line, block, 0] + step] = edits[line, block, 2]
        return rows

    def _untidiness(self, rows: Array) -> Array:
        works, shifts = rows > 0, self._shift_numbers[rows]
        flips = works[:, 1:] != works[:, :-1]
        turns = (shifts[:, 1:] != shifts[:, :-1]) & ~flips
        return (flips[:, 1:] & flips[:, :-1]).sum(axis=1) + turns.sum(axis=1) / 2
