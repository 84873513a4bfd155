"""Reading a grid of people by days for a team, with every fault at its cell."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import inf

from django.utils.translation import gettext as _

from accounts.models import Member
from rostering.imports.job import Job, Rows
from rostering.imports.people import People
from rostering.imports.preview import Question
from rostering.imports.sheet import read_table
from rostering.periods.models import Period
from solver import OFF, Calendar, Employee, Problem, Row
from solver.formats import InputError, grid, grid_header
from solver.formats.columns import line_numbers
from solver.formats.errors import located, quoted, suggestion
from solver.formats.table import Line, Table
from solver.formats.text import fold

_DAY_OFF = "-"
_MOST_QUESTIONS = 50


@dataclass(frozen=True)
class GridRow:
    line: int
    cells: Row


@dataclass(frozen=True)
class Grid:
    problem: Problem
    rows: Mapping[Member, GridRow]
    titles: Sequence[str]
    """Of each day's column."""


def any_week(job: Job) -> Calendar:
    """Enough to tell a day's title from any other, while the period is not yet known."""
    return Calendar(job.team.today(), 7, job.team.timezone)


def read_grid_table(job: Job) -> Table:
    team, week = job.team, any_week(job)
    known = [each.name for each in (*team.members.all(), *team.shift_types.own())]
    return read_table(job, lambda cells: grid_header.is_header(cells, week), "name,1,2,3,…", known)


def fits(table: Table, period: Period) -> bool:
    try:
        grid_header.day_columns(table.header.cells, period.calendar)
    except InputError:
        return False
    return True


def read_rows(job: Job, table: Table, problem: Problem) -> Grid:
    reader = _Reader(job, table, problem)
    rows: dict[Member, GridRow] = {}
    for line in table.rows:
        if not (member := reader.member(line)):
            continue
        if member in rows:
            cause = _("%(name)s already has a row, on line %(line)d.")
            job.fault(cause % {"name": quoted(member), "line": rows[member].line}, line.number)
        elif cells := reader.cells(line, member):
            rows[member] = GridRow(line.number, cells)
    if reader.left_out:
        text = _("These lines are nobody’s shifts, and are left out: %(lines)s.")
        job.note(text % {"lines": line_numbers(reader.left_out)})
    return Grid(problem, rows, [table.header.cells[at] for at in reader.days])


class _Reader:
    def __init__(self, job: Job, table: Table, problem: Problem) -> None:
        self.job, self.table, self.problem = job, table, problem
        titles = table.header.cells
        with located(line=table.header.number):
            self.days = grid_header.day_columns(titles, problem.calendar)
            named = grid_header.named_columns(titles)
            self.ids = [at for at in named if fold(titles[at]).endswith("id")]
            names = [at for at in named if at not in self.ids]
            self.who = names[0] if names else grid_header.employee_column(titles, problem.calendar)
        self.people = People(job, {_cell(line, self.who) for line in table.rows})
        self.codes = grid.Codes(problem)
        self.left_out: list[int] = []
        self._shift_words = set(map(fold, self.codes.shifts.words))
        self._foot = min((total.number for total in table.totals), default=inf)

    def member(self, line: Line) -> Member | None:
        """A number may be some other system's, so it counts only beside its owner's name."""
        name = _cell(line, self.who)
        for at in self.ids:
            if (owner := self.people.chosen(_cell(line, at))) and fold(owner.name) == fold(name):
                return owner
        if name not in self.people.matched and self._is_no_roster_row(line):
            self.left_out.append(line.number)
            return None
        usual = name if self.people.chosen(name) else ""
        return self.people.find(name, line.number, self.table.header.cells[self.who], usual=usual)

    def cells(self, line: Line, member: Member) -> Row | None:
        try:
            grid.check_width(line, self.table.header, needed=max(self.days) + 1)
        except InputError as error:
            self.job.fault(error.cause, line.number)
            return None
        who = str(member.pk)
        employee = self.problem.employees_by_id.get(who) or Employee(id=who)
        found = [self._code(line, employee, day) for day in range(self.problem.days)]
        return None if None in found else tuple(each or OFF for each in found)

    def _is_no_roster_row(self, line: Line) -> bool:
        """A group's heading, a line of weekdays, a count of cover, or a legend under the total."""
        cells = [_cell(line, at) for at in self.days]
        has_shifts = not self._shift_words.isdisjoint(map(fold, cells))
        is_count = all(set(cell) <= set("0123456789/.,") for cell in cells) and not has_shifts
        if is_count and any(cells):
            self._foot = min(self._foot, line.number)
        if line.number > self._foot and not (has_shifts and _cell(line, self.who)):
            return True
        return is_count or grid_header.are_weekdays(cells, self.problem.calendar)

    def _code(self, line: Line, employee: Employee, day: int) -> str | None:
        cell = line.cells[self.days[day]]
        try:
            return self.codes.read(employee, day, cell)
        except InputError:
            if meant := self._ask(cell):
                return self.codes.read(employee, day, meant)
        hint = suggestion(cell.capitalize(), self.codes.shifts.words)
        cause = _("%(cell)s is no shift of this team.") % {"cell": quoted(cell)}
        self.job.fault(cause + hint, line.number, self.table.header.cells[self.days[day]])
        return None

    def _ask(self, cell: str) -> str:
        key, asked = f"code:{fold(cell)}", self.job.preview.questions
        if key not in asked and len(asked) > _MOST_QUESTIONS:
            return ""
        question = Question(
            key=key,
            label=_("What does %(cell)s stand for?") % {"cell": quoted(cell)},
            choices={_DAY_OFF: _("Day off"), **self.problem.names.shifts},
            input="select",
            is_required=False,
        )
        return self.job.ask(question)


def _cell(line: Line, at: int) -> str:
    return line.cells[at] if at < len(line.cells) else ""


def as_table(period: Period, problem: Problem, roster: Mapping[str, Sequence[str]]) -> Rows:
    rows: Rows = [[_("Name"), *period.dates]]
    for each in problem.employees:
        row = tuple(roster.get(each.id) or problem.empty_row())
        rows.append([each.name, *grid.grid_cells(problem, each, row)])
    return rows


def differences(problem: Problem, before: Iterable[str], after: Iterable[str]) -> list[str]:
    return [
        f"{problem.calendar.label(day)}: {old or '–'} → {new or '–'}"
        for day, (old, new) in enumerate(zip(before, after, strict=True))
        if old != new
    ]
