from celery import Task
from django.db import transaction


def enqueue(task: Task, *ids: int) -> None:
    """Queue a task once the transaction commits.

    A broker that is down loses nothing: the work is on record in the database, and the clock
    queues it again.
    """
    transaction.on_commit(lambda: task.delay(*ids), robust=True)
