"""What must hold of a problem beyond its types, so that no method meets a senseless one.

Rules that cannot all be kept are no fault of the file: the checker reports those.
"""

from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import fields, is_dataclass
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from solver.calendar import Calendar
from solver.formats.errors import InputError, JsonPath, located, quoted, suggestion
from solver.formats.limits import check_staff
from solver.method import Settings
from solver.preferences import OPTIONS
from solver.problem import Employee, Problem
from solver.rules import (
    Apart,
    DaysOffTogether,
    Either,
    FreeSundays,
    Night,
    NightSeries,
    Rest,
    RestAfterNights,
    Shortening,
    Spread,
    Succession,
    Together,
    Total,
    WeeklyRest,
    Window,
)
from solver.rules.base import Statement
from solver.words import _
from solver.work import LOOSE_LOCKS, OFF, Duty, shift_of, skill_of

MOST_DAYS = 732
"""The longest period, and the furthest that history or a window reaches beyond it."""
MOST_FIGURE = 10**9
MOST_SEED = 2**31 - 1
YEARS = range(1970, 3000)

_MONTH = 28 * 24 * 60
_BOUNDS: dict[tuple[type, str], tuple[int, int]] = {
    (DaysOffTogether, "days"): (1, 6),
    (FreeSundays, "weeks"): (1, MOST_DAYS // 7),
    (Night, "minutes"): (1, 24 * 60),
    (NightSeries, "most"): (1, 60),
    (NightSeries, "apart"): (1, 7 * 24 * 60),
    (Rest, "minutes"): (0, _MONTH),
    (RestAfterNights, "nights"): (1, 60),
    (RestAfterNights, "minutes"): (0, _MONTH),
    (RestAfterNights, "apart"): (1, 7 * 24 * 60),
    (Shortening, "days"): (1, 30),
    (Spread, "days"): (1, 56),
    (Spread, "minutes"): (1, _MONTH),
    (Spread, "part"): (12 * 60, _MONTH),
    (Total, "weekdays"): (0, 6),
    (WeeklyRest, "days"): (1, 56),
    (WeeklyRest, "minutes"): (12 * 60, _MONTH),
}


def shifts_in(problem: Problem) -> list[str]:
    used = [each.shift for each in problem.duties] + [each.shift for each in problem.demands]
    return list(dict.fromkeys([*used, *problem.names.shifts]))


def skills_in(problem: Problem) -> list[str]:
    used = [each.skill for each in problem.duties] + [each.skill for each in problem.demands]
    held = [skill for each in problem.employees for skill in each.skills]
    return list(filter(None, dict.fromkeys([*used, *held, *problem.names.skills])))


def validate_problem(problem: Problem) -> None:
    with located(path=("calendar",)):
        validate_calendar(problem.calendar)
    with located(path=("employees",)):
        staff = len(problem.employees)
        check_staff(staff=staff, staff_days=staff * problem.days)
    require_unique((each.id for each in problem.demands), "demands", "id")
    require_unique(
        ((each.day, each.code) for each in problem.duties), "duties", "day, shift and skill"
    )
    require_unique((each.id for each in problem.employees), "employees", "id")
    for index, demand in enumerate(problem.demands):
        with located(path=("demands", index)):
            require_within(demand.day, 0, problem.days - 1, "day")
            validate_figures(demand, "wanted", "under_cost", "over_cost")
    for index, duty in enumerate(problem.duties):
        with located(path=("duties", index)):
            _own_duty(duty, problem)
    shifts, skills = set(shifts_in(problem)), set(skills_in(problem))
    for index, employee in enumerate(problem.employees):
        with located(path=("employees", index)):
            own_shifts = shifts.union(duty.shift for duty in employee.fixed)
            _employee(employee, problem.calendar)
            _cells(employee, problem.days, own_shifts, skills)
            _preferences(employee)
            _rules(employee.rules, own_shifts, "rules")
    _rules(problem.team_rules, shifts, "team_rules")


def validate_rule(rule: Statement) -> None:
    _parts(rule)
    if rule.weight is not None and not rule.can_be_should:
        raise InputError(_("This rule can only be a must."), path=("weight",))
    if isinstance(rule, Succession) and not rule.then:
        raise InputError(_("It must name at least one shift."), path=("then",))
    if isinstance(rule, Either):
        if rule.one.window != rule.other.window:
            raise InputError(_("Both totals need the same window."), path=("other", "window"))
        for key, total in (("one", rule.one), ("other", rule.other)):
            if total.most is None or total.least is not None:
                raise InputError("It needs a most, and no least.", path=(key,))
    shortened = rule.shortened if isinstance(rule, Rest) else None
    if shortened and (shortened.times is None) == (shortened.made_up is None):
        raise InputError("It needs either times or made_up.", path=("shortened",))
    if isinstance(rule, Apart | Together) and rule.one == rule.other:
        raise InputError(_("It needs two different people."), path=("other",))


def _parts(holder: Any) -> None:
    """Every figure in a rule, however deep."""
    for field in fields(holder):
        value = getattr(holder, field.name)
        if bounds := _BOUNDS.get((type(holder), field.name)):
            for each in value if isinstance(value, tuple) else (value,):
                require_within(each, *bounds, field.name)
        elif isinstance(value, int | float):
            validate_figures(holder, field.name)
        elif isinstance(value, Window):
            longest = MOST_DAYS // 7 if value.per == "week" else MOST_DAYS
            require_within(value.length, 1, longest, field.name, "length")
        elif is_dataclass(value):
            with located(path=(field.name,)):
                _parts(value)


def validate_settings(settings: Settings) -> None:
    require_within(settings.keep, 0, 1, "keep")
    require_within(settings.seed, 0, MOST_SEED, "seed")
    validate_figures(settings, "seconds")
    require_within(settings.tolerance, 0, 1, "tolerance")
    if settings.stage_only and not settings.first:
        raise InputError("Say which stage comes first.", path=("first",))
    if settings.work is not None:
        require_within(settings.work, 1, MOST_FIGURE, "work")


def validate_calendar(calendar: Calendar) -> None:
    require_within(calendar.days, 1, MOST_DAYS, "days")
    if calendar.start.year not in YEARS:
        raise InputError(f"The year must be from {YEARS[0]} to {YEARS[-1]}.", path=("start",))
    try:
        ZoneInfo(calendar.timezone)
    except (ZoneInfoNotFoundError, ValueError, OSError) as error:
        cause = f"{quoted(calendar.timezone)} is not a time zone, such as 'Europe/London'."
        raise InputError(cause, path=("timezone",)) from error


def _own_duty(duty: Duty, problem: Problem) -> None:
    require_within(duty.day, 0, problem.days - 1, "day")
    _times(duty, problem.calendar)
    _word(duty.shift, "shift")
    if ":" in duty.shift:
        raise InputError("A shift's code may not hold a colon.", path=("shift",))
    if duty.elsewhere:
        raise InputError("Only a fixed duty can be in another team.", path=("elsewhere",))
    require_unique(duty.covers, "covers", "demand")
    for index, demand in enumerate(duty.covers):
        require_known(demand, problem.demands_by_id, "demand", "covers", index)


def _times(duty: Duty, calendar: Calendar) -> None:
    first, last = calendar.minute(duty.day), calendar.minute(duty.day + 1) - 1
    if not first <= duty.start <= last:
        cause = (
            f"Minute {duty.start} is not on day {duty.day}, which runs from {first} to {last}. "
            "Minutes count from the first midnight of the period."
        )
        raise InputError(cause, path=("start",))
    require_within(duty.end, duty.start, MOST_FIGURE, "end")
    validate_figures(duty, "paid")


def _employee(employee: Employee, calendar: Calendar) -> None:
    earliest, latest = -MOST_DAYS, calendar.days + MOST_DAYS
    _word(employee.id, "id")
    validate_figures(employee, "kudos")
    require_within(employee.known_before, 0, MOST_DAYS, "known_before")
    require_within(employee.known_after, 0, MOST_DAYS, "known_after")
    for index, absence in enumerate(employee.absences):
        with located(path=("absences", index)):
            require_within(absence.day, earliest, latest, "day")
            validate_figures(absence, "credit")
    for index, duty in enumerate(employee.fixed):
        with located(path=("fixed", index)):
            require_within(duty.day, earliest, latest, "day")
            _times(duty, calendar)
            if duty.day in calendar and not duty.elsewhere:
                raise InputError("Within the period, only a duty in another team can be fixed.")


def _cells(employee: Employee, days: int, shifts: set[str], skills: set[str]) -> None:
    """A known shift on a day that lacks it is left to the checker: demand may change later."""
    if employee.proposal is not None and len(employee.proposal) != days:
        cause = f"It has {len(employee.proposal)} days, and the period has {days}."
        raise InputError(cause, path=("proposal",))
    cells: list[tuple[JsonPath, Mapping[int, str]]] = [
        (("proposal",), dict(enumerate(employee.proposal or ()))),
        (("locked",), employee.locked),
    ]
    for index, move in enumerate(employee.volunteered):
        require_within(move.kudos, 0, MOST_FIGURE, "volunteered", index, "kudos")
        cells.append((("volunteered", index, "cells"), move.cells))
    if len(employee.volunteered_cells) < sum(len(move.cells) for move in employee.volunteered):
        raise InputError("A day can be in one move only.", path=("volunteered",))
    for place, codes in cells:
        for day, code in codes.items():
            path = (*place, day if place == ("proposal",) else str(day))
            require_within(day, 0, days - 1, *path)
            if place == ("locked",) and code in LOOSE_LOCKS:
                continue
            if code != OFF:
                require_known(shift_of(code), shifts, "shift", *path)
            if skill_of(code):
                require_known(skill_of(code), skills, "skill", *path)
    for index, day in enumerate(employee.pinned):
        require_within(day, 0, days - 1, "pinned", index)
    for index, wish in enumerate(employee.wishes):
        require_within(wish.day, 0, days - 1, "wishes", index, "day")
        require_within(wish.weight, 0, MOST_FIGURE, "wishes", index, "weight")
        if wish.shift != OFF:
            require_known(wish.shift, shifts, "shift", "wishes", index, "shift")


def _preferences(employee: Employee) -> None:
    """A kind of work may be unknown: answers outlive the skills of a team."""
    for subject, scale in (employee.preferences or {}).items():
        with located(path=("preferences", subject)):
            validate_figures(scale, "weight")
            for option, value in scale.values.items():
                require_within(value, -MOST_FIGURE, MOST_FIGURE, "values", option)
                if subject in OPTIONS:
                    require_known(option, OPTIONS[subject], "option", "values", option)


def _rules(rules: tuple[Statement, ...], shifts: set[str], key: str) -> None:
    require_unique((rule.id or index for index, rule in enumerate(rules)), key, "id")
    for index, rule in enumerate(rules):
        for shift in rule.shifts_named:
            require_known(shift, shifts, "shift", key, index)


def require_within(value: float, least: int, most: int, *path: str | int) -> None:
    if not least <= value <= most:
        unbounded = most == MOST_FIGURE and value < least
        if unbounded:
            cause = _("It must be at least %(least)s, not %(value)s.")
        else:
            cause = _("It must be from %(least)s to %(most)s, not %(value)s.")
        raise InputError(cause % {"least": least, "most": most, "value": value}, path=path)


def validate_figures(holder: Any, *names: str) -> None:
    for name in names:
        require_within(getattr(holder, name), 0, MOST_FIGURE, name)


def _word(text: str, *path: str | int) -> None:
    if not text or text != text.strip() or not text.isprintable():
        cause = f"{quoted(text)} must be printable, not empty, and without spaces at its ends."
        raise InputError(cause, path=path)


def require_known(code: str, known: Collection[str], noun: str, *path: str | int) -> None:
    if code not in known:
        raise InputError(f"There is no {noun} {quoted(code)}.{suggestion(code, known)}", path=path)


def require_unique(values: Iterable[Hashable], key: str, what: str) -> None:
    seen: dict[Hashable, int] = {}
    for index, value in enumerate(values):
        if seen.setdefault(value, index) != index:
            path: JsonPath = (key, index)
            raise InputError(f"It has the same {what} as {key}[{seen[value]}].", path=path)
