"""What a row is worth to one person, from 0 to 1, by their preferences and wishes."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Literal

from solver.hours import contract_hours, credited_minutes, equal_share, people_wanted
from solver.preferences import DAYS, HOURS, Subject, part_of_day, subject_weights
from solver.problem import Employee, Problem
from solver.rules import Total
from solver.work import OFF, Duty, Row, can_work, shift_of, skill_shares

Part = Subject | Literal["wishes"]

MOST_FOR_WISHES = 0.5
"""All of someone's wishes together, against 1 for the four subjects."""


class Utility:
    """Linear in its parts, each of which runs from 0 to 1: the extreme-value normalisation.

    A subject's part is the mean over the shifts worked, so that it is alike for any contract.
    """

    def __init__(self, problem: Problem, employee: Employee) -> None:
        self._problem, self._employee = problem, employee
        self._contract = contract_hours(problem, employee)
        self._scales = dict(employee.preferences or {})
        if not self._contract or self._contract.least == self._contract.most:
            self._scales.pop("hours", None)
        self._wished = sum(wish.weight for wish in employee.wishes)
        subjects = subject_weights(self._scales)
        self._per_shift = [subject for subject in subjects if subject != "hours"]
        # A wish of weight 1 counts like one shift at its best instead of its worst.
        wishes = min(self._wished / self.shifts, MOST_FOR_WISHES) if self._wished else 0
        self.weights: dict[Part, float] = {
            subject: weight / (1 + wishes) for subject, weight in subjects.items()
        }
        if wishes:
            self.weights["wishes"] = wishes / (1 + wishes)

    @property
    def says_something(self) -> bool:
        return bool(self.weights)

    def of(self, row: Row) -> float:
        return self._weighed(self.partials(row))

    def satisfaction(self, row: Row, best: float) -> float:
        """1 for a row of the `best` utility, and 0 for one that falls short by all their stake."""
        return min(max(1 - (best - self.of(row)) / self.stake, 0), 1)

    def partials(self, row: Row) -> dict[Part, float]:
        """The row may be a colleague's."""
        cells = zip(self._problem.duties_by_day, row, strict=True)
        duties = [by_code[code] for by_code, code in cells if code in by_code]
        partials = dict(self._usual)
        for subject in self._per_shift if duties else ():
            partials[subject] = sum(self._share(subject, duty) for duty in duties) / len(duties)
        if "hours" in partials:
            partials["hours"] = self._hours_share(sum(duty.paid for duty in duties))
        if "wishes" in partials:
            met = (
                wish.weight
                for wish in self._employee.wishes
                if (shift_of(row[wish.day]) == wish.shift) == wish.wanted
            )
            partials["wishes"] = sum(met) / self._wished
        return partials

    @cached_property
    def shifts(self) -> float:
        """How many they are expected to work."""
        minutes = equal_share(self._problem)
        if self._contract:
            minutes = sum(self._hour_marks[::2]) // 2 - self._credited
        paid = sum(duty.paid * share for duty, share in self._mix)
        return min(max(minutes / paid, 1), self._problem.days) if paid else 1

    @cached_property
    def base(self) -> float:
        """With the `gains` of a row's cells, its utility but for the hours.

        That sum is exact for a row of the expected number of shifts.
        """
        return self._weighed(self._usual | {"wishes": 0})

    @cached_property
    def gains(self) -> dict[tuple[int, str], float]:
        """By day and code. A usual shift is as good as a day off: hours are a subject apart."""
        gains = {(day, OFF): 0.0 for day in range(self._problem.days)}
        for duty in self._problem.duties:
            gains[duty.day, duty.code] = sum(
                self.weights[each] * (self._share(each, duty) - self._usual[each]) / self.shifts
                for each in self._per_shift
            )
        for wish in self._employee.wishes if self._wished else ():
            for code in (OFF, *self._problem.duties_by_day[wish.day]):
                if (shift_of(code) == wish.shift) == wish.wanted:
                    gains[wish.day, code] += self.weights["wishes"] * wish.weight / self._wished
        return gains

    @cached_property
    def stake(self) -> float:
        """From a schedule drawn by lot to one that they pick, rules aside.

        Losses are measured in this, so that stronger words buy nobody a larger say.
        """
        gains, days = self.gains, range(self._problem.days)
        best = dict.fromkeys(days, float("-inf"))
        by_lot = 0.0
        for duty, share in self._mix:
            extra = gains[duty.day, duty.code] - gains[duty.day, OFF]
            best[duty.day] = max(best[duty.day], extra)
            by_lot += self.shifts * share * extra
        extras = sorted((each for each in best.values() if each > float("-inf")), reverse=True)
        picked = sum(each * min(max(self.shifts - rank, 0), 1) for rank, each in enumerate(extras))
        hours = self.weights.get("hours", 0) * (1 - self._usual.get("hours", 1))
        return max(picked - by_lot + hours, 0.5 / self._problem.days)

    @property
    def hours_aim(self) -> int | None:
        """The minutes that they like best, as their contract counts them."""
        if "hours" not in self.weights:
            return None
        marks = dict(zip(HOURS, self._hour_marks, strict=True))
        return marks[max(("contract", "fewer", "more"), key=self._scales["hours"].share)]

    def hour_rules(self, worth: float, *, beyond: Row | None = None) -> Iterator[Total]:
        """The subject of hours as shoulds, at `worth` for all of the utility.

        With `beyond`, only hours that suit them less than that row's cost anything.
        """
        if "hours" not in self.weights or self._contract is None:
            return
        least, middle, most = self._hour_marks
        fewer, contract, more = map(self._scales["hours"].share, HOURS)
        rise, then = contract - fewer, more - contract
        if rise < then:  # A should cannot reward both ends, so a dip is bridged.
            rise = then = (rise + then) / 2
        floors = [(most, max(then, 0)), (middle, max(rise, 0) - max(then, 0))]
        ceilings = [(least, max(-rise, 0)), (middle, max(-then, 0) - max(-rise, 0))]
        if beyond is not None:
            cells = zip(self._problem.duties_by_day, beyond, strict=True)
            held = self._credited + sum(day[code].paid for day, code in cells if code in day)
            floors = [(min(minutes, held), slope) for minutes, slope in floors]
            ceilings = [(max(minutes, held), slope) for minutes, slope in ceilings]
        hourly = worth * self.weights["hours"] * 120 / (most - least)
        rule = replace(self._contract, id="", source="", least=None, most=None)
        for minutes, slope in floors:
            if slope > 0:
                yield replace(rule, least=minutes, weight=hourly * slope)
        for minutes, slope in ceilings:
            if slope > 0:
                yield replace(rule, most=minutes, weight=hourly * slope)

    def _weighed(self, partials: dict[Part, float]) -> float:
        """Where nothing was said, every schedule is neutral."""
        neutral = (1 - sum(self.weights.values())) / 2
        return neutral + sum(weight * partials[part] for part, weight in self.weights.items())

    def _share(self, subject: Subject, duty: Duty) -> float:
        calendar = self._problem.calendar
        scale = self._scales[subject]
        if subject == "work":
            return sum(time * scale.share(each) for each, time in skill_shares(duty.code).items())
        if subject == "part":
            return scale.share(part_of_day(calendar.clock(duty.start)))
        return scale.share(DAYS[calendar.weekday(duty.day)])

    def _hours_share(self, paid: int) -> float:
        least, middle, most = self._hour_marks
        fewer, contract, more = map(self._scales["hours"].share, HOURS)
        way = (paid + self._credited - middle) / ((most - least) / 2)
        return contract + min(abs(way), 1) * ((more if way > 0 else fewer) - contract)

    @cached_property
    def _hour_marks(self) -> tuple[int, int, int]:
        assert self._contract is not None
        least, most = self._contract.least or 0, self._contract.most or 0
        return least, (least + most) // 2, most

    @cached_property
    def _credited(self) -> int:
        assert self._contract is not None
        return credited_minutes(self._problem, self._employee, self._contract)

    @cached_property
    def _mix(self) -> list[tuple[Duty, float]]:
        """The duties open to them, each with its share of the work."""
        problem, employee = self._problem, self._employee
        away = {absence.day for absence in employee.absences}
        wanted = [
            (duty, people_wanted(problem, duty) + 1e-6)
            for duty in problem.duties
            if duty.day not in away and can_work(duty.code, employee.places)
        ]
        total = sum(people for _, people in wanted)
        return [(duty, people / total) for duty, people in wanted]

    @cached_property
    def _usual(self) -> dict[Part, float]:
        """The parts of a schedule drawn by lot."""
        partials: dict[Part, float] = dict.fromkeys(self.weights, 0.0)
        for subject in self._per_shift:
            partials[subject] = sum(self._share(subject, duty) * share for duty, share in self._mix)
        if "hours" in partials:
            partials["hours"] = sum(map(self._scales["hours"].share, HOURS)) / len(HOURS)
        return partials
