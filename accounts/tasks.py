from celery import shared_task
from django.core.mail import send_mail


# SMTP's errors are OSErrors too. The retries span about eight hours.
@shared_task(
    autoretry_for=(OSError,),
    retry_backoff=30,
    retry_backoff_max=1800,
    retry_jitter=False,
    max_retries=20,
    ignore_result=True,
)
def deliver_mail(to: str, subject: str, body: str) -> None:
    send_mail(subject, body, None, [to])
