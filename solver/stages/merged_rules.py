"""What is left of a person's rules once shifts are merged into kinds."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import fmean

from solver.checker import timeline_of
from solver.problem import Employee, Problem
from solver.rules import (
    Length,
    Rotation,
    Rule,
    Succession,
    Total,
    Window,
)
from solver.stages.kinds import Kinds


def merged_rules(kinds: Kinds, employee: Employee) -> Iterator[Rule]:
    caps, barred = _caps(employee), defaultdict[str, set[str]](set)
    able = [shift for shift in kinds.lengths if caps.get(shift) != 0]
    theirs = {kind: [e for e in shifts if e in able] for kind, shifts in kinds.shifts.items()}
    for rule in employee.rules:
        if isinstance(rule, Succession):
            barred[rule.first].update(rule.then if rule.weight is None else ())
        elif isinstance(rule, Total) and rule.shifts:
            if (whole := kinds.within(rule.shifts)) and rule.most is not None:
                yield replace(rule, shifts=whole, least=None)
        elif isinstance(rule, Total) and rule.night:
            yield from [replace(rule, least=None)] if rule.most is not None else ()
        elif isinstance(rule, Total) and rule.of == "minutes" and able:
            yield _hours(kinds, rule, able)
        elif not (isinstance(rule, Length | Rotation) or rule.shifts_named):
            yield rule
    for kind, shifts in theirs.items():
        if all(shift in caps for shift in kinds.shifts[kind]):
            yield Total(of="duties", shifts=(kind,), most=sum(caps[each] for each in shifts))
        then = tuple(
            other
            for other, after in theirs.items()
            if shifts and after and all(barred[shift].issuperset(after) for shift in shifts)
        )
        if then:
            yield Succession(first=kind, then=then)


def _hours(kinds: Kinds, rule: Total, able: Sequence[str]) -> Total:
    """In merged shifts, which may be longer or shorter than those that this person works."""
    weights = [sum(weight for _, weight in kinds.lengths[shift]) for shift in able]
    merged = fmean((kinds.paid[kinds.of(shift)] for shift in able), weights)
    scale = merged / (fmean((kinds.length([shift]) for shift in able), weights) or 1)
    least, most = (each and round(each * scale) for each in (rule.least, rule.most))
    if least and most and len(set(map(kinds.length, zip(able, strict=True)))) > 1:
        least = max(min(least, most - max(kinds.paid.values())), 0)  # some count must fit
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


def fitted_to_proposal(problem: Problem, employee: Employee, but_for: set[str]) -> Employee:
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
