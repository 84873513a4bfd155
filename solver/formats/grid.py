"""The grid: a row for each employee, a column for each day, and a shift or nothing in each cell."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from solver.design.codes import parse
from solver.formats.columns import Remark, notes_on
from solver.formats.errors import FilePath, InputError, located, quoted, suggestion
from solver.formats.grid_header import are_weekdays, day_columns, employee_column, is_header
from solver.formats.table import Line, format_table, parse_table
from solver.formats.text import fold, read_bytes
from solver.formats.validation import shifts_in, skills_in
from solver.problem import Employee, Problem
from solver.words import _
from solver.work import OFF, Roster, Row, duty_code, shift_of

_DAY_OFF = {"-", "–", "—", "off", "day off", "free", "vrij", "frei"}


def read_grid(
    path: FilePath,
    problem: Problem,
    *,
    complete: bool = False,
    sheet: str = "",
    tell: Callable[[Remark], object] | None = None,
    marks: Sequence[str] = (),
) -> dict[str, Row]:
    """The rows by employee id. With `complete`, everyone must have one."""
    with located(file=path):
        rows = parse_grid(read_bytes(path), problem, sheet=sheet, tell=tell, marks=marks)
        missing = [each.label for each in problem.employees if each.id not in rows]
        if complete and missing:
            raise InputError(_("There is no row for %(names)s.") % {"names": _some(missing)})
    return rows


def parse_grid(
    data: bytes,
    problem: Problem,
    *,
    sheet: str = "",
    tell: Callable[[Remark], object] | None = None,
    marks: Sequence[str] = (),
) -> dict[str, Row]:
    """`tell` is given each note on how the table was read. Cells in `marks` stay as written."""
    people = _Index({each.id: each.name for each in problem.employees})
    codes, calendar = Codes(problem), problem.calendar
    table = parse_table(
        data,
        is_header=lambda cells: is_header(cells, calendar),
        example="employee,1,2,3,…",
        known=[*people.words, *codes.shifts.words, *codes.skills.words],
        sheet=sheet,
    )
    if tell:
        for note in notes_on(table):
            tell(note)
    with located(line=table.header.number):
        who = employee_column(table.header.cells, calendar)
        columns = day_columns(table.header.cells, calendar)
    rows: dict[str, Row] = {}
    lines: dict[str, int] = {}
    is_under_cover = False
    for line in table.rows:
        with located(line=line.number):
            # An exported roster ends with its cover and a legend.
            if _is_cover([line.cells[at] for at in columns if at < len(line.cells)], codes):
                is_under_cover = True
                continue
            if is_under_cover and not any(map(people.find, line.cells[who : who + 1])):
                continue
            check_width(line, table.header, needed=max(who, *columns) + 1)
            cells = [line.cells[column] for column in columns]
            if are_weekdays(cells, calendar) and not people.find(line.cells[who]):
                continue
            employee = problem.employees_by_id[_employee_id(line.cells[who], people)]
            if employee.id in rows:
                cause = _("%(name)s already has a row, on line %(line)d.")
                facts = {"name": quoted(employee.label), "line": lines[employee.id]}
                raise InputError(cause % facts)
            rows[employee.id] = tuple(
                cell if cell in marks else codes.read(employee, day, cell)
                for day, cell in enumerate(cells)
            )
            lines[employee.id] = line.number
    return rows


def write_grid(path: FilePath, problem: Problem, roster: Roster) -> None:
    header = ["employee", *(str(day + 1) for day in range(problem.days))]
    rows = (
        [each.id, *grid_cells(problem, each, roster[each.id])]
        for each in problem.employees
        if each.id in roster
    )
    Path(path).write_bytes(format_table([header, *rows]))


def grid_cells(problem: Problem, employee: Employee, row: Row) -> Iterator[str]:
    """The bare shift wherever it reads back as the same duty."""
    for day, code in enumerate(row):
        shift = shift_of(code)
        if problem.code_for(employee, day, shift) == code:
            yield shift
        else:
            yield code if code != shift else f"{shift}:"


class _Index:
    """Finds codes by the code or its name: as written first, then in any case and spacing."""

    def __init__(self, names: Mapping[str, str]) -> None:
        self.codes = list(names)
        self.words = [word for pair in names.items() for word in pair if word]
        self._named: dict[str, list[str]] = defaultdict(list)
        self._folded: dict[str, list[str]] = defaultdict(list)
        for code, name in names.items():
            self._named[name].append(code)
            for word in {_loosely(code), _loosely(name)}:
                self._folded[word].append(code)
        self._named.update({code: [code] for code in names})

    def find(self, word: str) -> str | None:
        found = word and (self._named.get(word) or self._folded.get(_loosely(word)))
        if found and len(found) > 1:
            cause = _("%(word)s could be any of %(codes)s. Write one of those.")
            raise InputError(cause % {"word": quoted(word), "codes": _some(found)})
        return found[0] if found else None


class Codes:
    """Reads cells as duty codes."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.shifts = _Index({code: problem.names.shift(code) for code in shifts_in(problem)})
        self.skills = _Index({code: problem.names.skill(code) for code in skills_in(problem)})

    def read(self, employee: Employee, day: int, cell: str) -> str:
        if self.problem.design and cell and fold(cell) not in _DAY_OFF:
            if parse(cell):
                return cell
            cause = _("Day %(day)d has %(cell)s. A designed shift is written like %(example)s.")
            example = "0900+240.phone+30b+210.chat"
            raise InputError(cause % {"day": day + 1, "cell": quoted(cell), "example": example})
        if shift := self.shifts.find(cell):
            return self.problem.code_for(employee, day, shift)
        if not cell or fold(cell) in _DAY_OFF:
            return OFF
        first, _colon, second = (part.strip() for part in cell.partition(":"))
        shift, skill = self.shifts.find(first), self.skills.find(second)
        if shift and (skill or not second):
            return duty_code(shift, skill or "")
        if shift:
            cause = _("Day %(day)d has %(cell)s, but there is no such skill.")
        else:
            cause = _("Day %(day)d has %(cell)s, which is no shift. The shifts are %(shifts)s.")
        shifts = _some(self.shifts.codes, most=20)
        raise InputError(cause % {"day": day + 1, "cell": quoted(cell), "shifts": shifts})


def _loosely(word: str) -> str:
    """A spreadsheet makes 7 of 007, and a staff list "Lee, Ada" of Ada Lee."""
    if number := re.fullmatch(r"([0-9]+)(?:[.,]0+)?", word):
        return number[1].lstrip("0") or "0"
    return fold(" ".join(reversed(word.split(",", 1))))


def _is_cover(cells: Sequence[str], codes: Codes) -> bool:
    """Whether each day says how many work and how many are wanted, such as 2/3."""
    return any(cells) and all(
        re.fullmatch(r"[0-9]+/[0-9]+", cell) and not codes.shifts.find(cell)
        for cell in filter(None, cells)
    )


def check_width(line: Line, header: Line, *, needed: int) -> None:
    """A cell too few or too many would move every later shift by a day."""
    if len(line.cells) < needed or any(line.cells[len(header.cells) :]):
        cause = _(
            "The header has %(wanted)d cells, and this row has %(found)d. "
            "Every day needs one cell, which is empty for a day off."
        )
        raise InputError(cause % {"found": len(line.cells), "wanted": len(header.cells)})


def _employee_id(word: str, people: _Index) -> str:
    if not word:
        raise InputError(_("This row names no employee."))
    if found := people.find(word):
        return found
    cause = _("There is no employee %(name)s.") % {"name": quoted(word)}
    raise InputError(cause + suggestion(word, people.words))


def _some(words: Iterable[str], most: int = 5) -> str:
    shown = [quoted(word) for word in words]
    return ", ".join(shown[:most] + ["…"] * (len(shown) > most))
