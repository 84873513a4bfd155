"""Why something takes longer than it should."""

from datetime import datetime, timedelta

from django import template
from django.utils import timezone

from rostering.operations.presence import living
from rostering.runs.models import Job
from rostering.runs.recovery import delay_of

register = template.Library()

USUAL, LONGEST = timedelta(seconds=5), timedelta(minutes=2)


@register.inclusion_tag("rostering/runs/delay.html")
def job_delay(job: Job) -> dict[str, object]:
    return {"delay": delay_of(job), "was_interrupted": job.attempts > (job.status == "running")}


@register.inclusion_tag("rostering/operations/delay.html")
def task_delay(asked_at: datetime | None) -> dict[str, object]:
    """For a short task, which has no record but when it was asked for."""
    waited = timezone.now() - asked_at if asked_at else timedelta()
    return {"is_late": waited > LONGEST or (waited > USUAL and not living()["quick"])}
