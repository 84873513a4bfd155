import logging
from datetime import timedelta

from django.db.models import Max, QuerySet
from django.utils import timezone

from rostering.celery import app
from rostering.kudos.settling import settle_version
from rostering.operations.outage import OUTAGE
from rostering.publishing.models import Version

logger = logging.getLogger(__name__)

PATIENCE = timedelta(seconds=20)


@app.task
def settle_kudos(version_id: int) -> None:
    """Earlier versions go first, since each settlement builds on the balances of the last.

    One that fails holds up only its own period, whose later versions pay the difference from it.
    """
    team = Version.objects.values_list("period__team", flat=True).get(pk=version_id)
    failed: dict[int, Exception] = {}
    for version in _unsettled().filter(period__team=team, pk__lte=version_id).order_by("pk"):
        if version.period_id in failed:
            continue
        try:
            settle_version(version)
        except OUTAGE:
            raise
        except Exception as error:
            logger.exception("The kudos of version %d could not be settled.", version.pk)
            failed[version.period_id] = error
    if failed:
        raise next(iter(failed.values()))


def requeue_lost_settlements() -> None:
    overdue = _unsettled().filter(published_at__lt=timezone.now() - PATIENCE)
    for _team, version_id in overdue.order_by().values_list("period__team").annotate(Max("pk")):
        settle_kudos.delay(version_id)


def _unsettled() -> QuerySet[Version]:
    return Version.objects.filter(settles=True, settlement=None)
