"""Finding the jobs that a worker or the broker has lost, and saying why one waits."""

from datetime import datetime, timedelta
from typing import Literal

from django.db.models import Max, QuerySet
from django.utils import timezone

from rostering.celery import app
from rostering.operations.presence import living
from rostering.runs.models import Job, Status, job_kinds

PATIENCE = timedelta(seconds=30)
"""A worker that has been silent about its job for this long is taken to be dead."""
DOUBT = timedelta(seconds=8)
"""After this long a page tells of the silence, and a free worker should have taken a job."""
MOST_ATTEMPTS = 3

Delay = Literal["no_worker", "behind", "silent", "silent_for_good"]


def requeue_lost_jobs() -> None:
    now = timezone.now()
    for jobs in _jobs(Status.RUNNING):
        silent = jobs.filter(heard_at__lt=now - PATIENCE)
        silent.filter(attempts__gte=MOST_ATTEMPTS).update(status=Status.FAILED)
        _send_again(silent)
    for jobs in _jobs(Status.QUEUED):
        waiting = jobs.filter(heard_at__lt=now - DOUBT)
        if waiting.exists() and (since := _should_have_started(now)):
            _send_again(waiting.filter(heard_at__lt=since))


def delay_of(job: Job) -> Delay | None:
    """Why a job that is under way does not move."""
    if job.status == Status.RUNNING:
        if timezone.now() - job.heard_at < DOUBT:
            return None
        alive = living()
        return "silent" if alive["clock"] and alive["quick"] else "silent_for_good"
    workers = living()["solve"]
    if not workers:
        return "no_worker"
    return "behind" if _busy_workers() >= workers else None


def _should_have_started(now: datetime) -> datetime | None:
    """What was queued before this moment, and still waits, is no longer in the queue.

    With a worker free, that is everything. Otherwise it is what a later job has overtaken, and
    the rest only waits its turn: to send it again would fill the queue with copies.
    """
    alive = living()
    if not alive or alive["solve"] > _busy_workers():  # workers started by hand have no pulse
        return now
    started = (kind._default_manager.exclude(started_at=None) for kind in job_kinds())
    latest = (jobs.aggregate(latest=Max("created_at"))["latest"] for jobs in started)
    return max(filter(None, latest), default=None)


def _busy_workers() -> int:
    since = timezone.now() - DOUBT
    return sum(jobs.filter(heard_at__gte=since).count() for jobs in _jobs(Status.RUNNING))


def _jobs(status: Status) -> list[QuerySet[Job]]:
    return [kind._default_manager.filter(status=status) for kind in job_kinds()]


def _send_again(lost: QuerySet[Job]) -> None:
    for job_id in lost.order_by("pk").values_list("pk", flat=True):
        if lost.filter(pk=job_id).update(status=Status.QUEUED, heard_at=timezone.now()):
            app.tasks[lost.model.TASK].delay(job_id)
