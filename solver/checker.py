"""The last word on what is legal. Plain on purpose: no optimiser's tricks reach here."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from solver.problem import Employee, Problem
from solver.rules import Either, FreeSundays, Rule, Total, Violation, Weekends
from solver.rules.timeline import Timeline
from solver.words import _
from solver.work import OFF, Roster, Row, can_work, shift_of

ABSENCE = "absence"
"""The one rule that nobody may override."""


def check(problem: Problem, roster: Roster) -> list[Violation]:
    """All that a roster breaks, musts and shoulds."""
    rows = (check_row(problem, each, roster[each.id]) for each in problem.employees)
    return [*chain.from_iterable(rows), *check_team(problem, roster)]


def check_team(problem: Problem, roster: Roster) -> list[Violation]:
    return [found for rule in problem.team_rules for found in rule.violations(problem, roster)]


def unchecked(employee: Employee) -> list[Rule]:
    """The musts that nobody can vouch for, since they look further back than is known.

    What the known days break on their own is still a violation.
    """
    musts = (rule for rule in employee.rules if rule.weight is None)
    return [rule for rule in musts if rule.history_needed > employee.known_before + 7]


def check_row(problem: Problem, employee: Employee, row: Row) -> list[Violation]:
    timeline = timeline_of(problem, employee, row)
    found = [
        *_cells(problem, employee, row),
        *_absences(timeline),
        *overlaps(timeline),
        *(violation for rule in employee.rules for violation in judge(rule, timeline)),
    ]
    return [replace(violation, employee=employee.id) for violation in found]


def musts(violations: Iterable[Violation]) -> list[Violation]:
    """Those that make a roster illegal."""
    return [violation for violation in violations if violation.cost is None]


def is_legal_row(problem: Problem, employee: Employee, row: Row) -> bool:
    return not musts(check_row(problem, employee, row))


def timeline_of(problem: Problem, employee: Employee, row: Row) -> Timeline:
    days = zip(problem.duties_by_day, row, strict=True)
    return Timeline(
        calendar=problem.calendar,
        names=problem.names,
        duties=[*employee.fixed, *(duties[code] for duties, code in days if code in duties)],
        absences=employee.absences,
        skills=employee.skills,
        known_before=employee.known_before,
        known_after=employee.known_after,
    )


def judge(rule: Rule, timeline: Timeline) -> list[Violation]:
    """A must that window after window passes over the same days is told once, at its worst."""
    found = list(rule.violations(timeline))
    if rule.weight is not None or not isinstance(rule, Total | Either | Weekends | FreeSundays):
        return found
    told: list[Violation] = []
    for violation in found:
        if told and not set(told[-1].days).isdisjoint(violation.days):
            worst = max(told[-1], violation, key=lambda each: abs(each.found - each.allowed))
            told[-1] = replace(worst, days=tuple(sorted({*told[-1].days, *violation.days})))
        else:
            told.append(violation)
    return told


def overlaps(timeline: Timeline) -> Iterator[Violation]:
    latest = None
    for duty in timeline.near(2):
        if latest and duty.start < latest.end and any(map(timeline.is_own, (latest, duty))):
            message = _("%(first)s overlaps %(second)s.") % {
                "first": timeline.label(latest),
                "second": timeline.label(duty),
            }
            yield _broken("overlap", message, latest.day, duty.day)
        if latest is None or duty.end > latest.end:
            latest = duty


def _cells(problem: Problem, employee: Employee, row: Row) -> Iterator[Violation]:
    pinned = problem.pins_of(employee)
    for day, code in enumerate(row):
        duty = problem.duties_by_day[day].get(code)
        if code != OFF and duty is None:
            rule, text = "unknown-shift", _("%(duty)s is not worked on %(day)s.")
        elif duty and not can_work(code, employee.places):
            rule, text = "skill", _("%(duty)s on %(day)s needs a skill that this person lacks.")
        elif duty and employee.has_ruled_out(duty, problem.calendar):
            rule, text = ABSENCE, _("%(duty)s on %(day)s falls in a time marked as impossible.")
        elif day in employee.locked:
            if problem.admits(employee.locked[day], code):
                continue
            rule, text = "lock", _("%(day)s is locked, and was changed.")
        elif day in pinned and employee.adjusted:
            if shift_of(code) == shift_of(employee.adjusted[day]):
                continue
            rule, text = "pin", _("%(day)s is pinned, and was changed.")
            if day in employee.volunteered_cells:
                text = _("%(day)s is part of a move that they volunteered for, and was changed.")
        else:
            continue
        facts = {"duty": problem.names.duty(code), "day": problem.calendar.label(day)}
        yield _broken(rule, text % facts, day)


def _absences(timeline: Timeline) -> Iterator[Violation]:
    calendar = timeline.calendar
    for absence in timeline.absences:
        for duty in timeline.between(absence.day - 1, absence.day):
            if timeline.is_own(duty) and duty.end > calendar.minute(absence.day):
                reason = {
                    "unavailable": _("a day marked as unavailable"),
                    "absent": _("a day of absence"),
                    "no-contract": _("a day without a contract"),
                }[absence.kind]
                if duty.day == absence.day:
                    text = _("%(duty)s falls on %(reason)s.")
                else:
                    text = _("%(duty)s runs into %(reason)s.")
                message = text % {"duty": timeline.label(duty), "reason": reason}
                yield _broken(ABSENCE, message, duty.day)


def _broken(rule: str, message: str, *days: int) -> Violation:
    return Violation(rule=rule, days=days, found=1, allowed=0, message=message)
