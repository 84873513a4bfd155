"""Staff × days, with the cover under each day.

A large team has thousands of cells but few kinds of cell, so each kind is rendered once, here,
rather than each cell in a template.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cache, cached_property

from django.utils.formats import number_format, time_format
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from rostering.levels.cover import activity_name, minutes_short
from rostering.problems.hours import Hours, hours_of
from rostering.shifts.models import ShiftType
from solver import Employee, Names, Problem, Roster, Row, Score, musts
from solver.design.codes import is_split, parse
from solver.work import DAY_SHIFT, LOOSE_LOCKS, NIGHT_SHIFT, shift_of


@dataclass(frozen=True, kw_only=True)
class Line:
    id: str
    name: str
    cells: SafeString
    employee: Employee | None = None
    hours: Hours | None = None
    kept: float | None = None
    satisfaction: float | None = None


@dataclass(frozen=True)
class CoverLine:
    label: str
    cells: SafeString


@dataclass(frozen=True, kw_only=True)
class Grid:
    dates: list[date]
    lines: list[Line]
    cover: list[CoverLine] = field(default_factory=list)
    short: list[int] = field(default_factory=list)
    locks: frozenset[str] = frozenset()
    """Which there are, for the legend."""

    @cached_property
    def has_satisfaction(self) -> bool:
        return any(line.satisfaction is not None for line in self.lines)


class Painter:
    def __init__(self, shifts: Mapping[str, ShiftType], names: Names, dates: list[date]) -> None:
        self._shifts, self._names = shifts, names
        self._weekend = [when.weekday() >= 5 for when in dates]
        self._cell = cache(self._render)

    def row(self, row: Row, was: Row | None = None, **marked: Collection[int]) -> SafeString:
        """Days whose shift differs from `was` are marked, and so are the days in `marked`."""
        marks = [" weekend" if weekend else "" for weekend in self._weekend]
        for mark, days in marked.items():
            for day in days:
                if 0 <= day < len(marks):
                    marks[day] += f" {mark}"
        return mark_safe("".join(map(self._cell, row, was or row, marks)))

    def _render(self, code: str, was: str, marks: str) -> str:
        shift = self._shifts.get(shift_of(code))
        nothing = _("not published") if "unpublished" in marks else _("Day off")
        notes = [self._names.duty(code) if code else nothing]
        before = ""
        if shift_of(was) != shift_of(code):
            marks += " changed"
            before = format_html("<s>{}</s>", shift_of(was)) if was and not parse(was) else ""
            notes.append(_("was %(duty)s") % {"duty": self._names.duty(was) or _("a day off")})
        words = {
            "pinned": _("pinned"),
            "locked": _("locked"),
            "loose": _("the shift may still change"),
            "by-day": _("but not to a night"),
            "at-night": _("but only to another night"),
            "absent": _("cannot work"),
            "elsewhere": _("works in another team"),
            "broken": _("breaks a rule"),
        }
        notes += [words[mark] for mark in marks.split() if mark in words]
        label: str = shift_of(code)
        if shift and shift.is_designed:
            marks += " timed"
            ends = ("…" if is_split(code) else "") + time_format(shift.ends)
            label = format_html("{} <small>{}</small>", shift.mark, ends)
        return format_html(
            '<td class="cell {}{}" title="{}">{}{}</td>',
            shift.colour if shift else "",
            marks,
            ", ".join(notes),
            label,
            before,
        )


def planning_grid(
    problem: Problem,
    roster: Roster,
    score: Score,
    shifts: Mapping[str, ShiftType],
    *,
    locks: Mapping[str, Mapping[int, str]] = {},
    baseline: Roster | None = None,
    satisfaction: Mapping[str, float] = {},
) -> Grid:
    """Changes are marked against the baseline, or else against the proposals."""
    dates = [problem.calendar.date_of(day) for day in range(problem.days)]
    painter = Painter(shifts, problem.names, dates)
    broken: dict[str, set[int]] = defaultdict(set)
    for violation in musts(score.violations):
        broken[violation.employee].update(violation.days)
    lines = [
        Line(
            id=employee.id,
            name=employee.label,
            employee=employee,
            hours=hours_of(problem, employee, roster[employee.id]),
            kept=score.kept.get(employee.id),
            satisfaction=satisfaction.get(employee.id),
            cells=painter.row(
                roster[employee.id],
                baseline[employee.id] if baseline else employee.proposal,
                pinned=employee.pinned,
                **_lock_marks(locks.get(employee.id, {})),
                absent={absence.day for absence in employee.absences},
                elsewhere={duty.day for duty in employee.fixed if duty.elsewhere},
                broken=broken[employee.id],
            ),
        )
        for employee in problem.employees
    ]
    short = [0] * problem.days
    for demand in problem.demands:
        short[demand.day] += max(demand.wanted - score.staffed[demand.id], 0)
    return Grid(
        dates=dates,
        lines=lines,
        cover=_cover(problem, score),
        short=short,
        locks=frozenset(lock for days in locks.values() for lock in days.values()),
    )


def _lock_marks(locks: Mapping[int, str]) -> dict[str, list[int]]:
    marks = {"loose": LOOSE_LOCKS, "by-day": (DAY_SHIFT,), "at-night": (NIGHT_SHIFT,)}
    return {"locked": list(locks)} | {
        mark: [day for day, lock in locks.items() if lock in kinds] for mark, kinds in marks.items()
    }


def _cover(problem: Problem, score: Score) -> list[CoverLine]:
    lines: dict[str, list[str]] = defaultdict(lambda: ["<td></td>"] * problem.days)
    if problem.design:
        for (day, skill), minutes in minutes_short(problem, score.staffed).items():
            hours = number_format(f"{minutes / 60:g}")
            lines[skill][day] = f'<td class="short">{hours}</td>' if minutes else "<td>·</td>"
        return [
            CoverLine(activity_name(problem.names, skill), mark_safe("".join(lines[skill])))
            for skill in problem.design.skills or [""]
        ]
    for demand in problem.demands:
        staffed = score.staffed[demand.id]
        state = "short" if staffed < demand.wanted else "over" if staffed > demand.wanted else ""
        cell = f'<td class="{state}">{staffed:d}/{demand.wanted:d}</td>'
        lines[demand.code][demand.day] = cell
    return [
        CoverLine(problem.names.duty(code), mark_safe("".join(cells)))
        for code, cells in lines.items()
    ]
