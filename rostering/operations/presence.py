"""Which workers are there, for those who wait for one."""

from collections import Counter
from datetime import timedelta

from django.utils import timezone

from rostering.operations.models import Pulse
from rostering.operations.probe import SILENT_SECONDS


def living() -> Counter[str]:
    """How many processes of each role have lately given a sign of life."""
    since = timezone.now() - timedelta(seconds=SILENT_SECONDS)
    return Counter(Pulse.objects.filter(seen_at__gte=since).values_list("role", flat=True))
