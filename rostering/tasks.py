"""Celery looks for tasks here. Each lives with its subject; the clock's is the only shared one."""

from accounts.tasks import requeue_due_mail
from rostering.celery import app
from rostering.kudos.tasks import requeue_lost_settlements
from rostering.notifications.actions import clear_old_notifications
from rostering.open_shifts.clock import tend_open_shifts
from rostering.periods.actions import close_due_periods
from rostering.periods.clock import open_due_periods, remind_of_deadlines
from rostering.proposals.tasks import requeue_lost_help
from rostering.repairs.tasks import requeue_lost_calls
from rostering.runs.jobs import requeue_lost_jobs
from rostering.tradeoffs import tasks as tradeoffs  # noqa: F401
from rostering.trades.actions import lapse_overtaken_trades


@app.task
def tick() -> None:
    open_due_periods()
    close_due_periods()
    remind_of_deadlines()
    requeue_lost_jobs()
    requeue_lost_settlements()
    requeue_lost_help()
    requeue_lost_calls()
    requeue_due_mail()
    lapse_overtaken_trades()
    tend_open_shifts()
    clear_old_notifications()
