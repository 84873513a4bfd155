"""Reading a staff list."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from accounts.models import Role
from rostering.imports.job import Job
from rostering.imports.preview import Question
from rostering.imports.sheet import NAME_TITLES, Sheet, read_table, short
from rostering.imports.skills import Skills
from solver.formats import InputError
from solver.formats.cells import parse_minutes, parse_share
from solver.formats.columns import Titles
from solver.formats.errors import quoted
from solver.formats.table import Line
from solver.formats.text import unaccented

MOST_HOURS = 80
_SKILL_FIELDS = ["skills", *(f"skill {number}" for number in range(1, 7))]
_TITLES = Titles(
    {
        **NAME_TITLES,
        "email": "email, email address, work email, mail, mail address, emailadres, mailadres, "
        "email adresse, courriel",
        "hours": "hours a week, hours per week, weekly hours, hours week, hours wk, hrs per week, "
        "hrs week, hrs wk, h week, h wk, contract hours, contracted hours, contract hrs, "
        "contracted hrs, contract hours per week, contracted hours per week, hours, hrs, "
        "uren per week, uren pw, contracturen, weekuren, uren, wochenstunden, stunden, heures",
        "fte": "fte, wte, full time equivalent, whole time equivalent, part time factor, "
        "percentage, deeltijdfactor, parttime percentage, stellenanteil, vzä, etp",
        "skills": "skills, skill, qualifications, qualification, competences, competencies, "
        "vaardigheden, vaardigheid, kwalificaties, kwalificatie, deskundigheid, qualifikation",
        **{title: title for title in _SKILL_FIELDS[1:]},
        "roles": "roles, role, access, rights, rollen, rol, rolle",
        "job": "job title, job, position, function, grade, band, functie, funktion",
        "first-day": "first day, start date, contract start, starts, start, started, starts on, "
        "from, since, joined, date joined, hire date, hired, eerste dag, startdatum, begindatum, "
        "in dienst, datum in dienst, eintritt, eintrittsdatum",
        "last-day": "last day, end date, contract end, ends, end, ends on, until, to, leaves, "
        "left, leaving date, laatste dag, einddatum, uit dienst, datum uit dienst, austritt",
    }
)
_ROLES = {
    **dict.fromkeys(("employee", "staff", "medewerker", "werknemer", "mitarbeiter"), Role.EMPLOYEE),
    **dict.fromkeys(("planner", "scheduler", "roosteraar", "planer"), Role.PLANNER),
    **dict.fromkeys(("manager", "leidinggevende"), Role.MANAGER),
}
_NO_END = re.compile(r"9999|^(?:permanent|open|ongoing|indefinite|onbepaald|vast)", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class Person:
    """A row. What is empty in it stays as it is in the team."""

    line: int = field(compare=False)
    name: str = field(compare=False)
    email: str
    hours: Decimal | None
    skills: Sequence[str]
    roles: frozenset[Role]
    first_day: date | None
    last_day: date | None


def read_staff(job: Job) -> tuple[Sheet, list[Person]]:
    known = [each.name for each in job.team.members.all()]
    known += [each.name for each in job.team.skills.all()]
    table = read_table(job, _is_header, "name,email,hours a week,skills", known)
    sheet = Sheet(job, table, _TITLES.columns(table.header))
    sheet.require("name", *NAME_TITLES)
    sheet.settle_dates("first-day", "last-day")
    reader = _Reader(sheet)
    return sheet, list(filter(None, map(reader.person, sheet.rows)))


def _is_header(cells: Sequence[str]) -> bool:
    """A lone "Staff" is a title. A lone "Name" heads a list of names."""
    filled = [cell for cell in cells if cell]
    is_list = len(filled) == 1 and unaccented(filled[0]) in ("name", "naam", "full name")
    return (
        is_list
        or len(_TITLES.fields_in(cells)) >= 2
        or (len(filled) > 2 and "name" in _TITLES.fields_in(cells))
    )


class _Reader:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.job, self.skills = sheet, sheet.job, Skills(sheet.job)

    def person(self, line: Line) -> Person | None:
        sheet, name = self.sheet, self.sheet.name(line)
        if not name:
            sheet.fault(line, sheet.name_field, _("This row names no employee."))
        sheet.read(line, sheet.name_field, lambda _cell: short(name, 100))
        words = sheet.read(line, "roles", self.skills.split) or []
        skills = [each for field in _SKILL_FIELDS for each in self._names(line, field)]
        titles = [word for word in words if unaccented(word) not in _ROLES]
        titles += self._names(line, "job")
        has_end = not _NO_END.search(sheet.text(line, "last-day"))
        person = Person(
            line=line.number,
            name=name,
            email=sheet.read(line, "email", _email) or "",
            hours=self._hours(line),
            skills=[*skills, *(titles if titles and self._titles_are_skills(titles[0]) else ())],
            roles=frozenset(filter(None, (_ROLES.get(unaccented(word)) for word in words))),
            first_day=self._first_day(line),
            last_day=sheet.day(line, "last-day") if has_end else None,
        )
        if person.first_day and person.last_day and person.last_day < person.first_day:
            sheet.fault(line, "last-day", _("The last day is before the first."))
        return person if sheet.is_sound(line) else None

    def _names(self, line: Line, field: str) -> list[str]:
        cell = self.sheet.columns.cell(line, field)  # with its line breaks
        return self.sheet.read(line, field, lambda _text: self.skills.split(cell)) or []

    def _titles_are_skills(self, example: str) -> bool:
        asked = self.job.preview.questions.get("titles")
        question = asked or Question(
            key="titles",
            label=_("What should become of job titles such as %(title)s?")
            % {"title": quoted(example)},
            help=_("The roles in Evenshift are employee, planner and manager."),
            choices={"skills": _("Make them skills"), "ignore": _("Leave them out")},
            answer="ignore" if self.sheet.has(*_SKILL_FIELDS) else "skills",
        )
        return self.job.ask(question) == "skills"

    def _first_day(self, line: Line) -> date | None:
        day = self.sheet.day(line, "first-day")
        is_short = day and str(day.year) not in self.sheet.text(line, "first-day")
        if day and is_short and day.year > self.job.team.today().year + 25:
            return day.replace(year=day.year - 100)  # 98 is 1998
        return day

    def _hours(self, line: Line) -> Decimal | None:
        field = "hours" if self.sheet.text(line, "hours") else "fte"
        minutes: float | None
        if field == "hours":
            minutes = self.sheet.number(line, field, parse_minutes)
        else:
            share = self.sheet.number(line, field, parse_share)
            minutes = share and share * self._full_time()
        if minutes is None:
            return None
        if minutes > 60 * MOST_HOURS:
            cause = _("A contract has at most %(most)d hours a week.") % {"most": MOST_HOURS}
            self.sheet.fault(line, field, cause)
        elif field == "hours" and 0 < minutes <= 60:
            cause = _("This looks like a share of full time. If it is, call the column FTE.")
            self.sheet.note(line, field, cause)
        return round(Decimal(minutes) / 60, 2)

    def _full_time(self) -> int:
        question = Question(
            key="full_time",
            label=_("How many hours is a full-time week?"),
            help=_("The table gives contracts as a share of full time."),
            input="text",
        )
        return self.job.require(question, parse_minutes)


def _email(cell: str) -> str:
    address = re.sub(r"^.*<|>$|^mailto:", "", cell.lower()).strip(" ;,")
    try:
        validate_email(short(address, 254))
    except ValidationError:
        raise InputError(_("%(cell)s is not an email address.") % {"cell": quoted(cell)}) from None
    return address
