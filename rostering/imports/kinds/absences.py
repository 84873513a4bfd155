"""Leave, sickness and training, recorded as a planner records them. None is ever removed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.models import Absence, Member, Role, Team
from rostering.absences.actions import change, record
from rostering.absences.queries import dates_in_words
from rostering.imports.job import Job, Kind, Rows
from rostering.imports.people import People
from rostering.imports.preview import Outcome, Question
from rostering.imports.sheet import NAME_TITLES, Sheet, read_table, short
from solver.formats.columns import Titles
from solver.formats.errors import quoted
from solver.formats.table import Line
from solver.formats.text import unaccented

_TITLES = Titles(
    {
        **NAME_TITLES,
        "kind": "kind, type, absence type, type of absence, leave type, absence, what for, "
        "category, soort, waarvoor, afwezigheid, verlofsoort, art",
        "first-day": "first day, start date, date from, from date, from, start, starts, begin, "
        "date, day, eerste dag, startdatum, begindatum, van, vanaf, datum, von, beginn",
        "last-day": "last day, end date, date to, to date, to, until, till, through, end, ends, "
        "laatste dag, einddatum, tot en met, t/m, tot, eind, einde, bis, ende",
        "reason": "note, notes, reason, comment, comments, remark, remarks, description, notitie, "
        "reden, opmerking, opmerkingen, toelichting, grund, bemerkung",
        "status": "status, state",
    }
)
_WORDS = {
    Absence.Kind.LEAVE: "leave, annual leave, paid leave, holiday, holidays, vacation, al, a/l, "
    "pto, time off, verlof, vakantie, vrij, urlaub, conge",
    Absence.Kind.SICKNESS: "sickness, sick, sick leave, off sick, ill, illness, ziekte, ziek, "
    "ziekteverlof, verzuim, krank, krankheit, maladie",
    Absence.Kind.TRAINING: "training, course, study, study leave, study day, education, scholing, "
    "opleiding, cursus, studie, fortbildung, schulung, formation",
}
_KINDS = {word: kind.value for kind, words in _WORDS.items() for word in words.split(", ")}
_IN_FORCE = {"", "approved", "granted", "confirmed", "taken", "ok", "yes", "goedgekeurd", "akkoord"}
_SKIP = "skip"


@dataclass(frozen=True)
class Away:
    line: int
    member: Member
    kind: str
    first_day: date
    last_day: date
    reason: str


def _read(job: Job) -> list[Away]:
    known = [each.name for each in job.team.members.all()]
    table = read_table(job, _is_header, "name,kind,first day,last day", known)
    sheet = Sheet(job, table, _TITLES.columns(table.header))
    sheet.require("name", *NAME_TITLES)
    sheet.require("first day", "first-day")
    sheet.settle_dates("first-day", "last-day")
    people = People(job, {sheet.name(line) for line in sheet.rows})
    return [away for line in sheet.rows if (away := _away(sheet, line, people))]


def _is_header(cells: Sequence[str]) -> bool:
    fields = _TITLES.fields_in(cells)
    return len(fields) >= 2 and bool(fields & {"first-day", *NAME_TITLES})


def _away(sheet: Sheet, line: Line, people: People) -> Away | None:
    status = sheet.text(line, "status")
    if unaccented(status) not in _IN_FORCE:
        text = _("Only approved absences are imported, and this one is %(status)s.")
        sheet.note(line, "status", text % {"status": quoted(status)})
        return None
    member = people.find(sheet.name(line), line.number, sheet.columns.title(sheet.name_field))
    first, last = sheet.day(line, "first-day"), sheet.day(line, "last-day")
    if not sheet.text(line, "first-day"):
        sheet.fault(line, "first-day", _("This row has no first day."))
    elif first and last and last < first:
        sheet.fault(line, "last-day", _("The last day is before the first."))
    reason = sheet.read(line, "reason", lambda cell: short(cell, 300)) or ""
    word = sheet.text(line, "kind")
    if not sheet.has("kind") and unaccented(reason) in _KINDS:
        word, reason = reason, ""
    kind = _kind(sheet, line, word)
    if member and first and kind and kind != _SKIP and sheet.is_sound(line):
        return Away(line.number, member, kind, first, last or first, reason)
    return None


def _kind(sheet: Sheet, line: Line, word: str) -> str:
    if kind := _KINDS.get(unaccented(word)):
        return kind
    unknown = _("What kind of absence is %(word)s?") % {"word": quoted(word)}
    question = Question(
        key=f"kind:{unaccented(word)}",
        label=unknown if word else _("What kind is an absence for which the table gives none?"),
        choices={each.value: str(each.label) for each in Absence.Kind} | {_SKIP: _("Skip")},
        input="select",
    )
    if not (kind := sheet.job.ask(question)) and word:
        cause = _("%(cell)s is not leave, sickness or training.") % {"cell": quoted(word)}
        sheet.fault(line, "kind", cause)
    return kind


def _store(job: Job, rows: Sequence[Away]) -> None:
    """Rows that are on record just as they are come first, so that no other row moves those."""
    standing = Absence.objects.standing().filter(member__team=job.team)
    keys = standing.values_list("member", "kind", "first_day", "last_day", "pk")
    stored = {tuple(key): pk for *key, pk in keys}
    found = {
        row: stored.get((row.member.pk, row.kind, row.first_day, row.last_day)) for row in rows
    }
    settled = set(filter(None, found.values()))
    for row in rows:
        own = standing.filter(member=row.member, kind=row.kind)
        overlapping = list(own.during(row.first_day, row.last_day)[:2])
        with job.attempt(row.line):
            known = overlapping[0] if len(overlapping) == 1 else None
            settled.add(_store_row(job, row, known, may_move=known and known.pk not in settled).pk)


def _store_row(job: Job, row: Away, known: Absence | None, *, may_move: object) -> Absence:
    days: dict[str, Any] = {"first_day": row.first_day, "last_day": row.last_day}
    if known:
        is_within = known.first_day <= row.first_day and row.last_day <= known.last_day
        is_shortened = may_move and known.first_day == row.first_day
        if is_within and not is_shortened:
            job.report(Outcome.SAME, row.member, *_in_words(known))
            return known
        if may_move:
            before = dates_in_words(known)
            change(absence=known, **days, minutes_a_day=known.minutes_a_day, by=job.by)
            moved = f"{before} → {dates_in_words(known)}"
            job.report(Outcome.CHANGED, row.member, known.get_kind_display(), moved)
            return known
    made = record(member=row.member, kind=row.kind, **days, reason=row.reason, by=job.by)
    job.report(Outcome.ADDED, row.member, *_in_words(made))
    return made


def _in_words(absence: Absence) -> list[str]:
    waiting = [_("Waiting for an answer")] * (absence.status == Absence.Status.ASKED)
    words = [absence.get_kind_display(), dates_in_words(absence), absence.reason, *waiting]
    return list(filter(None, words))


def _template(team: Team, answers: Mapping[str, str]) -> Rows:
    coming = Absence.objects.approved().filter(member__team=team, last_day__gte=team.today())
    return [
        [_("Name"), _("Kind"), _("First day"), _("Last day"), _("Note")],
        *(
            [each.member.name, each.get_kind_display(), each.first_day, each.last_day, each.reason]
            for each in coming.select_related("member")
        ),
    ]


ABSENCES = Kind(
    title=gettext_lazy("Import absences"),
    tab=gettext_lazy("Absence"),
    lead=gettext_lazy(
        "A row for each absence: a name, the kind (leave, sickness or training), the first day "
        "and the last day. They hold at once, and each person is told of theirs."
    ),
    role=Role.PLANNER,
    read=_read,
    store=_store,
    template=_template,
    page="absences",
)
