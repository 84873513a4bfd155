"""Days off first, after chapter 6 of van der Veen's thesis on personnel preferences (2013).

The problem is reduced to one shift, or to a day and a night, and the ordinary engine solves that.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean

from solver.checker import check_row, musts
from solver.engine import make_roster
from solver.hours import people_wanted
from solver.method import Settings
from solver.preferences import PARTS, Preferences
from solver.problem import Employee, Problem, Wish
from solver.rules import (
    Presence,
    TeamRule,
    Together,
)
from solver.stages.kinds import DAY, NIGHT, WORK, Kinds
from solver.stages.merged_rules import fitted_to_proposal, merged_rules
from solver.watch import Watch
from solver.work import (
    ANY_SHIFT,
    DAY_SHIFT,
    LOOSE_LOCKS,
    NIGHT_SHIFT,
    OFF,
    Demand,
    Duty,
    shift_of,
    skill_of,
)

LOCKS = {OFF: OFF, WORK: ANY_SHIFT, DAY: DAY_SHIFT, NIGHT: NIGHT_SHIFT}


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
        self._kinds = Kinds(problem, with_nights=with_nights)

    def problem(self) -> Problem:
        groups: dict[tuple[int, str], list[Duty]] = defaultdict(list)
        for duty in self._whole.duties:
            groups[duty.day, self._kinds.code(duty.code)].append(duty)
        merged = [self._merged(day, code, duties) for (day, code), duties in groups.items()]
        bare = replace(
            self._whole,
            demands=tuple(demand for demand, _ in merged),
            duties=tuple(duty for _, duty in merged),
            team_rules=tuple(self._team_rules()),
        )
        return replace(bare, employees=tuple(self._employee(bare, e) for e in bare.employees))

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
        paid = self._kinds.paid[kind]
        duty = Duty(
            day=day, shift=kind, skill=skill, start=start, end=end, paid=paid, covers=(name,)
        )
        return demand, duty

    def _team_rules(self) -> Iterator[TeamRule]:
        for rule in self._whole.team_rules:
            if isinstance(rule, Presence):
                for kind, shifts in self._kinds.shifts.items():
                    if count := sum(shift in (rule.shifts or shifts) for shift in shifts):
                        yield replace(rule, shifts=(kind,), least=count * rule.least)
            elif isinstance(rule, Together):
                yield rule

    def _employee(self, bare: Problem, employee: Employee) -> Employee:
        locked = {}
        for day, lock in employee.locked.items():
            if lock not in LOOSE_LOCKS:
                locked[day] = self._kinds.code(lock)
            elif lock != ANY_SHIFT and self._with_nights:
                locked[day] = bare.code_for(employee, day, NIGHT if lock == NIGHT_SHIFT else DAY)
            else:
                locked[day] = ANY_SHIFT
        reduced = replace(
            employee,
            rules=tuple(merged_rules(self._kinds, employee)),
            wishes=tuple(self._wishes(employee)),
            preferences=employee.preferences and self._preferences(employee.preferences),
            proposal=employee.proposal and tuple(map(self._kinds.code, employee.proposal)),
            volunteered=tuple(
                replace(
                    move, cells={day: self._kinds.code(code) for day, code in move.cells.items()}
                )
                for move in employee.volunteered
            ),
            locked=locked,
            fixed=tuple(replace(duty, shift=self._kinds.of(duty.shift)) for duty in employee.fixed),
        )
        broken = (
            musts(check_row(self._whole, employee, employee.adjusted)) if employee.adjusted else []
        )
        return fitted_to_proposal(bare, reduced, but_for={each.rule for each in broken})

    def _wishes(self, employee: Employee) -> Iterator[Wish]:
        """A wish against one shift of several says nothing of the day."""
        for wish in employee.wishes:
            if wish.wanted or wish.shift == OFF or self._kinds.within([wish.shift]):
                yield replace(wish, shift=self._kinds.of(wish.shift))

    def _preferences(self, preferences: Preferences) -> Preferences:
        """Of the parts of the day, only night against day can still be told."""
        kept = dict(preferences)
        if (scale := kept.pop("part", None)) and self._with_nights:
            values = {part: scale.share(part) for part in PARTS}
            by_day = [part for part in PARTS if part != "night"]
            values |= dict.fromkeys(by_day, fmean(values[part] for part in by_day))
            swing = abs(values["night"] - values["day"])
            kept["part"] = replace(scale, values=values, weight=swing * scale.weight)
        return kept
