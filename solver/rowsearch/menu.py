"""A problem's duties as (day, option) arrays, shared by all its employees."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from solver.problem import Employee, Problem
from solver.rules import Night
from solver.work import OFF, Duty, Row, can_work, shift_of, skill_of, skill_shares

Array = NDArray[Any]
Record = Any
"""One item of a structured array, whose fields a kernel reads as attributes."""
T = TypeVar("T")

FAR = 1 << 29
"""A number of minutes, or a sum, that nothing reaches."""


class Menu:
    """Numbers the duty codes. Option 0 is the day off, and a row is an option for each day."""

    def __init__(self, problem: Problem, first: Iterable[str] = ()) -> None:
        """The `first` codes are numbered from 1, whether any day has them or not."""
        self.problem = problem
        self.codes = (OFF, *dict.fromkeys([*first, *(duty.code for duty in problem.duties)]))
        self.options = {code: option for option, code in enumerate(self.codes)}
        self.shifts = np.array([shift_of(code) for code in self.codes])
        self.skills = np.array([skill_of(code) for code in self.codes])
        self.shape = (problem.days, len(self.codes))
        self.exists = np.zeros(self.shape, bool)
        self.exists[:, 0] = True
        self.start, self.end, self.paid = np.zeros((3, *self.shape), np.int32)
        numbers = {demand.id: number for number, demand in enumerate(problem.demands)}
        widest = max((len(duty.covers) for duty in problem.duties), default=0)
        # The demands that each duty covers, padded with one past the last demand's number.
        self.covers = np.full((*self.shape, max(widest, 1)), len(problem.demands), np.int32)
        for duty in problem.duties:
            cell = duty.day, self.options[duty.code]
            self.exists[cell] = True
            self.start[cell], self.end[cell], self.paid[cell] = duty.start, duty.end, duty.paid
            self.covers[cell][: len(duty.covers)] = [numbers[each] for each in duty.covers]
        self._shared: dict[Hashable, Any] = {}

    def shared(self, key: Hashable, build: Callable[[], T]) -> T:
        """Build once what colleagues with the same rules have in common."""
        if key not in self._shared:
            self._shared[key] = build()
        return self._shared[key]

    def encode(self, row: Row) -> Array:
        return np.array([self.options[code] for code in row], np.int16)

    def decode(self, options: Iterable[int]) -> Row:
        return tuple(self.codes[option] for option in options)

    def among(self, shifts: tuple[str, ...]) -> Array:
        """For each option, whether it is one of these shifts."""
        return self.shared(shifts, lambda: np.array([each in shifts for each in self.shifts]))

    def open_to(self, places: tuple[str, ...]) -> Array:
        """For each option, whether it needs no other skills than these."""
        key = "open to", places
        return self.shared(key, lambda: np.array([can_work(each, places) for each in self.codes]))

    def in_skill(self, skill: str) -> Array:
        return np.array([skill in skill_shares(code) for code in self.codes])

    def admitted(self, lock: str) -> Array:
        """For each option, whether it keeps this lock."""
        admits = self.problem.admits
        return self.shared(("lock", lock), lambda: np.array([admits(lock, c) for c in self.codes]))

    def of_duties(self, key: Hashable, figure: Callable[[Duty], float]) -> Array:
        """A figure for each cell that holds a duty, and 0 for the others."""

        def build() -> Array:
            figures = np.zeros(self.shape)
            for duty in self.problem.duties:
                figures[duty.day, self.options[duty.code]] = figure(duty)
            return figures

        return self.shared(("of duties", key), build)

    def nights(self, night: Night | None) -> Array:
        """For each cell, whether it is such a night. Without a night, whether it is a duty."""
        calendar = self.problem.calendar
        return self.of_duties(night, lambda duty: not night or night.holds(duty, calendar)) > 0

    def changes(self, row: Row) -> Array:
        """For each cell, whether it is another shift than the row has on that day."""
        return np.array([shift_of(code) for code in row])[:, None] != self.shifts

    def other_codes(self, row: Row) -> Array:
        """Like `changes`, but another skill counts too."""
        return np.array(row)[:, None] != np.array(self.codes)

    def wish_costs(self, employee: Employee) -> Array:
        costs = np.zeros(self.shape)
        for wish in employee.wishes:
            costs[wish.day] += wish.weight * (self.among((wish.shift,)) != wish.wanted)
        return costs
