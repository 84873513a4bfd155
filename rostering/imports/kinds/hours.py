"""Worked hours, which become the team's history."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta
from zoneinfo import ZoneInfo, available_timezones

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from accounts.models import Member, Role, Team
from rostering.history.actions import load_history
from rostering.history.plan import Change, Span, days_worked, plan_loading
from rostering.imports.job import Job, Kind, Rows, Unanswered
from rostering.imports.people import NOBODY, People
from rostering.imports.preview import Outcome, Question
from solver.formats.dates import words_for
from solver.formats.hours import HEADER, WorkedHours, parse_hours
from solver.formats.times import parse_zone

MOST_MARGIN = timedelta(days=366)
# The table is read and judged while its sender waits. This is a year of some 200 people.
MOST_ROWS = 50_000


@dataclass(frozen=True)
class Past:
    hours: WorkedHours
    matches: Mapping[str, Member]
    span: Span


def read_hours(job: Job, zone: ZoneInfo) -> WorkedHours:
    names = [each.name for each in job.team.members.all()]
    return job.dated(
        lambda order: parse_hours(
            job.data, zone, order=order, names=names, sheet=job.sheet, most_rows=MOST_ROWS
        )
    )


def _read(job: Job) -> Past:
    question = Question(
        key="timezone",
        label=_("Time zone"),
        choices={zone: zone.replace("_", " ") for zone in sorted(available_timezones())},
        input="select",
        answer=job.team.timezone,
    )
    hours = read_hours(job, job.require(question, parse_zone))
    job.preview.notes += hours.notes
    people = People(job, hours.people)
    # A clock's export often holds other wards too, so an unknown name is no fault.
    found = {
        name: people.find(name, min(rows[0].lines, default=0), "", usual=NOBODY)
        for name, rows in hours.people.items()
    }
    matches = {name: member for name, member in found.items() if member}
    return Past(hours, matches, _span(job, *days_worked(hours, job.team)))


def _span(job: Job, first: date, last: date) -> Span:
    effect = _(
        "For the people in the table, it replaces any history on these days, and a day without a "
        "shift counts as a day off."
    )
    span = (
        job.ask_day("first_day", _("First day"), first),
        job.ask_day("last_day", _("Last day"), last, effect),
    )
    bounds = {"first_day": (first - MOST_MARGIN, first), "last_day": (last, last + MOST_MARGIN)}
    questions = job.preview.questions
    for day, (key, (earliest, latest)) in zip(span, bounds.items(), strict=True):
        if not earliest <= day <= latest:
            text = _("To cover all of the table's shifts, choose a day from %(first)s to %(last)s.")
            error = text % {"first": words_for(earliest), "last": words_for(latest)}
            questions[key] = replace(questions[key], error=error)
    if any(questions[key].error for key in bounds):
        raise Unanswered
    return span


def store_past(job: Job, past: Past) -> None:
    if not past.matches:
        job.fault(_("No name in the table is matched to anyone in the team."))
        return
    with job.attempt():
        if job.is_trial:  # years of shifts are too many to write only to roll them back
            plan = plan_loading(job.team, past.hours, past.matches, past.span)
        else:
            plan = load_history(
                team=job.team, hours=past.hours, matches=past.matches, span=past.span, by=job.by
            )
        if plan.published:
            text = _(
                "The days of published periods are left out, as their rosters already count: "
                "%(periods)s."
            )
            job.note(text % {"periods": ", ".join(map(str, plan.published))})
        for change in plan.changes:
            is_new = change.added and not (change.removed or change.kept)
            outcome = Outcome.ADDED if is_new else Outcome.CHANGED
            added = [(each.starts_at, each.ends_at, each.paid_minutes) for each in change.added]
            job.report(
                Outcome.SAME if change.is_empty else outcome,
                change.member,
                *_in_words(change),
                basis=(added, sorted(change.removed), change.known),
            )


def _in_words(change: Change) -> Iterator[str]:
    for name in change.names:
        if name != change.member.name:
            yield _("as %(name)s") % {"name": name}
    added, removed, kept = len(change.added), len(change.removed), change.kept
    counts = [
        (added, ngettext("%(number)s new shift", "%(number)s new shifts", added)),
        (removed, ngettext("%(number)s shift removed", "%(number)s shifts removed", removed)),
        (kept, _("%(number)s on record already")),
        (change.left_out, _("%(number)s on published days")),
        (change.repeated, _("%(number)s repeated, loaded once")),
        (change.overlapping, _("%(number)s overlapping, loaded as written")),
    ]
    yield from (text % {"number": number} for number, text in counts if number)
    if not (change.is_known_already or added or removed):
        yield _("More days count as days off")


def _template(team: Team, answers: Mapping[str, str]) -> Rows:
    day, name = team.today() - timedelta(days=7), _("Made-up Example")
    return [
        HEADER,
        (name, f"{day} 07:00", f"{day} 15:30", 30),
        (name, f"{day + timedelta(days=1)} 23:00", f"{day + timedelta(days=2)} 07:00", None),
    ]


HOURS = Kind(
    title=gettext_lazy("Import worked hours"),
    tab=gettext_lazy("Worked hours"),
    lead=gettext_lazy(
        "A row for each shift that was worked, with the employee, the start and the end. It "
        "becomes history, which counts for rest, averages and yearly limits."
    ),
    role=Role.MANAGER,
    read=_read,
    store=store_past,
    template=_template,
    page="history",
)
