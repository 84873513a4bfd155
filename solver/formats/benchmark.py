"""The text format of Curtois and Qu's shift scheduling benchmark (2014)."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from solver.calendar import DAY, Calendar
from solver.formats.errors import InputError, quoted, suggestion
from solver.formats.limits import check_staff
from solver.formats.validation import MOST_DAYS, MOST_FIGURE
from solver.problem import Employee, Problem, Wish
from solver.rules import Rule, Run, Succession, Total, Weekends
from solver.work import Absence, Demand, Duty, Names

FIRST_MONDAY = date(2027, 1, 4)
EARLIEST_START = 6 * 60
LATEST_START = 16 * 60

_REQUEST = ("EmployeeID", "Day", "ShiftID", "Weight")
_COLUMNS = {
    "SECTION_HORIZON": ("Days",),
    "SECTION_SHIFTS": ("ShiftID", "Length", "CannotFollow"),
    "SECTION_STAFF": (
        *("ID", "MaxShifts", "MaxTotalMinutes", "MinTotalMinutes", "MaxConsecutiveShifts"),
        *("MinConsecutiveShifts", "MinConsecutiveDaysOff", "MaxWeekends"),
    ),
    "SECTION_DAYS_OFF": ("EmployeeID",),
    "SECTION_SHIFT_ON_REQUESTS": _REQUEST,
    "SECTION_SHIFT_OFF_REQUESTS": _REQUEST,
    "SECTION_COVER": ("Day", "ShiftID", "Requirement", "WeightUnder", "WeightOver"),
}
_REQUIRED = ("SECTION_HORIZON", "SECTION_SHIFTS", "SECTION_STAFF", "SECTION_COVER")
_WHOLE = re.compile(r"[+-]?[0-9]{1,12}")


@dataclass(frozen=True)
class _Record:
    """One line of a section."""

    line: int
    values: dict[str, str]
    rest: Sequence[str]

    def error(self, cause: str) -> InputError:
        return InputError(cause, line=self.line)

    def number(self, column: str, least: int = 0, most: int = MOST_FIGURE) -> int:
        return self.whole(self.values[column], column, least, most)

    def whole(self, text: str, what: str, least: int = 0, most: int = MOST_FIGURE) -> int:
        if not _WHOLE.fullmatch(text):
            raise self.error(f"{what} must be a whole number, not {quoted(text)}.")
        if not least <= int(text) <= most:
            raise self.error(f"{what} must be from {least} to {most}, not {text}.")
        return int(text)

    def limits(self, least: str, most: str) -> tuple[int, int]:
        if self.number(least) > self.number(most):
            raise self.error(f"{least} is more than {most}.")
        return self.number(least), self.number(most)

    def parts(self, column: str) -> list[str]:
        return [part.strip() for part in self.values[column].split("|") if part.strip()]

    def known(self, code: str, codes: Collection[str], noun: str) -> str:
        if code not in codes:
            raise self.error(f"There is no {noun} {quoted(code)}.{suggestion(code, codes)}")
        return code


def is_benchmark(text: str) -> bool:
    return bool(re.search(r"^[ \t]*SECTION_", text, re.MULTILINE | re.IGNORECASE))


def parse_benchmark(text: str, *, name: str = "") -> Problem:
    sections = _sections(text)
    horizon, *others = sections["SECTION_HORIZON"]
    if others:
        raise others[0].error("SECTION_HORIZON holds one number. Is a section's heading missing?")
    days = horizon.number("Days", 1, MOST_DAYS)
    staff = len(sections["SECTION_STAFF"])
    check_staff(staff=staff, staff_days=staff * days)
    shifts = _by_id(sections["SECTION_SHIFTS"], "ShiftID")
    successions = {
        code: tuple(record.known(each, shifts, "shift") for each in record.parts("CannotFollow"))
        for code, record in shifts.items()
    }
    employees = tuple(_employees(sections, days, successions))
    demands = _demands(sections["SECTION_COVER"], days, shifts)
    return Problem(
        name=name,
        calendar=Calendar(FIRST_MONDAY, days),
        names=Names(shifts={code: code for code in shifts}),
        demands=demands,
        duties=tuple(_duties(demands, shifts, successions)),
        employees=employees,
    )


def _sections(text: str) -> dict[str, list[_Record]]:
    sections: dict[str, list[_Record]] = {}
    section = ""
    for line, content in enumerate(text.split("\n"), start=1):
        first, *rest = cells = [cell.strip() for cell in content.split(",")]
        if not any(cells) or first.startswith("#"):
            continue
        if first.upper().startswith("SECTION_") and not any(rest):
            section = first.upper()
            if section not in _COLUMNS:
                cause = f"There is no section {quoted(first)}.{suggestion(section, _COLUMNS)}"
                raise InputError(cause, line=line)
            if section in sections:
                raise InputError(f"This is a second {section}.", line=line)
            sections[section] = []
        elif section:
            sections[section].append(_record(section, line, cells))
        else:
            raise InputError("This stands before any section. A comment starts with #.", line=line)
    for section in _REQUIRED:
        if not sections.get(section):
            last = text.rstrip().count("\n") + 1
            raise InputError(f"The file ends without anything in {section}.", line=last)
    return {section: sections.get(section, []) for section in _COLUMNS}


def _record(section: str, line: int, cells: list[str]) -> _Record:
    columns = _COLUMNS[section]
    if section == "SECTION_SHIFTS" and len(cells) == len(columns) - 1:
        cells = [*cells, ""]
    rest = list(filter(None, cells[len(columns) :]))
    if len(cells) < len(columns) or (rest and section != "SECTION_DAYS_OFF"):
        cause = f"A line of {section} holds {', '.join(columns)}; this has {len(cells)} values."
        raise InputError(cause, line=line)
    return _Record(line, dict(zip(columns, cells, strict=False)), rest)


def _by_id(records: list[_Record], column: str) -> dict[str, _Record]:
    by_id: dict[str, _Record] = {}
    for record in records:
        code = record.values[column]
        if not code or not code.isprintable() or (column == "ShiftID" and ":" in code):
            raise record.error(f"{quoted(code)} cannot be used as {column}.")
        if by_id.setdefault(code, record) is not record:
            raise record.error(f"{column} {quoted(code)} is already on line {by_id[code].line}.")
    return by_id


def _employees(
    sections: dict[str, list[_Record]], days: int, successions: dict[str, tuple[str, ...]]
) -> Iterator[Employee]:
    staff = _by_id(sections["SECTION_STAFF"], "ID")
    days_off: dict[str, set[int]] = {who: set() for who in staff}
    for record in sections["SECTION_DAYS_OFF"]:
        who = record.known(record.values["EmployeeID"], staff, "employee")
        days_off[who].update(record.whole(day, "A day off", 0, days - 1) for day in record.rest)
    wishes: dict[str, list[Wish]] = {who: [] for who in staff}
    for wanted, kind in ((True, "ON"), (False, "OFF")):
        for record in sections[f"SECTION_SHIFT_{kind}_REQUESTS"]:
            who = record.known(record.values["EmployeeID"], staff, "employee")
            shift = record.known(record.values["ShiftID"], successions, "shift")
            day, weight = record.number("Day", 0, days - 1), record.number("Weight")
            wishes[who].append(Wish(day=day, shift=shift, wanted=wanted, weight=weight))
    shared = [
        Succession(id=f"after-{code}", first=code, then=then)
        for code, then in successions.items()
        if then
    ]
    for who, record in staff.items():
        yield Employee(
            id=who,
            rules=(*shared, *_contract(record), *_caps(record, days, successions)),
            wishes=tuple(wishes[who]),
            absences=tuple(Absence(day=day) for day in sorted(days_off[who])),
        )


def _contract(record: _Record) -> Iterator[Rule]:
    least, most = record.limits("MinConsecutiveShifts", "MaxConsecutiveShifts")
    yield Run(id="work-run", of="work", least=least, most=most)
    yield Run(id="off-run", of="off", least=record.number("MinConsecutiveDaysOff"))
    least, most = record.limits("MinTotalMinutes", "MaxTotalMinutes")
    yield Total(id="contract-hours", of="minutes", least=least, most=most, own_team=True)
    yield Weekends(id="weekends", most=record.number("MaxWeekends"))


def _caps(record: _Record, days: int, shifts: Collection[str]) -> Iterator[Rule]:
    """One for each shift type that may not be worked every day."""
    seen = set()
    for part in record.parts("MaxShifts"):
        code, equals, figure = (each.strip() for each in part.partition("="))
        if not equals or code in seen:
            raise record.error(f"MaxShifts names each shift once, as in E=14; not {quoted(part)}.")
        seen.add(record.known(code, shifts, "shift"))
        most = record.whole(figure, f"MaxShifts of {code}")
        if most < days:
            yield Total(id=f"cap-{code}", of="duties", most=most, shifts=(code,))


def _demands(records: list[_Record], days: int, shifts: Collection[str]) -> tuple[Demand, ...]:
    cover: dict[tuple[int, str], _Record] = {}
    for record in records:
        day = record.number("Day", 0, days - 1)
        shift = record.known(record.values["ShiftID"], shifts, "shift")
        if cover.setdefault((day, shift), record) is not record:
            earlier = cover[day, shift].line
            raise record.error(f"The cover of {shift} on day {day} is already on line {earlier}.")
    places = [(day, shift) for day in range(days) for shift in shifts]
    for day, shift in places:
        if (day, shift) not in cover:
            raise records[-1].error(f"SECTION_COVER ends without a line for {shift} on day {day}.")
    return tuple(
        Demand(
            id=f"{day}-{shift}",
            day=day,
            shift=shift,
            wanted=cover[day, shift].number("Requirement"),
            under_cost=cover[day, shift].number("WeightUnder"),
            over_cost=cover[day, shift].number("WeightOver"),
        )
        for day, shift in places
    )


def _duties(
    demands: Sequence[Demand], shifts: dict[str, _Record], successions: dict[str, tuple[str, ...]]
) -> Iterator[Duty]:
    """The files give no times. The more shifts may not follow one, the later it starts.

    None passes midnight, since the benchmark allows any shift on the eve of a day off.
    """
    levels = sorted({len(then) for then in successions.values()})
    times = {}
    for code, record in shifts.items():
        length = record.number("Length", 1, DAY)
        lateness = levels.index(len(successions[code])) / max(1, len(levels) - 1)
        start = EARLIEST_START + 30 * round(lateness * (LATEST_START - EARLIEST_START) / 30)
        times[code] = min(start, DAY - length), length
    for demand in demands:
        clock, length = times[demand.shift]
        start = demand.day * DAY + clock
        yield Duty(
            day=demand.day,
            shift=demand.shift,
            start=start,
            end=start + length,
            paid=length,
            covers=(demand.id,),
        )
