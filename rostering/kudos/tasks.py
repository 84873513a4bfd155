from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from rostering.celery import app
from rostering.kudos.settling import settle_version
from rostering.publishing.models import Version

PATIENCE = timedelta(seconds=20)


@app.task
def settle_kudos(version_id: int) -> None:
    """Earlier versions go first, since each settlement builds on the balances of the last."""
    team = Version.objects.values_list("period__team", flat=True).get(pk=version_id)
    for version in _unsettled().filter(period__team=team, pk__lte=version_id).order_by("pk"):
        settle_version(version)


def requeue_lost_settlements() -> None:
    overdue = _unsettled().filter(published_at__lt=timezone.now() - PATIENCE)
    for version_id in overdue.values_list("pk", flat=True):
        settle_kudos.delay(version_id)


def _unsettled() -> QuerySet[Version]:
    return Version.objects.filter(settles=True, settlement=None)
