"""Sending what waits in the outbox. Any number of workers may do so at once."""

import logging
import time
from contextlib import suppress
from datetime import timedelta
from email.utils import format_datetime, parseaddr
from smtplib import SMTPDataError, SMTPRecipientsRefused

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db.models import F, QuerySet
from django.utils import timezone

from accounts.logs import Harmless
from accounts.models import Mail
from accounts.text import one_line

logger = logging.getLogger(__name__)

FIRST_PAUSE = timedelta(seconds=30)
LONGEST_PAUSE = timedelta(minutes=30)
# Far longer than a mail takes, even when each of SMTP's steps nearly times out.
LEASE = timedelta(minutes=5)
# About two days: a server that is set up wrongly refuses good addresses too, until it is mended.
MOST_REFUSALS = 100
# Then other short tasks get the worker, and the clock starts the next turn.
TURN_SECONDS = 8


def due_mail() -> QuerySet[Mail]:
    return Mail.objects.filter(due_at__lte=timezone.now()).order_by("due_at", "pk")


def send_due_mail() -> None:
    Mail.objects.filter(expires_at__lte=timezone.now()).delete()
    server, until = get_connection(), time.monotonic() + TURN_SECONDS
    try:
        while time.monotonic() < until and (mail := due_mail().first()):
            try:
                server.open()
            except OSError as error:  # SMTP's errors are OSErrors too
                logger.warning("The mail server cannot be used (%s).", _cause(error))
                _postpone_all()
                return
            if _claim(mail):
                _send(mail, server)
    finally:
        _hang_up(server)


def _claim(mail: Mail) -> bool:
    """Only one worker can move its time on. If that one dies, the mail falls due again."""
    unclaimed = Mail.objects.filter(pk=mail.pk, due_at=mail.due_at)
    return bool(unclaimed.update(due_at=timezone.now() + LEASE))


def _send(mail: Mail, server: BaseEmailBackend) -> None:
    row = Mail.objects.filter(pk=mail.pk)
    try:
        server.send_messages([_message(mail)])
    except (OSError, ValueError) as error:
        _hang_up(server)  # the next mail starts afresh, whatever this one did to the line
        refusals = mail.refusals + _is_refusal(error)
        if refusals < MOST_REFUSALS:
            logger.warning(
                "Mail %d was not taken (%s), and will be tried again.", mail.pk, _cause(error)
            )
            due_at = timezone.now() + _pause(mail.tries)
            row.update(due_at=due_at, tries=mail.tries + 1, refusals=refusals)
            return
        logger.error(
            "Mail %d was refused %d times (%s): giving up.", mail.pk, refusals, _cause(error)
        )
    row.delete()


def _message(mail: Mail) -> EmailMessage:
    domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2] or "localhost"
    headers = {
        "Message-ID": f"<{mail.token}@{domain.encode('idna').decode()}>",
        "Date": format_datetime(mail.created_at),
        "Auto-Submitted": "auto-generated",
    }
    subject = one_line(mail.subject)
    return EmailMessage(subject, mail.body.strip() + "\n", to=[mail.to], headers=headers)


def _postpone_all() -> None:
    """One try speaks for all, so a silent server does not hold the worker once for each mail."""
    due, now = due_mail().order_by(), timezone.now()
    for tries in list(due.values_list("tries", flat=True).distinct()):
        due.filter(tries=tries).update(due_at=now + _pause(tries), tries=F("tries") + 1)


def _pause(tries: int) -> timedelta:
    return min(FIRST_PAUSE * 2 ** min(tries, 10), LONGEST_PAUSE)


def _is_refusal(error: Exception) -> bool:
    """Whether the fault is this mail's, and lasting."""
    if isinstance(error, SMTPRecipientsRefused | SMTPDataError):
        return _reply_code(error) >= 500
    return not isinstance(error, OSError)  # an address that cannot be written in a header


def _reply_code(error: Exception) -> int:
    if isinstance(error, SMTPRecipientsRefused):
        return min(code for code, _text in error.recipients.values())
    return getattr(error, "smtp_code", 0)


def _cause(error: Exception) -> str:
    """Not its text, which may hold an address."""
    return Harmless(f"{type(error).__name__} {_reply_code(error) or ''}".strip())


def _hang_up(server: BaseEmailBackend) -> None:
    with suppress(OSError):
        server.close()
