"""The most that each person could do. Every figure errs on the high side, so no alarm is false."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from math import gcd

from solver.calendar import SATURDAY
from solver.problem import Employee, Problem
from solver.rules import Length, Rest, Rule, StandIn, Total, Weekends
from solver.work import can_work, shift_of

Span = tuple[int, int, int]
"""A first and last day, and the room that a rule leaves in them."""


@dataclass(frozen=True)
class Cap:
    """A must on a sum, with what each duty adds and the room that fixed duties leave."""

    rule: Total
    amounts: Sequence[int]
    spans: list[Span]


class Supply:
    """Duties are known here by their place in `problem.duties`."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.amounts = cache(self._amounts)
        self._too_long = cache(self._longer_than)
        self.duties_for: dict[str, list[int]] = defaultdict(list)
        for number, duty in enumerate(problem.duties):
            for demand in duty.covers:
                self.duties_for[demand].append(number)
        self.caps = {each.id: list(self._caps(each)) for each in problem.employees}
        self.bars = {each.id: dict(self._bars(each)) for each in problem.employees}
        self.open_to = {each.id: set(self._open_to(each)) for each in problem.employees}
        self.able = {each.id: self.people_for(self.duties_for[each.id]) for each in problem.demands}
        # Only these add up: a duty that covers several demands would be counted for each.
        self.separate = [
            demand
            for demand in problem.demands
            if demand.wanted and self.able[demand.id]
            if all(
                len(problem.duties[number].covers) == 1 and problem.duties[number].day == demand.day
                for number in self.duties_for[demand.id]
            )
        ]

    def people_for(self, duties: Sequence[int]) -> frozenset[str]:
        return frozenset(who for who, able in self.open_to.items() if not able.isdisjoint(duties))

    def most(self, who: str, worth: Mapping[int, int], *, capped: bool = True) -> int:
        """The most that someone can gather, where some duties are each worth so much."""
        by_day: list[list[int]] = [[] for _ in range(self.problem.days)]
        for number in self.open_to[who].intersection(worth):
            by_day[self.problem.duties[number].day].append(number)
        bounds = [_best_of_each(by_day, worth)]
        for cap in self.caps[who] if capped else ():
            parts = tiles(cap.spans, self.problem.days)
            bounds.append(
                sum(_within(by_day[a : b + 1], worth, cap.amounts, room) for a, b, room in parts)
            )
        return min(bounds)

    def _amounts(self, rule: Total) -> list[int]:
        return [rule.amount(duty, self.problem.calendar) for duty in self.problem.duties]

    def _longer_than(self, rule: Length) -> list[int]:
        lengths = (rule.measure(duty, self.problem.calendar) for duty in self.problem.duties)
        return [number for number, length in enumerate(lengths) if length > rule.most]

    def _caps(self, employee: Employee) -> Iterator[Cap]:
        for rule in employee.rules:
            if isinstance(rule, Total) and rule.weight is None and rule.most is not None:
                amounts = self.amounts(rule)
                if not any(amounts):
                    continue
                sums = rule.sums(employee.fixed, employee.absences, self.problem.calendar)
                spans = [(first, last, max(rule.most - used, 0)) for first, last, used in sums]
                yield Cap(rule, amounts, spans)

    def _bars(self, employee: Employee) -> Iterator[tuple[int, Rule]]:
        """The duties that a must forbids, whatever else the row holds."""
        duties, calendar = self.problem.duties, self.problem.calendar
        for cap in self.caps[employee.id]:
            largest = max(cap.amounts)
            for first, last, room in cap.spans:
                for number, amount in enumerate(cap.amounts) if room < largest else ():
                    if amount > room and first <= duties[number].day <= last:
                        yield number, cap.rule
        for rule in (rule for rule in employee.rules if rule.weight is None):
            barred = []
            if isinstance(rule, Length):
                barred = self._too_long(rule)
            elif isinstance(rule, StandIn) and rule.skill in employee.skills:
                barred = [n for n, duty in enumerate(duties) if duty.skill == rule.place]
            elif isinstance(rule, Weekends) and not rule.most:
                barred = [n for n, d in enumerate(duties) if calendar.weekday(d.day) >= SATURDAY]
            yield from ((number, rule) for number in barred)

    def _open_to(self, employee: Employee) -> Iterator[int]:
        problem, bars = self.problem, self.bars[employee.id]
        away = {absence.day for absence in employee.absences}
        proposal = employee.adjusted or ()
        pins = {day: shift_of(proposal[day]) for day in problem.pins_of(employee)}
        fixed = sorted((duty.start, duty.end) for duty in employee.fixed)
        rests = (rule for rule in employee.rules if isinstance(rule, Rest) and rule.weight is None)
        rest = max((rule.shortest for rule in rests if rule.after is None), default=0)
        for number, duty in enumerate(problem.duties):
            day, place = duty.day, bisect_left(fixed, (duty.start, duty.end))
            if not (
                number in bars
                or not can_work(duty.code, employee.places)
                or day in away
                or employee.has_ruled_out(duty, problem.calendar)
                or (day + 1 in away and duty.end > problem.calendar.minute(day + 1))
                or pins.get(day, duty.shift) != duty.shift
                or (day in employee.locked and not problem.admits(employee.locked[day], duty.code))
                or (place > 0 and duty.start - fixed[place - 1][1] < rest)
                or (place < len(fixed) and fixed[place][0] - duty.end < rest)
            ):
                yield number


def tiles(spans: Sequence[Span], days: int) -> Iterator[Span]:
    """Cut the period into stretches that each lie in one span: the longest, then the tightest."""
    day = 0
    while day < days:
        holding = ((min(b, days - 1), -room) for a, b, room in spans if a <= day <= b)
        last, tightness = max(holding)
        yield day, last, -tightness
        day = last + 1


def _best_of_each(by_day: Sequence[Sequence[int]], worth: Mapping[int, int]) -> int:
    return sum(max(map(worth.__getitem__, duties)) for duties in by_day if duties)


def _within(
    by_day: Sequence[Sequence[int]], worth: Mapping[int, int], amounts: Sequence[int], room: int
) -> int:
    """What the cap does not count comes free, and the rest at its best rate."""
    counted = {(worth[n], amounts[n]) for duties in by_day for n in duties if amounts[n]}
    free = _best_of_each([[n for n in duties if not amounts[n]] for duties in by_day], worth)
    bought = max((room * value // amount for value, amount in counted), default=0)
    step = gcd(*(value for value, _ in counted)) or 1  # nobody works part of a shift
    return min(free + bought // step * step, _best_of_each(by_day, worth))
