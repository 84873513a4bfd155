"""From a draft, past a manager, to a published version."""

from dataclasses import asdict

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused, require_role
from accounts.models import Member, Role, User
from rostering.changes.actions import lock_roster
from rostering.drafts.actions import draft_from_version
from rostering.drafts.models import Draft
from rostering.drafts.standing import Standing
from rostering.kudos.tasks import settle_kudos
from rostering.notifications.roster import tell_of_publication
from rostering.periods.locks import lock_period
from rostering.periods.models import Period, Stage
from rostering.publishing.legality import require_legal, require_publishable
from rostering.publishing.models import Review, Version
from rostering.publishing.queries import latest_review
from rostering.publishing.records import record
from rostering.queue import enqueue
from rostering.runs.models import UNDER_WAY, Status
from solver.formats import problem_to_json


@transaction.atomic
def ask_for_review(*, draft: Draft, by: User) -> Review:
    planner = require_role(by, draft.period.team_id, Role.PLANNER)
    period = lock_period(draft.period_id, Stage.OPTIMISE)
    require_publishable(Standing.of(period.drafts.get(pk=draft.pk)).broken)
    period.runs.filter(status__in=UNDER_WAY).update(status=Status.CANCELLED)
    _move_on(period, Stage.REVIEW)
    return Review.objects.create(draft=draft, asked_by=planner)


@transaction.atomic
def withdraw(*, review: Review, by: User) -> None:
    require_role(by, review.draft.period.team_id, Role.PLANNER)
    _move_on(_lock_open(review), Stage.OPTIMISE)
    review.delete()


@transaction.atomic
def send_back(*, review: Review, note: str, by: User) -> None:
    manager = require_role(by, review.draft.period.team_id, Role.MANAGER)
    period = _lock_open(review)
    if not note.strip():
        raise Refused(_("Tell the planner what should change."))
    _answer(review, manager, note)
    _move_on(period, Stage.OPTIMISE)


@transaction.atomic
def publish(*, review: Review, override_reason: str = "", seen: str = "", by: User) -> Version:
    """Freeze the draft as the period's next version, and have its kudos settled.

    To override broken rules, give a reason and their `fingerprint` as `seen`.
    """
    manager = require_role(by, review.draft.period.team_id, Role.MANAGER)
    lock_roster(manager.team)  # the next period's edge depends on this one's
    period = _lock_open(review)
    draft = period.drafts.get(pk=review.draft_id)
    standing = Standing.of(draft)  # a contract or an absence may have changed since the run
    require_legal(standing.broken, reason=override_reason, seen=seen)
    version = Version.objects.create(
        period=period,
        number=period.versions.count() + 1,
        draft=draft,
        cells=standing.roster,
        problem=problem_to_json(standing.problem),
        overridden=[
            asdict(each) | {"name": name} for name, each in standing.findings if each.cost is None
        ],
        override_reason=override_reason if standing.broken else "",
        published_by=manager,
    )
    record(version, standing)
    _answer(review, manager)
    _move_on(period, Stage.PUBLISHED)
    enqueue(settle_kudos, version.pk)
    tell_of_publication(version)
    return version


@transaction.atomic
def reopen(*, period: Period, by: User) -> Draft:
    """Begin the next version as a copy. The published one holds until that is published."""
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.PUBLISHED)
    period.is_reopened = True
    _move_on(period, Stage.OPTIMISE)
    return draft_from_version(period.versions.latest("number"))


@transaction.atomic
def keep_published(*, period: Period, by: User) -> None:
    """Give up on a next version."""
    require_role(by, period.team_id, Role.PLANNER)
    period = lock_period(period.pk, Stage.OPTIMISE)
    if not period.is_reopened:
        raise Refused(_("This period has not been published yet."))
    period.runs.filter(status__in=UNDER_WAY).update(status=Status.CANCELLED)
    _move_on(period, Stage.PUBLISHED)


def _lock_open(review: Review) -> Period:
    period = lock_period(review.draft.period_id, Stage.REVIEW)
    if latest_review(period) != review:
        raise Refused(_("The planner has since sent another draft for review."))
    return period


def _answer(review: Review, manager: Member, note: str = "") -> None:
    review.answered_by, review.answered_at, review.note = manager, timezone.now(), note
    review.save()


def _move_on(period: Period, stage: Stage) -> None:
    period.stage = stage
    period.is_reopened &= stage != Stage.PUBLISHED
    period.save(update_fields=["stage", "is_reopened"])
