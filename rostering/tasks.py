"""Celery looks for tasks here. Each lives with its subject; the clock's is the only shared one."""

import logging

from accounts.logs import Harmless
from accounts.tasks import requeue_due_mail
from rostering.celery import app
from rostering.kudos.tasks import requeue_lost_settlements
from rostering.notifications.actions import clear_old_notifications
from rostering.open_shifts.clock import tend_open_shifts
from rostering.operations.outage import drop_dead_connection
from rostering.periods.actions import close_due_periods
from rostering.periods.clock import open_due_periods, remind_of_deadlines
from rostering.proposals.tasks import requeue_lost_help
from rostering.repairs.tasks import requeue_lost_calls
from rostering.runs.recovery import requeue_lost_jobs
from rostering.tradeoffs import tasks as tradeoffs  # noqa: F401
from rostering.trades.actions import lapse_overtaken_trades

logger = logging.getLogger(__name__)

# Lost work goes first, as it is quick to find and people are waiting for it.
STEPS = (
    requeue_lost_jobs,
    requeue_lost_settlements,
    requeue_lost_help,
    requeue_lost_calls,
    requeue_due_mail,
    open_due_periods,
    close_due_periods,
    remind_of_deadlines,
    lapse_overtaken_trades,
    tend_open_shifts,
    clear_old_notifications,
)


@app.task
def tick() -> None:
    """Every step gets its turn. If one fails so does the tick, which the status page shows."""
    errors = []
    for step in STEPS:
        try:
            step()
        except Exception as error:
            logger.exception("The clock's step %s failed.", Harmless(step.__name__))
            errors.append(error)
            drop_dead_connection()
    if errors:
        raise errors[0]
