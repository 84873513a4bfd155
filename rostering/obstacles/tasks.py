"""The search for clashes, in slices, so that other quick tasks get their turn."""

from time import monotonic

from django.core.cache import cache

from rostering.celery import app
from rostering.obstacles.clashes import asked_key, in_doubt
from rostering.periods.models import Period
from rostering.problems.build import build_problem
from solver.obstacles import Clash, find_clash

SLICE = 2
KEPT = 7 * 24 * 3600


@app.task
def search_for_clashes(period_id: int, draft_id: int) -> None:
    """Without a draft, `draft_id` is 0. The page that waits asks again for whoever is left."""
    period = Period.objects.select_related("team").filter(pk=period_id).first()
    if period is None:
        return
    problem = build_problem(period)
    doubted = in_doubt(problem, period.drafts.filter(pk=draft_id).first())
    known, deadline = cache.get_many(doubted), monotonic() + SLICE
    for key in (key for key in doubted if key not in known):
        try:
            cache.set(key, find_clash(problem, doubted[key], seconds=SLICE) or False, KEPT)
        except Exception:
            # So that the page says so, rather than wait for ever.
            cache.set(key, Clash(employee=doubted[key].id))
            raise
        if monotonic() > deadline:
            break
    cache.delete(asked_key(period_id, draft_id))
