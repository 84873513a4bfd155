"""Any job in a worker: claim it, do it, store the result. Safe to deliver twice."""

import logging
from collections.abc import Callable
from typing import TypeVar

from django.db import transaction
from django.utils import timezone

from accounts.logs import Harmless, facts
from rostering.operations.outage import OUTAGE, drop_dead_connection, outlast_outage
from rostering.runs.models import Job, Status
from rostering.runs.watcher import Watcher
from solver import Progress

logger = logging.getLogger(__name__)

J = TypeVar("J", bound=Job)
Outcome = TypeVar("Outcome")

KEEPS_RESULT_SECONDS = 300
"""How long a worker with a result waits for the database."""


def work_on(
    kind: type[J],
    job_id: int,
    *,
    compute: Callable[[J, Progress], Outcome],
    store: Callable[[J, Outcome], object],
    lock: Callable[[J], object] = lambda job: None,
) -> None:
    """`store` takes effect at most once, in a transaction, and never for a cancelled job.

    `lock` takes the locks that go before the job's own.
    """
    job = _claim(kind, job_id)
    if job is None:
        return
    _log(job, Status.RUNNING)
    # Empty once the job is cancelled, or has been given to another worker.
    claim = kind._default_manager.filter(pk=job_id, status=Status.RUNNING, attempts=job.attempts)

    @transaction.atomic
    def finish() -> None:
        lock(job)
        if claim.update(status=Status.DONE, progress=watcher.points):
            job.refresh_from_db(fields=["status", "progress", "stop_wanted", "heard_at"])
            store(job, outcome)

    try:
        with Watcher(claim) as watcher:
            outcome = compute(job, watcher)
        drop_dead_connection()  # the database may have restarted meanwhile
        outlast_outage(finish, seconds=KEEPS_RESULT_SECONDS)
    except OUTAGE:
        raise  # no fault of the job's: the clock finds it silent, and starts it again
    except Exception:
        _log(job, Status.FAILED)
        drop_dead_connection()
        claim.update(status=Status.FAILED)
        raise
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


@transaction.atomic
def _claim(kind: type[J], job_id: int) -> J | None:
    job = kind._default_manager.select_for_update().filter(pk=job_id, status=Status.QUEUED).first()
    if job:
        job.status, job.attempts = Status.RUNNING, job.attempts + 1
        job.started_at = job.heard_at = timezone.now()
        job.save()
    return job
