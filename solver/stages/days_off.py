"""Days off first, after chapter 6 of van der Veen's thesis on personnel preferences (2013).

The problem is reduced to one shift, or to a day and a night, and the ordinary engine solves that.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from statistics import fmean

from solver.checker import check_row, musts, timeline_of
from solver.engine import make_roster
from solver.hours import people_wanted
from solver.method import Settings
from solver.preferences import PARTS, Preferences
from solver.problem import Employee, Problem, Wish
from solver.rules import (
    Length,
    Presence,
    Rotation,
    Rule,
    Succession,
    TeamRule,
    Together,
    Total,
    Window,
)
from solver.watch import Watch
from solver.work import (
    ANY_SHIFT,
    DAY_SHIFT,
    LOOSE_LOCKS,
    NIGHT_SHIFT,
    OFF,
    Demand,
    Duty,
    duty_code,
    shift_of,
    skill_of,
)

WORK, DAY, NIGHT = "work", "day", "night"
LOCKS = {OFF: OFF, WORK: ANY_SHIFT, DAY: DAY_SHIFT, NIGHT: NIGHT_SHIFT}
GRAIN = 10
"""Minutes. A finer length would only make the row search's table larger."""


def settle_days_off(
    problem: Problem, settings: Settings, watch: Watch
) -> dict[str, dict[int, str]]:
    """For everyone and each day, the day off or a loose lock."""
    reduced = Reduction(problem, with_nights=settings.first == "days-nights").problem()
    roster = make_roster(reduced, settings, watch)
    return {
        who: {day: LOCKS[shift_of(code)] for day, code in enumerate(row)}
        for who, row in roster.items()
    }


class Reduction:
    """Shifts of one kind become one, as long as their mean. Skills stay apart."""

    def __init__(self, problem: Problem, *, with_nights: bool) -> None:
        self._whole, self._with_nights = problem, with_nights
        self._shifts: dict[str, list[str]] = defaultdict(list)
        lengths: dict[str, list[tuple[int, float]]] = defaultdict(list)
        for duty in problem.duties:
            lengths[duty.shift].append((duty.paid, people_wanted(problem, duty) + 1e-6))
        for shift in lengths:
            self._shifts[self._kind(shift)].append(shift)
        self._lengths = lengths
        self._paid = {kind: self._length(shifts) for kind, shifts in self._shifts.items()}

    def problem(self) -> Problem:
        groups: dict[tuple[int, str], list[Duty]] = defaultdict(list)
        for duty in self._whole.duties:
            groups[duty.day, self._code(duty.code)].append(duty)
        merged = [self._merged(day, code, duties) for (day, code), duties in groups.items()]
        bare = replace(
            self._whole,
            demands=tuple(demand for demand, _ in merged),
            duties=tuple(duty for _, duty in merged),
            team_rules=tuple(self._team_rules()),
        )
        return replace(bare, employees=tuple(self._employee(bare, e) for e in bare.employees))

    def _kind(self, shift: str) -> str:
        if not (shift and self._with_nights):
            return shift and WORK
        return NIGHT if shift in self._whole.night_shifts else DAY

    def _code(self, code: str) -> str:
        return duty_code(self._kind(shift_of(code)), skill_of(code))

    def _length(self, shifts: Iterable[str]) -> int:
        minutes, weights = zip(*(e for shift in shifts for e in self._lengths[shift]), strict=True)
        return (
            minutes[0] if len(set(minutes)) == 1 else GRAIN * round(fmean(minutes, weights) / GRAIN)
        )

    def _whole_kinds(self, shifts: Sequence[str]) -> tuple[str, ...]:
        return tuple(kind for kind, each in self._shifts.items() if set(each) <= set(shifts))

    def _merged(self, day: int, code: str, duties: Sequence[Duty]) -> tuple[Demand, Duty]:
        """It lasts only while all of them do, so it asks for no more rest than any of them."""
        demands = [self._whole.demands_by_id[each] for duty in duties for each in duty.covers]
        kind, skill, name = shift_of(code), skill_of(code), f"{day}/{code}"
        demand = Demand(
            id=name,
            day=day,
            shift=kind,
            skill=skill,
            wanted=round(sum(people_wanted(self._whole, duty) for duty in duties)),
            under_cost=min((each.under_cost for each in demands), default=0),
            over_cost=min((each.over_cost for each in demands), default=0),
        )
        end = min(duty.end for duty in duties)
        start = min(max(duty.start for duty in duties), end - 1)
        paid = self._paid[kind]
        duty = Duty(
            day=day, shift=kind, skill=skill, start=start, end=end, paid=paid, covers=(name,)
        )
        return demand, duty

    def _team_rules(self) -> Iterator[TeamRule]:
        for rule in self._whole.team_rules:
            if isinstance(rule, Presence):
                for kind, shifts in self._shifts.items():
                    if count := sum(shift in (rule.shifts or shifts) for shift in shifts):
                        yield replace(rule, shifts=(kind,), least=count * rule.least)
            elif isinstance(rule, Together):
                yield rule

    def _employee(self, bare: Problem, employee: Employee) -> Employee:
        locked = {}
        for day, lock in employee.locked.items():
            if lock not in LOOSE_LOCKS:
                locked[day] = self._code(lock)
            elif lock != ANY_SHIFT and self._with_nights:
                locked[day] = bare.code_for(employee, day, NIGHT if lock == NIGHT_SHIFT else DAY)
            else:
                locked[day] = ANY_SHIFT
        reduced = replace(
            employee,
            rules=tuple(self._rules(employee)),
            wishes=tuple(self._wishes(employee)),
            preferences=employee.preferences and self._preferences(employee.preferences),
            proposal=employee.proposal and tuple(map(self._code, employee.proposal)),
            volunteered=tuple(
                replace(move, cells={day: self._code(code) for day, code in move.cells.items()})
                for move in employee.volunteered
            ),
            locked=locked,
            fixed=tuple(replace(duty, shift=self._kind(duty.shift)) for duty in employee.fixed),
        )
        broken = (
            musts(check_row(self._whole, employee, employee.adjusted)) if employee.adjusted else []
        )
        return _fitted_to_proposal(bare, reduced, but_for={each.rule for each in broken})

    def _wishes(self, employee: Employee) -> Iterator[Wish]:
        """A wish against one shift of several says nothing of the day."""
        for wish in employee.wishes:
            if wish.wanted or wish.shift == OFF or self._whole_kinds([wish.shift]):
                yield replace(wish, shift=self._kind(wish.shift))

    def _preferences(self, preferences: Preferences) -> Preferences:
        """Of the parts of the day, only night against day can still be told."""
        kept = {subject: scale for subject, scale in preferences.items() if subject != "part"}
        if self._with_nights and (scale := preferences.get("part")):
            values = {part: scale.share(part) for part in PARTS}
            by_day = [part for part in PARTS if part != "night"]
            values |= dict.fromkeys(by_day, fmean(values[part] for part in by_day))
            swing = abs(values["night"] - values["day"])
            kept["part"] = replace(scale, values=values, weight=swing * scale.weight)
        return kept

    def _rules(self, employee: Employee) -> Iterator[Rule]:
        caps, barred = _caps(employee), defaultdict[str, set[str]](set)
        able = [shift for shift in self._lengths if caps.get(shift) != 0]
        theirs = {kind: [e for e in shifts if e in able] for kind, shifts in self._shifts.items()}
        for rule in employee.rules:
            if isinstance(rule, Succession):
                barred[rule.first].update(rule.then if rule.weight is None else ())
            elif isinstance(rule, Total) and rule.shifts:
                if (kinds := self._whole_kinds(rule.shifts)) and rule.most is not None:
                    yield replace(rule, shifts=kinds, least=None)
            elif isinstance(rule, Total) and rule.night:
                yield from [replace(rule, least=None)] if rule.most is not None else ()
            elif isinstance(rule, Total) and rule.of == "minutes" and able:
                yield self._hours(rule, able)
            elif not (isinstance(rule, Length | Rotation) or rule.shifts_named):
                yield rule
        for kind, shifts in theirs.items():
            if all(shift in caps for shift in self._shifts[kind]):
                yield Total(of="duties", shifts=(kind,), most=sum(caps[each] for each in shifts))
            then = tuple(
                other
                for other, after in theirs.items()
                if shifts and after and all(barred[shift].issuperset(after) for shift in shifts)
            )
            if then:
                yield Succession(first=kind, then=then)

    def _hours(self, rule: Total, able: Sequence[str]) -> Total:
        """In merged shifts, which may be longer or shorter than those that this person works."""
        weights = [sum(weight for _, weight in self._lengths[shift]) for shift in able]
        merged = fmean((self._paid[self._kind(shift)] for shift in able), weights)
        scale = merged / (fmean((self._length([shift]) for shift in able), weights) or 1)
        least, most = (each and round(each * scale) for each in (rule.least, rule.most))
        if least and most and len(set(map(self._length, zip(able, strict=True)))) > 1:
            least = max(min(least, most - max(self._paid.values())), 0)  # some count must fit
        return replace(rule, least=least, most=most)


def _caps(employee: Employee) -> dict[str, int]:
    """The most of each single shift in the period, where a must says so."""
    return {
        shift: rule.most
        for rule in employee.rules
        if isinstance(rule, Total) and rule.weight is None and rule.most is not None
        if rule.of == "duties" and not (rule.weekdays or rule.night)
        if rule.most == 0 or (rule.window == Window() and len(rule.shifts) == 1)
        for shift in rule.shifts
    }


def _fitted_to_proposal(problem: Problem, employee: Employee, but_for: set[str]) -> Employee:
    """Merging can make a proposal break a rule that it keeps, and nobody is moved for that."""
    if employee.adjusted is None:
        return employee
    timeline, rules = timeline_of(problem, employee, employee.adjusted), []
    for rule in employee.rules:
        found = [round(each.found) for each in rule.violations(timeline) if each.cost is None]
        if not found or (rule.id or rule.kind) in but_for:
            rules.append(rule)
        elif isinstance(rule, Total):
            least = rule.least and min(rule.least, *found)
            most = None if rule.most is None else max(rule.most, *found)
            rules.append(replace(rule, least=least, most=most))
    return replace(employee, rules=tuple(rules))
