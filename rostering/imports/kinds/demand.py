"""Demand: the weekly pattern, and exceptions by date. What the table does not name stays."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, time

from django.utils.dates import WEEKDAYS_ABBR
from django.utils.formats import date_format
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.models import Role, Team
from rostering.demand.actions import set_exceptions, set_pattern
from rostering.demand.models import HOLIDAY
from rostering.demand.needs import Cell, Line, Numbers, lines_of, needs_between, weekly_numbers
from rostering.imports.job import Job, Kind, Rows
from rostering.imports.kinds.demand_shifts import store_shifts
from rostering.imports.kinds.demand_table import Figure, When, read_demand
from rostering.imports.preview import Outcome
from rostering.imports.skills import Skills

Wanted = dict[Line, dict[When, int | None]]


def _store(job: Job, figures: Sequence[Figure]) -> None:
    weekly: Wanted = defaultdict(dict)
    dated: dict[date, dict[Line, int | None]] = defaultdict(dict)
    for (line, when), figure in _each_once(job, figures).items():
        if isinstance(when, date):
            dated[when][line] = figure.wanted
        else:
            weekly[line][when] = figure.wanted
    _store_pattern(job, weekly)
    for day, wanted in sorted(dated.items()):
        _store_date(job, day, wanted)


def _each_once(job: Job, figures: Sequence[Figure]) -> dict[tuple[Line, When], Figure]:
    shifts, skills = store_shifts(job, figures), Skills(job)
    found: dict[tuple[Line, When], Figure] = {}
    for each in figures:
        if each.shift not in shifts:
            continue
        skill = skills.obtain(each.skill, each.place.line or 0) if each.skill else None
        earlier = found.setdefault((Line(shifts[each.shift], skill), each.when), each)
        if earlier.wanted != each.wanted:
            cause = _("Line %(line)d has another number for this shift, skill and day.")
            job.fault(cause % {"line": earlier.place.line}, each.place.line, each.place.column)
    return found


def _store_pattern(job: Job, weekly: Wanted) -> None:
    before = weekly_numbers(job.team)
    changed: Numbers = {}
    for line, numbers in weekly.items():
        cells = {Cell(line, day): n for day, n in sorted(numbers.items()) if isinstance(day, int)}
        differing = {cell: n for cell, n in cells.items() if n != before.get(cell)}
        is_new = not any(cell.line == line for cell in before)
        outcome = Outcome.SAME if not differing else Outcome.ADDED if is_new else Outcome.CHANGED
        details = [
            f"{_day_titles()[cell.weekday]} {n if is_new else _step(before.get(cell), n)}"
            for cell, n in differing.items()
        ]
        job.report(outcome, _name(line), *details)
        changed |= differing
    with job.attempt():
        set_pattern(team=job.team, numbers=changed, by=job.by)


def _store_date(job: Job, day: date, wanted: Mapping[Line, int | None]) -> None:
    before = {line: need.wanted for _day, line, need in needs_between(job.team, day, day)}
    differing = {line: n for line, n in wanted.items() if n != before.get(line)}
    details = [f"{_name(line)} {_step(before.get(line), n)}" for line, n in differing.items()]
    job.report(Outcome.CHANGED if details else Outcome.SAME, date_format(day, "D j M Y"), *details)
    if numbers := {Cell(line, day.weekday()): n for line, n in differing.items()}:
        with job.attempt():
            set_exceptions(team=job.team, first=day, last=day, numbers=numbers, by=job.by)


def _name(line: Line) -> str:
    return f"{line.shift} ({line.skill})" if line.skill else str(line.shift)


def _step(before: int | None, after: int | None) -> str:
    return " → ".join("–" if each is None else str(each) for each in (before, after))


def _day_titles() -> list[str]:
    return [*(str(WEEKDAYS_ABBR[weekday]) for weekday in range(HOLIDAY)), _("Holiday")]


def _template(team: Team, answers: Mapping[str, str]) -> Rows:
    header = [_("Shift"), _("Letter"), _("Starts"), _("Ends"), _("Break (min)"), _("Skill")]
    rows: Rows = [[*header, *_day_titles()]]
    numbers = weekly_numbers(team)
    worked = {cell.line for cell in numbers}
    staffed = {line.shift for line in worked}
    for line in lines_of(team):
        shift, skill = line
        if line in worked or not (skill or shift in staffed):
            terms = [shift.name, shift.code, shift.starts, shift.ends, shift.break_minutes]
            week = [numbers.get(Cell(line, weekday)) for weekday in range(HOLIDAY + 1)]
            rows.append([*terms, skill and skill.name, *week])
    if len(rows) == 1:
        rows.append([_("Early"), None, time(7), time(15, 30), 30, None, *[2] * 7, None])
    return rows


DEMAND = Kind(
    title=gettext_lazy("Import demand"),
    tab=gettext_lazy("Demand"),
    lead=gettext_lazy(
        "A row for each shift and a column for each weekday or date, or a list with the columns "
        "shift, day and people. Add a column for the skill if you need one. A new shift is made "
        "if the table gives its start and end."
    ),
    role=Role.PLANNER,
    read=read_demand,
    store=_store,
    template=_template,
    page="demand",
)
