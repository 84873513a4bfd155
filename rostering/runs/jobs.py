"""Any job in a worker: claim it, do it, store the result. Safe to deliver twice."""

import logging
from collections.abc import Callable
from datetime import timedelta
from typing import TypeVar

from django.apps import apps
from django.db import transaction
from django.utils import timezone

from accounts.logs import Harmless, facts
from rostering.celery import app
from rostering.runs.models import UNDER_WAY, Job, Status
from rostering.runs.watcher import Watcher
from solver import Progress

logger = logging.getLogger(__name__)

J = TypeVar("J", bound=Job)
Outcome = TypeVar("Outcome")

PATIENCE = timedelta(seconds=30)
MOST_ATTEMPTS = 3


def work_on(
    kind: type[J],
    job_id: int,
    *,
    compute: Callable[[J, Progress], Outcome],
    store: Callable[[J, Outcome], object],
    lock: Callable[[J], object] = lambda job: None,
) -> None:
    """`store` is called at most once, in a transaction, and never for a job that was cancelled.

    `lock` takes the locks that go before the job's own.
    """
    job = _claim(kind, job_id)
    if job is None:
        return
    _log(job, Status.RUNNING)
    # Empty once the job is cancelled, or has been given to another worker.
    claim = kind._default_manager.filter(pk=job_id, status=Status.RUNNING, attempts=job.attempts)
    try:
        with Watcher(claim) as watcher:
            outcome = compute(job, watcher)
    except Exception:
        _log(job, Status.FAILED)
        claim.update(status=Status.FAILED)
        raise
    with transaction.atomic():
        lock(job)
        if claim.update(status=Status.DONE, progress=watcher.points):
            job.refresh_from_db(fields=["status", "progress", "stop_wanted", "heard_at"])
            store(job, outcome)
    _log(job, Status.DONE if job.status == Status.DONE else Status.CANCELLED)


def _log(job: Job, status: Status) -> None:
    told = facts(
        kind=Harmless(job._meta.model_name),
        id=job.pk,
        status=Harmless(status.value),
        attempt=job.attempts,
        seconds=round((timezone.now() - (job.started_at or job.heard_at)).total_seconds(), 3),
    )
    logger.info("job", extra=told)


def job_kinds() -> list[type[Job]]:
    return [model for model in apps.get_models() if issubclass(model, Job)]


def requeue_lost_jobs() -> None:
    now = timezone.now()
    for kind in job_kinds():
        silent = kind._default_manager.filter(status__in=UNDER_WAY, heard_at__lt=now - PATIENCE)
        silent.filter(attempts__gte=MOST_ATTEMPTS).update(status=Status.FAILED)
        for job_id in silent.values_list("pk", flat=True):
            if silent.filter(pk=job_id).update(status=Status.QUEUED, heard_at=now):
                app.tasks[kind.TASK].delay(job_id)


@transaction.atomic
def _claim(kind: type[J], job_id: int) -> J | None:
    job = kind._default_manager.select_for_update().filter(pk=job_id, status=Status.QUEUED).first()
    if job:
        job.status, job.attempts = Status.RUNNING, job.attempts + 1
        job.started_at = job.heard_at = timezone.now()
        job.save()
    return job
