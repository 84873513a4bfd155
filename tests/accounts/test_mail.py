"""The outbox, against an SMTP server of the test's own."""

import socket
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from email import message_from_bytes, policy
from unittest.mock import patch

import pytest
from aiosmtpd.controller import Controller
from django.db import connection, transaction
from django.urls import reverse
from django.utils import timezone
from kombu.exceptions import OperationalError

from accounts import outbox
from accounts.mail import queue_mail
from accounts.models import Mail
from accounts.tasks import empty_outbox
from rostering.tasks import tick

pytestmark = pytest.mark.django_db


class Server:
    def __init__(self):
        self.taken, self.replies, self.controller = [], {}, None
        with socket.create_server(("127.0.0.1", 0)) as spare:
            self.port = spare.getsockname()[1]

    def start(self):
        self.controller = Controller(self, "127.0.0.1", self.port, server_hostname="localhost")
        self.controller.start()

    def stop(self):
        if self.controller:
            self.controller.stop()
        self.controller = None

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self.replies.get(address, "250 OK")

    async def handle_DATA(self, server, session, envelope):
        message = message_from_bytes(envelope.content, policy=policy.default)
        self.taken.append((envelope.rcpt_tos, message))
        return "250 OK"

    @property
    def mailboxes(self):
        return [each.partition("@")[0] for to, _ in self.taken for each in to]


@pytest.fixture
def smtp(settings, monkeypatch):
    server = Server()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", server.port
    settings.EMAIL_USE_TLS = False
    monkeypatch.setattr("socket.getfqdn", lambda name="": "localhost")
    server.start()
    yield server
    server.stop()


@pytest.fixture
def later(monkeypatch):
    """Moves time on, and has the clock tick."""

    def move(**span):
        moment = timezone.now() + timedelta(**span)
        monkeypatch.setattr("django.utils.timezone.now", lambda: moment)
        tick()

    return move


def queue(*mailboxes, subject="Hello", body="Text"):
    for each in mailboxes:
        queue_mail(to=f"{each}@example.org", subject=subject, body=body)


def test_mail_waits_for_the_commit_and_goes_with_a_rollback(commits, mailoutbox):
    with commits():
        with transaction.atomic():
            queue("never")
            transaction.set_rollback(True)
        queue("noor")
        assert mailoutbox == []
    assert [(mail.to, mail.body) for mail in mailoutbox] == [(["noor@example.org"], "Text\n")]


def test_an_outage_delays_mail_with_growing_pauses_and_loses_none(smtp, commits, later, caplog):
    with commits():
        queue("before")
    smtp.stop()
    with commits():
        queue("noor", "sam")
    pauses = []
    for _ in range(8):
        pause = Mail.objects.latest("due_at").due_at - timezone.now()
        pauses.append(round(pause.total_seconds() / 30) * 30)
        later(seconds=pauses[-1])
    assert pauses == [30, 60, 120, 240, 480, 960, 1800, 1800]
    later(days=30)
    smtp.start()
    later(minutes=29)
    assert smtp.mailboxes == ["before"]
    later(minutes=1)
    later(days=1)
    assert smtp.mailboxes == ["before", "noor", "sam"]
    assert "mail server cannot be used" in caplog.text


def test_the_clock_sends_what_the_broker_lost(smtp, commits):
    with patch.object(empty_outbox, "apply_async", side_effect=OperationalError), commits():
        queue("noor")
    assert smtp.mailboxes == []
    tick()
    assert smtp.mailboxes == ["noor"]


def test_bad_addresses_hold_up_nobody_else(smtp, commits, later, caplog, monkeypatch):
    monkeypatch.setattr(outbox, "MOST_REFUSALS", 2)
    smtp.replies = {"gone@example.org": "550 No gone here", "full@example.org": "452 Later"}
    with commits():
        queue("gone", "full", "a@example.org\nBcc: b", "a@example.org, b", "noor")
    assert (smtp.mailboxes, Mail.objects.count()) == (["noor"], 4)
    later(hours=1)
    assert [each.to for each in Mail.objects.all()] == ["full@example.org"]
    smtp.replies = {}
    later(hours=1)
    assert smtp.mailboxes == ["noor", "full"]
    assert "giving up" in caplog.text
    assert "gone" not in caplog.text


def test_text_never_becomes_a_header(smtp, commits):
    with commits():
        queue("noor", subject="Zoë\r\nBcc: x@example.org\u2028Cc: y", body="Cc: z\n.\nZoë")
    ((to, message),) = smtp.taken
    assert (to, message["Bcc"], message["Cc"]) == (["noor@example.org"], None, None)
    assert message["Subject"] == "Zoë Bcc: x@example.org Cc: y"
    assert message.get_content().splitlines() == ["Cc: z", ".", "Zoë"]


def test_after_a_crash_the_second_copy_has_the_same_id(smtp, later):
    queue("noor")
    send = outbox._send

    def send_and_die(mail, server):
        with transaction.atomic():
            send(mail, server)
            raise SystemExit  # before its deletion is saved

    with patch.object(outbox, "_send", send_and_die), pytest.raises(SystemExit):
        outbox.send_due_mail()
    later(minutes=1)
    assert len(smtp.taken) == 1
    later(minutes=5)
    first, second = (message["Message-ID"] for _, message in smtp.taken)
    assert first == second


@pytest.mark.django_db(transaction=True)
def test_workers_at_once_send_each_mail_once(smtp):
    names = [f"nurse{number:02}" for number in range(20)]
    Mail.objects.bulk_create(Mail(to=f"{each}@example.org", subject="Hello") for each in names)

    def work(_):
        try:
            while outbox.due_mail().exists():
                outbox.send_due_mail()
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert sorted(smtp.mailboxes) == names


def test_a_secret_link_is_kept_only_until_it_is_sent_or_dead(smtp, cast, client, commits, later):
    def ask_for_reset(member):
        member.user.set_password("a long enough password")
        member.user.save()
        with commits():
            client.post(reverse("account_reset_password"), {"email": member.user.email})

    ask_for_reset(cast.employee)
    assert (smtp.mailboxes, Mail.objects.count()) == (["emma.employee"], 0)
    smtp.stop()
    ask_for_reset(cast.colleague)
    later(hours=1)
    assert "/password/reset/" in Mail.objects.get().body
    later(hours=1)
    assert not Mail.objects.exists()
