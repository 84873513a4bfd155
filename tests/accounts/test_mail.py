from smtplib import SMTPServerDisconnected
from unittest.mock import patch

import pytest
from kombu.exceptions import OperationalError

from accounts.mail import queue_mail
from accounts.tasks import deliver_mail

pytestmark = pytest.mark.django_db


def queue():
    queue_mail(to="noor@example.org", subject="Hello", body="Text")


def test_mail_waits_for_the_commit(commits, mailoutbox):
    with commits():
        queue()
        assert mailoutbox == []
    assert [mail.body for mail in mailoutbox] == ["Text\n"]


def test_a_failed_delivery_is_tried_again():
    with patch("accounts.tasks.send_mail", side_effect=[SMTPServerDisconnected, 1]) as send:
        result = deliver_mail.apply(("noor@example.org", "Hello", "Text"), throw=False)
    assert (result.state, send.call_count) == ("SUCCESS", 2)


def test_without_a_broker_mail_is_sent_directly(commits, mailoutbox):
    with patch.object(deliver_mail, "apply_async", side_effect=OperationalError), commits():
        queue()
    assert len(mailoutbox) == 1


def test_without_broker_and_mail_server_the_failure_is_logged(commits, caplog):
    with (
        patch.object(deliver_mail, "apply_async", side_effect=OperationalError),
        patch("accounts.tasks.send_mail", side_effect=ConnectionRefusedError),
        commits(),
    ):
        queue()
    assert "could not be sent" in caplog.text
    assert "noor" not in caplog.text
