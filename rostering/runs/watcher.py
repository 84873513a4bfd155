"""The line between a method at work and its job in the database."""

import logging
from dataclasses import asdict
from threading import Event, Thread
from typing import Any, Self

from django.db import Error, connection
from django.db.models import QuerySet
from django.utils import timezone

from rostering.runs.models import Job
from solver import Progress, Update

logger = logging.getLogger(__name__)

INTERVAL = 0.5
MOST_POINTS = 200


class Watcher(Progress):
    """Writes progress and reads the planner's wishes from a thread of its own, so that a long
    step of the method is never taken for a dead worker."""

    def __init__(self, claim: QuerySet[Job]) -> None:
        self.points: list[dict[str, Any]] = []
        self._claim = claim
        self._stop = False
        self._over = Event()
        self._thread = Thread(target=self._watch, daemon=True)

    def report(self, update: Update) -> None:
        points = self.points if len(self.points) < MOST_POINTS else self.points[::2]
        self.points = [*points, asdict(update)]

    def should_stop(self) -> bool:
        return self._stop

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._over.set()
        self._thread.join()

    def _watch(self) -> None:
        while not self._over.wait(INTERVAL):
            try:
                self._claim.update(heard_at=timezone.now(), progress=self.points)
                self._stop = not self._claim.filter(stop_wanted=False).exists()
            except Error:
                logger.warning("A run's progress could not be saved", exc_info=True)
                connection.close()
        connection.close()
