"""The Celery application. Its settings are the CELERY_ names in settings.py."""

import os
import time
from pathlib import Path

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rostering.settings")

TICK = "rostering.tasks.tick"


def _subjects_with_tasks() -> list[str]:
    return [f"rostering.{file.parent.name}" for file in Path(__file__).parent.glob("*/tasks.py")]


app = Celery("evenshift")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.autodiscover_tasks(_subjects_with_tasks)


@signals.setup_logging.connect
def keep_djangos_logging(**details: object) -> None:
    """Celery leaves logging and standard output alone when this signal has a receiver."""


@signals.before_task_publish.connect
def note_when_sent(headers: dict[str, object], **details: object) -> None:
    headers["sent_at"] = time.time()


@signals.worker_init.connect
def warm_up_solver(**details: object) -> None:
    import solver

    solver.warm_up()
