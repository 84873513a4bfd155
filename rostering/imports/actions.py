"""Previewing and applying an import.

A preview is the import itself, rolled back. So it meets every refusal that the pages would give,
and cannot drift from what is applied.
"""

from collections.abc import Mapping
from contextlib import suppress

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Team, User
from accounts.teams import lock_as
from rostering.imports.job import Job, Unanswered
from rostering.imports.kinds import KINDS
from rostering.imports.preview import Preview
from solver.formats import InputError
from solver.formats.columns import TableError


class NotImported(Refused):
    """Nothing was stored. The preview says why."""

    def __init__(self, reason: str, preview: Preview) -> None:
        asked = (f"{each.label} {each.error or each.help}" for each in preview.open_questions)
        super().__init__([reason, *map(str, preview.faults), *asked])
        self.reason, self.preview = reason, preview


def preview_import(
    *, kind: str, team: Team, data: bytes, answers: Mapping[str, str] = {}, by: User
) -> Preview:
    """Stores nothing. `answers` are by the keys of an earlier preview's questions."""
    return _run(kind, Job(team=team, data=data, answers=answers, by=by, is_trial=True), None)


def apply_import(
    *,
    kind: str,
    team: Team,
    data: bytes,
    answers: Mapping[str, str] = {},
    seen: str | None = None,
    by: User,
) -> Preview:
    """All or nothing. With the digest of a preview as `seen`, only what that one showed."""
    preview = _run(kind, Job(team=team, data=data, answers=answers, by=by, is_trial=False), seen)
    if reason := _objection(preview, seen):
        raise NotImported(reason, preview)
    return preview


def _run(key: str, job: Job, seen: str | None) -> Preview:
    if key not in KINDS:
        raise Refused(_("Choose what to import: %(kinds)s.") % {"kinds": ", ".join(KINDS)})
    kind, preview = KINDS[key], job.preview
    require_role(job.by, job.team, kind.role)
    preview.url = reverse(kind.page, args=[job.team.pk])
    try:
        with suppress(Unanswered):
            rows = kind.read(job)
            with transaction.atomic():
                lock_as(kind.role, team=job.team, by=job.by)
                kind.store(job, rows)
                if job.is_trial or _objection(preview, seen):
                    transaction.set_rollback(True)
    except TableError as error:
        preview.faults += error.faults
    except InputError as error:
        job.fault(error.cause, error.line)
    preview.faults = sorted(dict.fromkeys(preview.faults), key=lambda each: each.line or 0)
    return preview


def _objection(preview: Preview, seen: str | None) -> str:
    if preview.faults:
        return _("Nothing is imported, as the table has errors.")
    if preview.open_questions:
        return _("Nothing is imported yet, as a question needs an answer.")
    if seen is not None and seen != preview.digest and preview.changes:
        return _("Nothing is imported yet. The preview has changed: look at it, and confirm again.")
    return ""
