"""One employee during the rounds: their row, their standing, and the swaps open to them."""

from typing import NamedTuple

import numpy as np

from solver.problem import MEAN_KUDOS, Employee
from solver.rowsearch import CompiledRules, judge
from solver.rowsearch.menu import Array
from solver.swaps.cover import Cover

LONGEST_BLOCK = 3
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
    """More days that differ from the proposal."""
    untidiness: Array
    """More lone days, and changes of shift within a block."""
    costs: Array
    """More for wishes and shoulds."""


class Person:
    def __init__(
        self, cover: Cover, employee: Employee, rules: CompiledRules, row: Array, most_changes: int
    ) -> None:
        menu = rules.menu
        self.employee, self.rules, self.row = employee, rules, row
        self._cover = cover
        self._days = np.arange(len(row))
        self._wishes = menu.wish_costs(employee)
        self._shift_numbers = np.unique(menu.shifts, return_inverse=True)[1].astype(np.int16)
        proposal = employee.proposal
        self._changed = menu.changes(proposal) if proposal else np.zeros(menu.shape, bool)
        # What the rules or the planner forced may be past the limit already.
        self.most_changes = max(most_changes, self.changes)
        self._shoulds = judge(rules, row[None])[0]
        self._swaps: Swaps | None = None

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
        demands = self._cover.demands_of(self.row)
        worked = scores[demands[demands != self._cover.nothing]]
        return (worked.mean() if len(worked) else 2) * (self.employee.kudos + 1) / (MEAN_KUDOS + 1)

    def apply(self, edits: Array) -> None:
        self._cover.remove(self.row)
        self.row = self._edited(edits[None])[0]
        self._cover.add(self.row)
        self._shoulds = judge(self.rules, self.row[None])[0]
        self._swaps = None

    def swaps(self, random: np.random.Generator) -> Swaps:
        """They depend on this row alone, and so are listed again only when it has changed."""
        if self._swaps is None:
            self._swaps = self._list_swaps(random)
        return self._swaps

    def _list_swaps(self, random: np.random.Generator) -> Swaps:
        edits, changes = self._candidates(random)
        rows = self._edited(edits)
        shoulds = judge(self.rules, rows)
        legal = shoulds < np.inf
        edits, rows = edits[legal], rows[legal]

        steps = np.arange(LONGEST_BLOCK)
        inside = (steps < edits[:, :, 1:2]).reshape(-1, 2 * LONGEST_BLOCK)
        days = (edits[:, :, :1] + steps).reshape(inside.shape) * inside
        old, new = self.row[days] * inside, np.take_along_axis(rows, days, axis=1) * inside
        covers, nothing = self.rules.menu.covers, self._cover.nothing
        shape = len(edits), 2 * LONGEST_BLOCK * covers.shape[2]
        leaves, takes = covers[days, old], covers[days, new]
        both = leaves[..., :, None] == takes[..., None, :]
        leaves[both.any(axis=3)] = takes[both.any(axis=2)] = nothing
        wishes = (self._wishes[days, new] - self._wishes[days, old]).sum(axis=1)
        return Swaps(
            edits=edits,
            leaves=leaves.reshape(shape),
            takes=takes.reshape(shape),
            changes=changes[legal],
            untidiness=self._untidiness(rows) - self._untidiness(self.row[None]),
            costs=wishes + shoulds[legal] - self._shoulds,
        )

    def _candidates(self, random: np.random.Generator) -> tuple[Array, Array]:
        """A block takes another duty; or one is dropped, and as many free days take a duty."""
        row, spare = self.row, self.most_changes - self.changes
        options = np.arange(self.rules.allowed.shape[1])
        possible = self.rules.allowed & (options != row[:, None])
        extra = self._changed.astype(np.int16) - self._changed[self._days, row][:, None]
        quota = MOST_CELLS // len(row) // LONGEST_BLOCK
        fits, adds, free = possible, extra, row == 0
        all_edits, all_changes = [], []
        for length in range(1, min(LONGEST_BLOCK, len(row)) + 1):
            if length > 1:
                fits = fits[:-1] & possible[length - 1 :]
                adds = adds[:-1] + extra[length - 1 :]
                free = free[:-1] & (row[length - 1 :] == 0)
            day, option = np.nonzero(fits)
            # Block 0 is the empty one.
            blocks = np.zeros((len(day) + 1, 3), np.int16)
            blocks[1:, 0], blocks[1:, 1], blocks[1:, 2] = day, length, option
            added = np.append(0, adds[day, option])
            drops = np.flatnonzero(option == 0) + 1
            fills = np.flatnonzero(free[day]) + 1
            alone = np.flatnonzero((option > 0) & (added[1:] <= spare)) + 1
            drop, fill = np.nonzero(added[drops, None] + added[fills] <= spare)
            if len(drop) > quota:
                sample = random.choice(len(drop), quota, replace=False)
                drop, fill = drop[sample], fill[sample]
            first = np.append(np.zeros_like(alone), drops[drop])
            second = np.append(alone, fills[fill])
            all_edits.append(np.stack([blocks[first], blocks[second]], axis=1))
            all_changes.append(added[first] + added[second])
        return np.concatenate(all_edits), np.concatenate(all_changes)

    def _edited(self, edits: Array) -> Array:
        rows = np.tile(self.row, (len(edits), 1))
        for step in range(LONGEST_BLOCK):
            line, block = np.nonzero(edits[:, :, 1] > step)
            rows[line, edits[line, block, 0] + step] = edits[line, block, 2]
        return rows

    def _untidiness(self, rows: Array) -> Array:
        works, shifts = rows > 0, self._shift_numbers[rows]
        flips = works[:, 1:] != works[:, :-1]
        turns = (shifts[:, 1:] != shifts[:, :-1]) & ~flips
        return (flips[:, 1:] & flips[:, :-1]).sum(axis=1) + turns.sum(axis=1) / 2
