"""What stops each colleague from filling a gap, as the rest of the roster stands."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, get_args

from solver.checker import ABSENCE, check_row, check_team, musts
from solver.explain.person import edited, is_worse
from solver.problem import Employee, Problem
from solver.rules import Violation
from solver.score import staffing
from solver.words import _, ngettext
from solver.work import OFF, Demand, Duty, Roster, skill_shares

Reason = Literal["nothing", "kept-share", "rule", "pinned", "locked", "works", "away", "skill"]
"""From the nearest to filling it to the furthest."""


@dataclass(frozen=True, kw_only=True)
class Hindrance:
    employee: str
    code: str
    """The duty by which they would fill it."""
    reason: Reason
    message: str = ""
    """Where nothing stops them: a should that it would break, if any."""
    source: str = ""


def hindrances(
    problem: Problem,
    roster: Roster,
    demand: Demand,
    *,
    most_changes: int | None = None,
    among: Sequence[Duty] | None = None,
) -> list[Hindrance]:
    """For everyone who is not on it already, the nearest to filling it first."""
    duties = [duty for duty in among or problem.duties if demand.id in duty.covers]
    staffed = staffing(problem, roster)
    spare = {each.id for each in problem.demands if staffed[each.id] > each.wanted}
    found = [
        min((_hindrance(problem, roster, each, d, spare, most_changes) for d in duties), key=_rank)
        for each in problem.employees
        if duties and all(roster[each.id][duty.day] != duty.code for duty in duties)
    ]
    return sorted(found, key=_rank)


def team_objections(
    problem: Problem, roster: Roster, who: str, day: int, code: str
) -> Iterator[Violation]:
    """The rules of the team that this one change would break, or break further."""
    before = {(each.rule, each.message): each.found for each in check_team(problem, roster)}
    for each in check_team(problem, {**roster, who: edited(roster[who], {day: code})}):
        if each.found < before.get((each.rule, each.message), each.allowed):
            yield each


def _rank(hindrance: Hindrance) -> tuple[int, bool]:
    is_second_best = hindrance.reason == "nothing" and bool(hindrance.message)
    return get_args(Reason).index(hindrance.reason), is_second_best


def _hindrance(
    problem: Problem,
    roster: Roster,
    employee: Employee,
    duty: Duty,
    spare: set[str],
    most_changes: int | None,
) -> Hindrance:
    def because(reason: Reason, message: str = "", source: str = "") -> Hindrance:
        return Hindrance(
            employee=employee.id, code=duty.code, reason=reason, message=message, source=source
        )

    day, row, names = duty.day, roster[employee.id], problem.names
    for skill in skill_shares(duty.code):
        if skill and skill not in employee.places:
            return because("skill", _("Lacks the skill %(skill)s.") % {"skill": names.skill(skill)})
    if kinds := {absence.kind for absence in employee.absences if absence.day == day}:
        if "no-contract" in kinds:
            return because("away", _("Has no contract that day."))
        return because("away", _("Is absent.") if "absent" in kinds else _("Cannot work that day."))
    if row[day] != OFF:
        held = problem.duties_by_day[day].get(row[day])
        if held and spare.issuperset(held.covers):
            text = _("Already works %(duty)s, which has more people than it needs.")
        else:
            text = _("Already works %(duty)s.")
        return because("works", text % {"duty": names.duty(row[day])})
    if not problem.admits(employee.locked.get(day, duty.code), duty.code):
        return because("locked", _("The day is locked."))
    new_row = edited(row, {day: duty.code})
    if day in problem.pins_of(employee) and day in employee.changed_days(new_row):
        return because("pinned", _("Pinned this day."))
    unheld = replace(employee, pinned=(), locked={})
    before = check_row(problem, unheld, row)
    broken = [each for each in check_row(problem, unheld, new_row) if is_worse(each, than=before)]
    broken += team_objections(problem, roster, employee.id, day, duty.code)
    for violation in musts(broken):
        reason: Reason = "away" if violation.rule == ABSENCE else "rule"
        return because(reason, violation.message, violation.source)
    changes = len(employee.changed_days(new_row))
    if most_changes is not None and changes > max(most_changes, len(employee.changed_days(row))):
        text = ngettext(
            "It would make %(count)d changed day in their proposal, and the limit is %(most)d.",
            "It would make %(count)d changed days in their proposal, and the limit is %(most)d.",
            changes,
        )
        return because("kept-share", text % {"count": changes, "most": most_changes})
    return because("nothing", broken[0].message, broken[0].source) if broken else because("nothing")
