from celery import shared_task

from accounts.models import Mail
from accounts.outbox import due_mail, send_due_mail


@shared_task
def empty_outbox() -> None:
    send_due_mail()


@shared_task
def deliver_mail(to: str, subject: str, body: str) -> None:
    """For mail that comes by the queue itself, as an earlier release may have left it there."""
    Mail.objects.create(to=to, subject=subject, body=body)
    send_due_mail()


def requeue_due_mail() -> None:
    if due_mail().exists():
        empty_outbox.delay()
