"""All that binds one person, in parts that can be left out one by one."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal

from solver.obstacles.shortage import cited
from solver.problem import Employee, Problem
from solver.rules import Rule, StandIn
from solver.words import _
from solver.work import shift_of

Kind = Literal["rule", "pin", "lock", "unavailable", "absent", "no-contract", "fixed", "painting"]


@dataclass(frozen=True)
class Part:
    kind: Kind
    days: tuple[int, ...] = ()
    code: str = ""
    rule: Rule | None = None

    @property
    def is_circumstance(self) -> bool:
        """Leave and fixed duties also help: they count as hours, and excuse a run of days off."""
        return self.kind not in ("rule", "pin", "lock", "painting")

    def describe(self, problem: Problem) -> str:
        if self.rule:
            return cited(self.rule, problem.names)
        if self.kind == "fixed":
            return _("What they work just before or after this period, or in another team.")
        if self.kind == "painting":
            return _("The times of the week that they marked as impossible.")
        text = {
            "pin": _("Pinned: %(duty)s on %(when)s."),
            "lock": _("Locked: %(duty)s on %(when)s."),
            "unavailable": _("Marked as unavailable: %(when)s."),
            "absent": _("Absent: %(when)s."),
            "no-contract": _("No contract: %(when)s."),
        }[self.kind]
        return text % {
            "duty": problem.names.duty(self.code) or _("a day off"),
            "when": problem.calendar.label(self.days[0], self.days[-1]),
        }


def parts_of(problem: Problem, employee: Employee) -> list[Part]:
    proposal = employee.adjusted or ()
    has_fixed = employee.fixed or employee.known_before or employee.known_after
    return [
        *(Part("pin", (day,), shift_of(proposal[day])) for day in problem.pins_of(employee)),
        *(Part("lock", (day,), code) for day, code in sorted(employee.locked.items())),
        *(Part("rule", rule=rule) for rule in dict.fromkeys(employee.rules) if rule.weight is None),
        *_absences(employee),
        *([Part("fixed")] if has_fixed else []),
        *([Part("painting")] if employee.painting and employee.painting.impossible else []),
    ]


def bound_by(employee: Employee, parts: Collection[Part]) -> Employee:
    """The same person with these parts alone. Of the shoulds, only leave to stand in matters."""
    lent = (r for r in employee.rules if isinstance(r, StandIn) and r.weight is not None)
    days = {(part.kind, day) for part in parts for day in part.days}
    if Part("fixed") not in parts:
        employee = replace(employee, fixed=(), known_before=0, known_after=0)
    return replace(
        employee,
        rules=(*lent, *(part.rule for part in parts if part.rule)),
        painting=employee.painting if Part("painting") in parts else None,
        pinned=tuple(day for day in employee.pinned if ("pin", day) in days),
        locked={day: code for day, code in employee.locked.items() if ("lock", day) in days},
        absences=tuple(each for each in employee.absences if (each.kind, each.day) in days),
    )


def _absences(employee: Employee) -> Iterator[Part]:
    days = sorted({(absence.kind, absence.day) for absence in employee.absences})
    for (kind, _offset), run in groupby(enumerate(days), lambda e: (e[1][0], e[1][1] - e[0])):
        yield Part(kind, tuple(day for _place, (_kind, day) in run))
