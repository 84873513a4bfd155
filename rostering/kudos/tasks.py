from datetime import timedelta

from django.utils import timezone

from rostering.celery import app
from rostering.kudos.settling import settle_version
from rostering.publishing.models import Version

PATIENCE = timedelta(seconds=20)


@app.task
def settle_kudos(version_id: int) -> None:
    """Earlier versions go first, since each settlement builds on the balances of the last."""
    team = Version.objects.values_list("period__team", flat=True).get(pk=version_id)
    unsettled = Version.objects.filter(period__team=team, pk__lte=version_id, settlement=None)
    for version in unsettled.order_by("pk"):
        settle_version(version)


def requeue_lost_settlements() -> None:
    overdue = Version.objects.filter(settlement=None, published_at__lt=timezone.now() - PATIENCE)
    for version_id in overdue.values_list("pk", flat=True):
        settle_kudos.delay(version_id)
