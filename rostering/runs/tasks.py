"""A run in a worker: claim it, solve it, store the result. Safe to deliver twice."""

from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

import solver
from rostering.celery import app
from rostering.drafts.actions import add_draft
from rostering.drafts.satisfaction import Ideals, find_ideals
from rostering.periods.locks import lock_period
from rostering.runs.models import UNDER_WAY, Run, Status
from rostering.runs.watcher import Watcher
from solver.formats import problem_from_json, settings_from_json

PATIENCE = timedelta(seconds=30)
MOST_ATTEMPTS = 3


@app.task
def execute_run(run_id: int) -> None:
    run = _claim(run_id)
    if run is None:
        return
    # Empty once the run is cancelled, or has been given to another worker.
    claim = Run.objects.filter(pk=run_id, status=Status.RUNNING, attempts=run.attempts)
    try:
        problem, settings = problem_from_json(run.input.problem), settings_from_json(run.settings)
        with Watcher(claim) as watcher:
            result = solver.solve(problem, settings, watcher)
            ideals = find_ideals(problem, result.roster)
    except Exception:
        claim.update(status=Status.FAILED)
        raise
    _store(run, claim, problem, result, ideals, watcher)


def requeue_lost_runs() -> None:
    now = timezone.now()
    silent = Run.objects.filter(status__in=UNDER_WAY, heard_at__lt=now - PATIENCE)
    silent.filter(attempts__gte=MOST_ATTEMPTS).update(status=Status.FAILED)
    for run_id in silent.values_list("pk", flat=True):
        if silent.filter(pk=run_id).update(status=Status.QUEUED, heard_at=now):
            execute_run.delay(run_id)


@transaction.atomic
def _claim(run_id: int) -> Run | None:
    run = Run.objects.select_for_update().filter(pk=run_id, status=Status.QUEUED).first()
    if run:
        run.status, run.attempts = Status.RUNNING, run.attempts + 1
        run.started_at = run.heard_at = timezone.now()
        run.save()
    return run


@transaction.atomic
def _store(
    run: Run,
    claim: QuerySet[Run],
    problem: solver.Problem,
    result: solver.Result,
    ideals: Ideals,
    watcher: Watcher,
) -> None:
    period = lock_period(run.period_id)
    if claim.update(
        status=Status.DONE, ending=result.ending, seconds=result.seconds, progress=watcher.points
    ):
        keep = settings_from_json(run.settings).keep
        add_draft(
            period=period, problem=problem, roster=result.roster, keep=keep, run=run, ideals=ideals
        )
