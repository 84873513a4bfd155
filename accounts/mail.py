"""Plain-text mail. It is saved with the change that it tells of, and a worker then sends it."""

from collections.abc import Sequence
from datetime import datetime

from django.conf import settings
from django.db import transaction

from accounts.models import Mail, User
from accounts.tasks import empty_outbox


def mail_is_set_up() -> bool:
    """Without a mail server, mail is only printed or filed, and the pages must not promise it."""
    return not settings.EMAIL_BACKEND.endswith(("console.EmailBackend", "filebased.EmailBackend"))


def can_be_mailed(user: User) -> bool:
    return mail_is_set_up() and user.is_active and not user.is_demo


def absolute_url(path: str) -> str:
    """For a link that is read outside the site."""
    return settings.SITE_URL + path


def queue_mail(*, to: str, subject: str, body: str, expires_at: datetime | None = None) -> None:
    queue_mails([Mail(to=to, subject=subject, body=body, expires_at=expires_at)])


def queue_mails(mails: Sequence[Mail]) -> None:
    if Mail.objects.bulk_create(mails):
        # If the broker is down, the clock finds them.
        transaction.on_commit(lambda: empty_outbox.delay(), robust=True)
