"""Staffing levels. Each weekday and skill that the table names is replaced whole."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import time
from itertools import pairwise

from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext

from accounts.access import Refused
from accounts.models import Role, Skill, Team
from rostering.imports.job import Job, Kind, Rows
from rostering.imports.kinds.demand_days import weekday_columns, weekdays_in
from rostering.imports.preview import Outcome
from rostering.imports.sheet import Sheet, read_table, short, with_columns
from rostering.imports.skills import LONGEST_NAME, Skills
from rostering.levels.actions import require_sound, set_levels
from rostering.levels.models import ShiftLimits
from rostering.levels.needs import week_of
from rostering.levels.stretches import Stretch, joined, time_of
from solver.calendar import DAY
from solver.formats.cells import parse_whole
from solver.formats.columns import Titles
from solver.formats.errors import quoted
from solver.formats.table import Line
from solver.formats.times import parse_time_of_day

_TITLES = Titles(
    {
        "day": "day, days, weekday, dag, dagen, weekdag, tag, wochentag",
        "from": "from, start, starts, time, interval, slot, van, vanaf, begin, tijd, von, zeit",
        "until": "until, to, till, end, ends, tot, eind, einde, bis, ende",
        "skill": "skill, activity, queue, role, vaardigheid, activiteit, functie",
        "people": "people, how many, staff, agents, needed, wanted, number, mensen, personen, "
        "aantal, anzahl",
    }
)


@dataclass(frozen=True)
class Figure:
    line: int
    weekday: int
    skill: str
    stretch: Stretch


def _is_header(cells: Sequence[str]) -> bool:
    fields = _TITLES.fields_in(cells)
    return "from" in fields and (len(fields) > 1 or bool(weekday_columns(cells)))


def _read(job: Job) -> list[Figure]:
    table = read_table(job, _is_header, "day,from,until,skill,people", [])
    columns = _TITLES.columns(table.header)
    wide = {} if "day" in columns.positions else weekday_columns(table.header.cells)
    sheet = Sheet(job, table, with_columns(columns, {str(at): at for at in wide}))
    for title in () if wide else ("day", "people"):
        sheet.require(title, title)
    starts = {line.number: sheet.read(line, "from", parse_time_of_day) for line in sheet.rows}
    # Without an end, a row lasts as long as the table's shortest step.
    steps = pairwise(sorted({each for each in starts.values() if each is not None}))
    step = min((later - each for each, later in steps), default=ShiftLimits.of(job.team).slot)
    figures = []
    for line in sheet.rows:
        start, end = starts[line.number], sheet.read(line, "until", parse_time_of_day)
        skill = sheet.read(line, "skill", lambda cell: short(cell, LONGEST_NAME)) or ""
        for field in ("from", "until"):
            if sheet.has(field) and not sheet.text(line, field):
                sheet.fault(line, field, _("Fill in from, until and how many."))
        for weekday, wanted in _numbers(sheet, line, wide):
            if start is not None and (end is not None or not sheet.has("until")):
                stretch = Stretch(start, start + step if end is None else end or DAY, wanted)
                figures.append(Figure(line.number, weekday, skill, stretch))
    return figures


def _numbers(sheet: Sheet, line: Line, wide: Mapping[int, list[int]]) -> Iterator[tuple[int, int]]:
    fields = {str(at): days for at, days in wide.items()}
    if not wide:
        fields["people"] = weekdays_in(cell := sheet.text(line, "day"))
        if not fields["people"]:
            text = _("%(cell)s is not a weekday, such as Mon or Mon-Fri.")
            sheet.fault(line, "day", text % {"cell": quoted(cell)})
    for field, days in fields.items():
        wanted = sheet.number(line, field, parse_whole) or 0
        yield from ((weekday, wanted) for weekday in days)


def _store(job: Job, figures: Sequence[Figure]) -> None:
    skills, before = Skills(job), week_of(job.team)
    groups: dict[tuple[int, Skill | None], list[Figure]] = defaultdict(list)
    for each in figures:
        skill = skills.obtain(each.skill, each.line) if each.skill else None
        groups[each.weekday, skill].append(each)
    for (weekday, skill), group in sorted(groups.items(), key=lambda each: each[0][0]):
        if not _are_sound(job, group):
            continue
        stretches = list(joined(each.stretch for each in group))
        with job.attempt(group[0].line):
            set_levels(
                team=job.team, weekdays=[weekday], skill=skill, stretches=stretches, by=job.by
            )
        was = before.get((weekday, skill), [])
        outcome = Outcome.SAME if was == stretches else Outcome.CHANGED if was else Outcome.ADDED
        name = f"{_day_name(weekday)}, {skill or _('Anyone')}"
        job.report(outcome, name, *(map(str, stretches) if was != stretches else ()))


def _are_sound(job: Job, group: Sequence[Figure]) -> bool:
    faults = len(job.preview.faults)
    for each in group:
        try:
            require_sound(each.stretch)
        except Refused as refusal:
            job.fault(refusal.messages[0], each.line)
    for one, other in pairwise(sorted(group, key=lambda each: each.stretch)):
        if other.stretch.start < one.stretch.end:
            job.fault(_("These times overlap line %(line)d.") % {"line": one.line}, other.line)
    return len(job.preview.faults) == faults


def _day_name(weekday: int) -> str:
    return str(WEEKDAYS_ABBR.get(weekday) or _("Holiday"))


def _template(team: Team, answers: Mapping[str, str]) -> Rows:
    rows: Rows = [
        [_day_name(weekday), time_of(start), time_of(end), skill and skill.name, wanted]
        for (weekday, skill), stretches in week_of(team).items()
        for start, end, wanted in stretches
    ]
    example = [f"{_day_name(0)}-{_day_name(4)}", time(9), time(17), None, 2]
    return [
        [
            _("Day"),
            pgettext("time of day", "From"),
            pgettext("time of day", "Until"),
            _("Skill"),
            _("People"),
        ],
        *(rows or [example]),
    ]


LEVELS = Kind(
    title=gettext_lazy("Import staffing levels"),
    tab=gettext_lazy("Staffing levels"),
    lead=gettext_lazy(
        "A list with the columns day, from, until and people, or a row for each time and a column "
        "for each weekday. Add a column for the skill if you need one. Each weekday and skill in "
        "the table replaces what it had."
    ),
    role=Role.PLANNER,
    read=_read,
    store=_store,
    template=_template,
    page="levels",
)
