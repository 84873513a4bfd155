"""Signs of life from the workers and the clock, and a tally of their tasks.

A sign goes to the database, for the status of the whole installation, and then to a file, for the
health check of this one container. So a fresh file means that queue and database both answer.
"""

import logging
import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from celery import Task, bootsteps, signals
from django.db import Error, connection
from django.db.models import F
from django.utils import timezone

from accounts.logs import Harmless, facts
from rostering.celery import TICK, app
from rostering.operations.models import Pulse, TaskTally
from rostering.operations.probe import PULSE_SECONDS

logger = logging.getLogger(__name__)

FORGOTTEN_AFTER = timedelta(hours=1)


@contextmanager
def _database_may_be_down() -> Iterator[None]:
    try:
        yield
    except Error:
        logger.warning("A sign of life could not be saved.", exc_info=True)
        connection.close()


class Heart:
    def __init__(self, role: str, file: Path | None) -> None:
        self._role, self._file = role, file
        self._process, self._started_at = uuid.uuid4(), timezone.now()
        if file:
            file.unlink(missing_ok=True)  # a container that starts again keeps its files

    def beat(self, at: datetime) -> None:
        with _database_may_be_down():
            if not Pulse.objects.filter(process=self._process).update(seen_at=at):
                Pulse.objects.filter(seen_at__lt=at - FORGOTTEN_AFTER).delete()
                Pulse.objects.create(
                    process=self._process, role=self._role, started_at=self._started_at, seen_at=at
                )
            if self._file:
                self._file.touch()

    def stop(self, **details: object) -> None:
        with suppress(Error):
            Pulse.objects.filter(process=self._process).delete()


def watch_clock(file: Path | None) -> None:
    """The clock is alive for as long as the queue takes its ticks."""
    heart = Heart("clock", file)

    def sent(headers: dict[str, Any], **details: object) -> None:
        heart.beat(datetime.fromtimestamp(headers["sent_at"], UTC))

    signals.after_task_publish.connect(sent, weak=False)


class WorkerWatch:
    """A worker is alive while it listens to its queue, or works on a task."""

    def __init__(self, queue: str, file: Path | None) -> None:
        self._queue, self._heart = queue, Heart(queue, file)
        self._listened = threading.Event()
        self._busy_since: float | None = None
        self._waited = 0.0

    def start(self) -> None:
        listened = self._listened

        class Listening(bootsteps.StartStopStep):
            """Celery stops this step while the broker is lost, and starts it again after."""

            requires = ("celery.worker.consumer.tasks:Tasks",)
            timer: Any = None

            def start(self, consumer: Any) -> None:
                listened.set()
                self.timer = consumer.timer.call_repeatedly(PULSE_SECONDS, listened.set)

            def stop(self, consumer: Any) -> None:
                if self.timer:
                    self.timer.cancel()

            shutdown = stop

        app.steps["consumer"].add(Listening)
        signals.task_prerun.connect(self._task_begins, weak=False)
        signals.task_postrun.connect(self._task_ends, weak=False)
        signals.task_failure.connect(_log_failure)
        signals.worker_shutdown.connect(self._heart.stop, weak=False)
        # A thread, since Celery's own timers stand still during a task.
        threading.Thread(target=self._keep_beating, name="pulse", daemon=True).start()

    def _keep_beating(self) -> None:
        while True:
            if self._listened.wait(PULSE_SECONDS) or self._busy_since is not None:
                self._listened.clear()
                self._heart.beat(timezone.now())

    def _task_begins(self, task: Task, **details: object) -> None:
        self._busy_since, now = time.monotonic(), time.time()
        self._waited = max(0.0, now - getattr(task.request, "sent_at", now))

    def _task_ends(self, task: Task, state: str, **details: object) -> None:
        seconds = time.monotonic() - (self._busy_since or time.monotonic())
        self._busy_since, failed = None, state != "SUCCESS"
        told = facts(
            task=Harmless(task.name),
            queue=Harmless(self._queue),
            failed=failed,
            waited=round(self._waited, 3),
            seconds=round(seconds, 3),
        )
        routine = task.name == TICK and not failed
        logger.log(logging.DEBUG if routine else logging.INFO, "task", extra=told)
        with _database_may_be_down():
            tally(task.name, seconds=seconds, waited=self._waited, failed=failed)


def tally(task: str, *, seconds: float, waited: float, failed: bool) -> None:
    now = timezone.now()
    TaskTally.objects.get_or_create(task=task)
    TaskTally.objects.filter(task=task).update(
        count=F("count") + 1,
        failures=F("failures") + int(failed),
        seconds=F("seconds") + seconds,
        waited=F("waited") + waited,
        ended_at=now,
        succeeded_at=F("succeeded_at") if failed else now,
    )


def _log_failure(sender: Task, exception: BaseException, **details: object) -> None:
    logger.error("A task failed.", exc_info=exception, extra=facts(task=Harmless(sender.name)))
