"""`evenshift import`, once Django has started."""

from argparse import Namespace
from collections.abc import Iterator

from django.utils import timezone

from accounts.models import Team, User
from rostering.cli import report, status
from rostering.imports.actions import NotImported, apply_import, preview_import
from rostering.imports.kinds import KINDS
from rostering.imports.preview import Preview, Question
from solver.formats import InputError
from solver.formats.errors import quoted, suggestion
from solver.formats.text import fold

_MOST_CHOICES = 60


def import_file(arguments: Namespace, data: bytes) -> int:
    team = _team(arguments.team)
    answers = {"dates": arguments.dates or "", "sheet": arguments.sheet, **dict(arguments.answer)}
    asked = {"kind": arguments.kind, "team": team, "data": data, "answers": answers}
    by, run = _user(team, arguments), preview_import if arguments.dry_run else apply_import
    try:
        with timezone.override(team.zone):
            preview = run(**asked, by=by)
    except NotImported as refusal:
        preview = refusal.preview
    report.show(
        (
            f"{each.outcome.label:<9}{each.subject}: {'; '.join(each.details)}"
            for each in preview.changes
        ),
        (f"Note: {each}" for each in preview.notes),
        (line for each in preview.questions.values() for line in _question(each)),
        (f"Error: {each}" for each in preview.faults),
        [_verdict(preview, is_trial=arguments.dry_run)],
    )
    return status.DONE if preview.is_ready else status.BAD_INPUT


def _team(word: str) -> Team:
    teams = list(Team.objects.all())
    found = [each for each in teams if str(each.pk) == word]
    found = found or [each for each in teams if fold(each.name) == fold(word)]
    if len(found) == 1:
        return found[0]
    if found:
        numbers = " or ".join(str(each.pk) for each in found)
        raise InputError(f"More than one team is called {quoted(word)}. Give a number: {numbers}.")
    hint = suggestion(word, [each.name for each in teams])
    raise InputError(f"There is no team {quoted(word)}.{hint}")


def _user(team: Team, arguments: Namespace) -> User:
    role = KINDS[arguments.kind].role
    members = team.members.filter(user__in=User.objects.able_to_sign_in())
    if arguments.email:
        members = members.filter(user__email=arguments.email.lower())
    for member in members.order_by("-is_manager", "pk"):
        if member.user and member.has_access and member.holds(role):
            return member.user
    who = f" with the address {quoted(arguments.email)}" if arguments.email else ""
    raise InputError(f"{team} has no {role.value}{who} who can sign in.")


def _question(question: Question) -> Iterator[str]:
    flag = "--dates " if question.key == "dates" else f"--answer {question.key!r}="
    yield " ".join(filter(None, [question.label, question.help, question.error]))
    if question.answer and not question.error:
        yield f"  Taken as {flag}{question.answer}"
    elif 0 < len(question.choices) <= _MOST_CHOICES:
        yield from (f"  {flag}{value}  {label}" for value, label in question.choices.items())
    else:
        yield f"  Add {flag}…"


def _verdict(preview: Preview, *, is_trial: bool) -> str:
    if not preview.is_ready:
        return "Nothing is imported."
    counts = "{added} new, {changed} changed, {same} the same.".format_map(preview.counts)
    return f"Dry run, nothing is stored: {counts}" if is_trial else f"Imported: {counts}"
