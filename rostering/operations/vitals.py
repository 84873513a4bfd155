"""How the installation is doing, read from the database, so that every web process says the same.

The status page, /health and /metrics all show this. It names no person and no team.
"""

import math
from collections import Counter
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.conf import settings
from django.db.models import Count, Min
from django.utils import timezone

from accounts.models import Mail
from rostering.celery import TICK
from rostering.operations.models import Pulse, TaskTally
from rostering.operations.probe import SILENT_SECONDS
from rostering.runs.models import UNDER_WAY, Job, Status, job_kinds

ROLES = ("quick", "solve", "clock")
RECENT = timedelta(hours=24)
LONGEST_WAIT = {"quick": 60, "solve": 15 * 60}
LONGEST_MAIL_WAIT = 15 * 60


@dataclass(frozen=True)
class Jobs:
    """One kind of long work: all that is under way, and what has ended lately."""

    counts: dict[str, int]
    median_seconds: float | None
    p95_seconds: float | None
    longest_seconds: float | None
    queue_age: float


@dataclass(frozen=True)
class Vitals:
    alive: dict[str, int]
    queue_age: dict[str, float]
    last_tick: datetime | None
    tick_age: float | None
    mail_waiting: int
    mail_age: float
    jobs: dict[str, Jobs]
    tasks: list[TaskTally]

    @property
    def problems(self) -> list[str]:
        found = [f"no_{role}" for role in ROLES if not self.alive[role]]
        found += [
            f"{name}_late" for name, age in self.queue_age.items() if age > LONGEST_WAIT[name]
        ]
        if self.tick_age is None or self.tick_age > LONGEST_WAIT["quick"]:
            found.append("tick_late")
        if self.mail_age > LONGEST_MAIL_WAIT:
            found.append("mail_late")
        return found


def read_vitals() -> Vitals:
    tasks = list(TaskTally.objects.order_by("task"))
    now = timezone.now()
    pulses = list(Pulse.objects.order_by("seen_at"))
    alive = Counter(each.role for each in pulses if _age(each.seen_at, now) <= SILENT_SECONDS)
    clock = next((each for each in reversed(pulses) if each.role == "clock"), None)
    tick = next((each for each in tasks if each.task == TICK), TaskTally())
    jobs = {str(kind._meta.model_name): _jobs(kind, now) for kind in job_kinds()}
    mail = Mail.objects.aggregate(count=Count("pk"), oldest=Min("created_at"))
    return Vitals(
        alive={role: alive[role] for role in ROLES},
        queue_age={
            "quick": _age(_unanswered_since(clock, tick.ended_at), now),
            "solve": max(each.queue_age for each in jobs.values()),
        },
        last_tick=tick.succeeded_at,
        tick_age=_age(tick.succeeded_at, now) if tick.succeeded_at else None,
        mail_waiting=mail["count"],
        mail_age=_age(mail["oldest"], now),
        jobs=jobs,
        tasks=tasks,
    )


def _age(moment: datetime | None, now: datetime) -> float:
    return round(max(0.0, (now - (moment or now)).total_seconds()), 3)


def _unanswered_since(clock: Pulse | None, answered: datetime | None) -> datetime | None:
    """Short tasks have no table. But ticks stand in the same queue, so their wait is its age."""
    if clock is None or (answered and answered >= clock.seen_at):
        return None
    interval = timedelta(seconds=settings.CELERY_BEAT_SCHEDULE["tick"]["schedule"])
    return min(clock.seen_at, max(answered or clock.started_at, clock.started_at) + interval)


def _jobs(kind: type[Job], now: datetime) -> Jobs:
    every = kind._default_manager.order_by()
    queued = every.filter(status=Status.QUEUED).aggregate(n=Count("pk"), oldest=Min("created_at"))
    ended = every.filter(heard_at__gte=now - RECENT).exclude(status__in=UNDER_WAY)
    rows = list(ended.values_list("status", "seconds"))
    counts = Counter(status for status, _seconds in rows)
    counts[Status.QUEUED] = queued["n"]
    counts[Status.RUNNING] = every.filter(status=Status.RUNNING).count()
    times = sorted(time for status, time in rows if status == Status.DONE and time is not None)
    return Jobs(
        counts={status: counts[status] for status in Status.values},
        median_seconds=_quantile(times, 0.5),
        p95_seconds=_quantile(times, 0.95),
        longest_seconds=_quantile(times, 1),
        queue_age=_age(queued["oldest"], now),
    )


def _quantile(rising: list[float], share: float) -> float | None:
    return round(rising[math.ceil(share * len(rising)) - 1], 3) if rising else None
