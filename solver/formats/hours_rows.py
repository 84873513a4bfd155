"""Reads the rows of a table of worked hours, and gathers every fault in them."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import Self, TypeVar
from zoneinfo import ZoneInfo

from solver import words
from solver.formats.columns import Columns, Remark
from solver.formats.dates import DateOrder, date_readings, parse_date
from solver.formats.errors import InputError
from solver.formats.stints import Stint, minutes_between
from solver.formats.table import Line
from solver.formats.text import fold
from solver.formats.times import Clock, parse_length, parse_time
from solver.words import _

LONGEST_ROW = 72 * 60
MOST_YEARS = 10
BLANK = {"", "-", "–", "—", "off", "n/a", "none", "vrij", "frei"}

_WITH_DECIMALS = re.compile(r"[0-9]+[.,][0-9]+")

T = TypeVar("T")

# A team's rows share a few times on each day.
_moments = lru_cache(maxsize=1 << 14)(Clock.moments)


def time_cell(line: Line, columns: Columns, side: str) -> str:
    """Many programs leave out a time of midnight, and write the date alone."""
    cell = columns.cell(line, side)
    if ":" in cell or len(cell) < 6 or _WITH_DECIMALS.fullmatch(cell) or not date_readings(cell):
        return cell
    with suppress(InputError):
        if parse_time(columns.cell(line, "end" if side == "start" else "start"))[0]:
            return f"{cell} 00:00"
    return cell


@dataclass
class Reading:
    """The rows, with their dates read in one order."""

    columns: Columns
    zone: ZoneInfo
    order: DateOrder
    break_unit: int
    faults: list[Remark] = field(default_factory=list)
    notes: list[Remark] = field(default_factory=list)
    stints: list[tuple[str, str, Stint]] = field(default_factory=list)
    """Each with its name and staff number."""

    def read(self, rows: Sequence[Line]) -> Self:
        for line in rows:
            self._read_row(line)
        self._check_years()
        self.faults.sort(key=lambda fault: fault.line or 0)
        return self

    def people(self) -> dict[str, list[Stint]]:
        """Namesakes are told apart by their numbers, and one number is one person."""
        by_number: dict[str, str] = {}
        spelling: dict[str, str] = {}
        numbers: dict[str, set[str]] = defaultdict(set)
        labels = {}
        pairs = dict.fromkeys((name, number) for name, number, _stint in self.stints)
        for name, number in pairs:
            usual = by_number.setdefault(number, name) if number else name
            labels[name, number] = usual = spelling.setdefault(fold(usual), usual)
            numbers[usual] |= {number} - {""}
        people = defaultdict(list)
        for name, number, stint in self.stints:
            label = labels[name, number]
            is_shared = number and len(numbers[label]) > 1
            people[f"{label} ({number})" if is_shared else label].append(stint)
        return dict(people)

    def _read_row(self, line: Line) -> None:
        if any(line.cells[len(self.columns.header.cells) :]):
            cause = _(
                "This row has more cells than the header. "
                "Put quotation marks around a cell that holds the separator."
            )
            self.faults.append(Remark(cause, line.number))
            return
        if errors := self.columns.errors(line):
            self.faults += errors
            return
        name, number = self._name(line), self.columns.cell(line, "id")
        span = self._span(line)
        pause = self._cell(line, "break", self._break)
        if span is None or pause is None:
            return
        length = minutes_between(*span)
        if length <= 0:
            cause = _("The shift does not end after it starts. Is the end on the next day?")
            self._fault(line, "end", cause)
        elif length > LONGEST_ROW:
            cause = _("The shift would last %(time)s, and over %(most)s is taken for a slip.")
            facts = {"time": words.hours(length), "most": words.hours(LONGEST_ROW)}
            self._fault(line, "end", cause % facts)
        elif pause >= length:
            self._fault(line, "break", _("The break is as long as the shift, or longer."))
        else:
            self.stints.append((name, number, Stint(*span, length - pause, (line.number,))))

    def _name(self, line: Line) -> str:
        parts = (self.columns.cell(line, each) for each in ("first-name", "employee", "last-name"))
        name = " ".join(" ".join(parts).split()) or self.columns.cell(line, "id")
        if not name:
            self._fault(line, "employee", _("This row names no employee."))
        return name

    def _break(self, cell: str) -> int:
        return 0 if cell.lower() in BLANK else parse_length(cell, self.break_unit)

    def _span(self, line: Line) -> tuple[datetime, datetime] | None:
        opens, closes = self._when(line, "start", "date"), self._when(line, "end", "end-date")
        if opens and not opens[0]:
            cause = _("The start has no date. Put it before the time, or in a column 'date'.")
            self._fault(line, "start", cause)
        if not (opens and opens[0] and closes):
            return None
        (first_day, starts), (last_day, ends) = opens, closes
        assert first_day
        if last_day is None:
            last_day = first_day + timedelta(days=ends.minutes <= starts.minutes)
            if ends == starts:
                text = _("The end is the same as the start, and is read as a day later.")
                self.notes.append(self.columns.remark(line, "end", text))
        start = self._moment(line, "start", first_day, starts)
        end = self._moment(line, "end", last_day, ends, after=start)
        return (start, end) if start and end else None

    def _when(self, line: Line, side: str, beside: str) -> tuple[date | None, Clock] | None:
        """The time, with its own date or else the one beside it. None after a fault."""
        if not self.columns.cell(line, side):
            self._fault(line, side, _("The time is missing."))
            return None
        cell = time_cell(line, self.columns, side)
        if cell != self.columns.cell(line, side):
            text = _("This date has no time, and is read as the midnight at which it begins.")
            self.notes.append(self.columns.remark(line, side, text))
        written, clock = self._cell(line, side, lambda _written: parse_time(cell)) or ("", None)
        text = written or self.columns.cell(line, beside)
        try:
            day = parse_date(text, self.order) if text else None
        except InputError as error:
            self._fault(line, side if written else beside, error.cause)
            return None
        return (day, clock) if clock else None

    def _moment(
        self, line: Line, side: str, day: date, clock: Clock, after: datetime | None = None
    ) -> datetime | None:
        try:
            moments = _moments(clock, day, self.zone)
        except InputError as error:
            self._fault(line, side, error.cause)
            return None
        if len(moments) == 1:
            return moments[0]
        if moments:
            moment = moments[1] if after and moments[0] <= after else moments[0]
            text = _("The clocks went back, so this time came twice. It is read as %(time)s.")
        else:
            moment = clock.as_if_unchanged(day, self.zone)
            text = _("The clocks went forward and skipped this time. It is read as %(time)s.")
        local = moment.astimezone(self.zone).isoformat(" ", "minutes")
        self.notes.append(self.columns.remark(line, side, text % {"time": local}))
        return moment

    def _check_years(self) -> None:
        stints = sorted((stint for *_who, stint in self.stints), key=lambda stint: stint.start)
        most = timedelta(days=366 * MOST_YEARS)
        if not stints or stints[-1].start - stints[0].start <= most:
            return
        middle = stints[len(stints) // 2].start
        cause = _("The year %(year)d is far from the rest. A table may span %(most)d years.")
        column = self.columns.title("date") or self.columns.title("start")
        self.faults += [
            Remark(cause % {"year": each.start.year, "most": MOST_YEARS}, each.lines[0], column)
            for each in stints
            if abs(each.start - middle) > most / 2
        ]

    def _cell(self, line: Line, name: str, parse: Callable[[str], T]) -> T | None:
        try:
            return parse(self.columns.cell(line, name))
        except InputError as error:
            self._fault(line, name, error.cause)
            return None

    def _fault(self, line: Line, name: str, cause: str) -> None:
        self.faults.append(self.columns.remark(line, name, cause))
