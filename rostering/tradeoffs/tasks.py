"""A comparison in a worker. Its points are saved as they come."""

from collections.abc import Sequence
from dataclasses import asdict

from rostering.celery import app
from rostering.kudos.revising import as_first_published
from rostering.problems.build import build_problem, roster_from
from rostering.runs.jobs import work_on
from rostering.runs.models import Status
from rostering.tradeoffs.models import Comparison
from solver import Progress
from solver.formats import settings_from_json
from solver.tradeoffs import Front, Point, find_front


@app.task
def execute_comparison(comparison_id: int) -> None:
    work_on(Comparison, comparison_id, compute=_search, store=_store)


def _search(job: Comparison, progress: Progress) -> Front:
    claim = Comparison.objects.filter(pk=job.pk, status=Status.RUNNING, attempts=job.attempts)

    def show(points: Sequence[Point]) -> None:
        claim.update(points=list(map(asdict, points)))

    problem = build_problem(job.period, locked=job.locked_cells())
    if job.period.is_reopened:
        problem = as_first_published(job.period, problem)
    draft = roster_from(problem, job.draft.cells) if job.draft else None
    settings = settings_from_json(job.settings)
    return find_front(problem, settings, job.load_weights, progress, draft=draft, show=show)


def _store(job: Comparison, front: Front) -> None:
    job.points = list(map(asdict, front.points))
    job.ending, job.seconds = front.ending, front.seconds
    job.save(update_fields=["points", "ending", "seconds"])
