"""What the workers and the clock tell of themselves, so that any process can report on all."""

from django.db import models


class Pulse(models.Model):
    """The last sign of life of one worker or clock."""

    process = models.UUIDField(unique=True)
    role = models.CharField(max_length=10)
    started_at = models.DateTimeField()
    seen_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Pulse of {self.role}"


class TaskTally(models.Model):
    """Totals for one kind of task, over all workers."""

    task = models.CharField(max_length=200, unique=True)
    count = models.PositiveBigIntegerField(default=0)
    failures = models.PositiveBigIntegerField(default=0)
    seconds = models.FloatField(default=0)
    waited = models.FloatField(default=0)
    ended_at = models.DateTimeField(null=True)
    succeeded_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"Tally of {self.task}"
