"""The problem as arrays: the slots' needs, and what frames and activities cost each person."""

from dataclasses import replace
from functools import cached_property
from itertools import groupby
from statistics import fmean

import numpy as np

from solver.cover import Cover
from solver.design.codes import Designed, Part
from solver.design.duties import duty_of, slot_start, wall_minute, with_duties
from solver.design.frames import first_alike, frame_codes, frame_problem, given_cells
from solver.design.kernels import Shapes
from solver.engine.ward import Person, Ward
from solver.engine.worth import USUAL_UTILITY
from solver.liking import utility_of
from solver.method import Settings
from solver.problem import Employee, Problem
from solver.rowsearch import Menu, judge
from solver.rowsearch.menu import FAR, Array
from solver.rules import StandIn
from solver.starting import starting_rows
from solver.work import Roster


class Floor:
    """Activity 0 is none, and the last is for someone who has none of the skills."""

    def __init__(self, problem: Problem, settings: Settings) -> None:
        assert problem.design is not None
        self.problem, self.design = with_duties(problem), problem.design
        design = problem.design
        self.activities = (None, *design.skills, "")
        firsts, kinds = np.unique(np.array(first_alike(self.problem), int), return_inverse=True)
        unlike = replace(self.problem, employees=tuple(problem.employees[each] for each in firsts))
        self.menu = menu = Menu(frame_problem(unlike), frame_codes(design))
        cover, settings = Cover(menu), replace(settings, from_scratch=True)
        ward = Ward(cover, settings, starting_rows(cover, settings, rough=True))
        self.people = [ward.people[each] for each in kinds]
        self._frames = len(design.starts) * len(design.lengths)
        self.nothing = len(problem.demands)
        self.wanted = np.array([*(each.wanted for each in problem.demands), 0])
        self.under = np.array([*(each.under_cost for each in problem.demands), 0], float)
        self.over = np.array([*(each.over_cost for each in problem.demands), 0], float)
        is_duty = menu.exists.copy()
        is_duty[:, 0] = False
        days = range(problem.days)
        self._starts = np.array(
            [[wall_minute(problem.calendar, day, at) for at in design.starts] for day in days]
        )
        opens = np.column_stack([np.where(is_duty, menu.start, FAR), self._starts]).min(axis=1)
        self._opens = opens // design.slot
        ends = -(-menu.end // design.slot) - self._opens[:, None]
        self.window = int(ends[is_duty].max(initial=1))
        self.needs = self._needs()
        self.shapes = self._shapes()
        self.frames = np.array([self._frame_costs(each) for each in self.people])
        self.skills = [self._skills(each) for each in problem.employees]
        self.likes = np.array(list(map(self._likes, self.people, self.skills)))
        self.is_held = ~np.isin(kinds, ward.movable)
        """Whoever has no legal row keeps the frames of a best effort."""
        self.has_proposals = any(each.proposal for each in problem.employees)
        self.start = ward.start.options[kinds]
        for number in np.flatnonzero(~self.is_held).tolist():
            self._keep_to_limits(number)

    def cost(self, rows: Array) -> float:
        """Infinite if a row is illegal."""
        gaps, days = self.gaps(rows), np.arange(self.problem.days)
        cost = self.under @ gaps.clip(0) + self.over @ (-gaps).clip(0)
        for number, row in enumerate(rows):
            cost += self.likes[number, row[:, 1:]].sum()
            if not self.is_held[number]:
                cost += self.frames[number, days, row[:, 0]].sum()
                cost += judge(self.people[number].rules, row[None, :, 0])[0]
        return float(cost)

    def gaps(self, rows: Array) -> Array:
        days, slots = np.ogrid[: self.problem.days, : self.window]
        met = self.needs[days, slots, rows[..., 1:]]
        gaps = self.wanted - np.bincount(met.ravel(), minlength=len(self.wanted))
        gaps[-1] = 0
        return gaps

    def roster(self, rows: Array) -> Roster:
        return {
            employee.id: tuple(self._code(*each) for each in enumerate(row.tolist()))
            for employee, row in zip(self.problem.employees, rows, strict=True)
        }

    @cached_property
    def fine(self) -> float:
        """The size of the small costs."""
        return min(filter(None, (self.design.over_cost, self.design.under_cost / 10)), default=1)

    @cached_property
    def grain(self) -> float:
        """No roster is better than another by less, or if it is, it does not matter."""
        has_shoulds = any(rule.weight for each in self.people for rule in each.employee.rules)
        costs = (self.under, self.over, self.frames, self.likes)
        is_whole = all((each[each < np.inf] % self.fine == 0).all() for each in costs)
        return self.fine if is_whole and not has_shoulds else self.fine / 100

    def _keep_to_limits(self, number: int) -> None:
        """The first row may hold a shift that was given to someone else."""
        costs = self.frames[number]
        if costs[np.arange(len(costs)), self.start[number]].sum() == np.inf:
            row = self.people[number].search.best(costs)
            self.is_held[number] = row is None
            self.start[number] = self.start[number] if row is None else row

    def _needs(self) -> Array:
        places = np.array([slot_start(each) // self.design.slot for each in self.problem.demands])
        slots = max(places.max(initial=0) + 1, self._opens.max() + self.window)
        needs = np.full((int(slots), len(self.activities)), self.nothing, np.int32)
        for number, (place, demand) in enumerate(zip(places, self.problem.demands, strict=True)):
            needs[place, self.activities.index(demand.skill)] = number
        return needs[self._opens[:, None] + np.arange(self.window)]

    def _shapes(self) -> Shapes:
        design, menu, slot = self.design, self.menu, self.design.slot
        codes = menu.codes[1 + self._frames :]
        given = np.zeros((self.problem.days, len(codes), self.window), np.int16)
        for day, number in np.argwhere(menu.exists[:, 1 + self._frames :]).tolist():
            for each in duty_of(self.problem, codes[number], day).covers:
                demand = self.problem.demands_by_id[each]
                place = slot_start(demand) // slot - self._opens[day]
                given[day, number, place] = self.activities.index(demand.skill)
        starts = self._starts // slot
        is_limited = design.most_changes < design.longest // design.least_stint - 1
        return Shapes(
            starts=starts - self._opens[:, None],
            lengths=np.array(design.lengths) // slot,
            breaks=np.array([design.break_in(each) // slot for each in design.lengths]),
            given=given,
            grid=int(np.gcd.reduce(np.append(np.diff(starts), design.lengths.step // slot))),
            stint=design.least_stint // slot,
            margin=max(design.break_margin, design.least_stint) // slot,
            layers=design.most_changes + 1 if is_limited else 1,
            step=int(is_limited),
        )

    def _frame_costs(self, person: Person) -> Array:
        costs = person.costs
        if person.worth:
            costs = costs + person.worth.slope(USUAL_UTILITY) * person.worth.losses
        is_open = self.menu.exists.copy()
        is_open[:, 1 + self._frames :] = False
        employee = self.problem.employees_by_id[person.employee.id]
        for day, code in given_cells(self.problem, employee):
            is_open[day, self.menu.options[code]] = True
        return np.where(is_open, costs, np.inf)

    def _skills(self, employee: Employee) -> Array:
        """Standing in has a price per shift, which no sum over slots can hold: it is left out."""
        rules = (rule for rule in employee.rules if isinstance(rule, StandIn))
        own = {"", *employee.skills} - {
            each.place for each in rules if each.skill in employee.skills
        }
        able = np.flatnonzero([each in own for each in self.activities])
        return able[:-1].copy() if len(able) > 1 else able

    def _likes(self, person: Person, skills: Array) -> Array:
        """What a slot of each activity loses against one of their favourite."""
        scale = (person.employee.preferences or {}).get("work")
        if not (person.worth and scale and scale.says_something):
            return np.zeros(len(self.activities))
        utility = utility_of(self.menu, person.employee)
        shares = np.array([scale.share(each or "") for each in self.activities])
        slots = utility.shifts * fmean(self.design.lengths) / self.design.slot
        worth = person.worth.slope(USUAL_UTILITY) * utility.weights["work"]
        return np.append(0, worth * (shares[skills].max() - shares[1:]).clip(0) / slots)

    def _code(self, day: int, row: list[int]) -> str:
        design, option = self.design, row[0]
        if not 0 < option <= self._frames:
            return self.menu.codes[option]
        number, at = divmod(option - 1, len(design.lengths))
        start = 1 + self.shapes.starts[day, number]
        parts = []
        for activity, slots in groupby(row[start : start + self.shapes.lengths[at]]):
            minutes, skill = design.slot * len(list(slots)), self.activities[activity]
            parts.append(Part(minutes, kind="break") if skill is None else Part(minutes, skill))
        return Designed(design.starts[number], tuple(parts)).code
