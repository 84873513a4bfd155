"""Plain-text mail, sent by a worker once the change that it tells of is saved."""

import logging
from functools import partial

from django.conf import settings
from django.db import transaction

from accounts.tasks import deliver_mail

logger = logging.getLogger(__name__)


def mail_is_set_up() -> bool:
    """Without a mail server, mail is only printed, and the pages must not promise it."""
    return settings.EMAIL_BACKEND != "django.core.mail.backends.console.EmailBackend"


def queue_mail(*, to: str, subject: str, body: str) -> None:
    one_line = " ".join(subject.split())
    transaction.on_commit(partial(_hand_over, to, one_line, body.strip() + "\n"))


def _hand_over(to: str, subject: str, body: str) -> None:
    try:
        # The body may hold a secret link, which must stay out of the worker's log.
        deliver_mail.apply_async((to, subject, body), argsrepr="(mail)")  # type: ignore[call-arg]
    except Exception as error:  # each broker fails with errors of its own
        logger.warning("The queue is down (%s): sending a mail directly.", type(error).__name__)
        try:
            deliver_mail(to, subject, body)
        except OSError as refusal:
            logger.error("A mail could not be sent (%s).", type(refusal).__name__)
