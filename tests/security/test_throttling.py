"""Guessing is stopped, and one person's mistakes never shut out the ward at the same address."""

import time

import pytest
from django.core.management import call_command
from django.db import connection
from django.test import Client
from django.urls import reverse

from accounts import guessing
from accounts.invitations import invite
from accounts.models import Mail
from rostering import settings as product
from rostering.api.tokens.actions import make_token
from rostering.feeds.actions import renew_feed
from tests.accounts.visits import give_password, is_signed_in, sign_in, text

ELSEWHERE = "192.0.2.7"
WAIT = "Too many wrong tries"


@pytest.fixture(autouse=True)
def _the_products_cache(db, settings):
    settings.CACHES = product.CACHES
    call_command("createcachetable")


@pytest.fixture
def people(cast):
    users = cast.employee.user, cast.colleague.user
    for user in users:
        give_password(user)
    return users


def forget_the_table():
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM cache")


def test_an_account_waits_wherever_it_is_tried_from_and_its_colleagues_do_not(people, settings):
    limits = settings.ACCOUNT_RATE_LIMITS
    failed = limits["login_failed"].replace("100/", "8/")
    settings.ACCOUNT_RATE_LIMITS = limits | {"login_failed": failed}
    emma, cas = people
    for port in range(12):
        sign_in(Client(HTTP_HOST=f"localhost:{8000 + port}"), emma.email.upper(), "wrong")
    assert WAIT in text(sign_in(Client(REMOTE_ADDR=ELSEWHERE), emma.email))
    assert sign_in(Client(), cas.email).status_code == 302

    for number in range(3):  # one guess at each of many accounts
        sign_in(Client(), f"{number}@example.org", "wrong")
    assert WAIT in text(sign_in(Client(), cas.email))
    assert sign_in(Client(REMOTE_ADDR=ELSEWHERE), cas.email).status_code == 302

    forget_the_table()  # all was counted there, where every process sees it
    sign_in(client := Client(), emma.email)
    assert is_signed_in(client)


def test_nobody_is_flooded_with_resets(people, client):
    def ask(email):
        return client.post(reverse("account_reset_password"), {"email": email}).status_code

    emma, cas = people
    assert [ask(emma.email) for _ in range(3)] + [ask(emma.email.upper())] == [302, 302, 302, 429]
    assert ask(cas.email) == 302
    assert Mail.objects.filter(to=emma.email).count() == 3


def test_only_different_wrong_secrets_count_against_an_address(cast, monkeypatch):
    monkeypatch.setattr(guessing, "MOST_WRONG", 3)
    user, newcomer = cast.employee.user, cast.team.members.create(name="Noor New")
    link = invite(member=newcomer, site_url="http://testserver", by=cast.manager.user)
    doors = {
        link.split("/")[-2]: lambda client, secret: client.get(f"/invitation/{secret}/"),
        renew_feed(by=user).key: lambda client, key: client.get(reverse("feed-file"), {"key": key}),
        make_token(name="Payroll", is_read_only=True, days=7, by=user): lambda client, secret: (
            client.get("/api/v1/me/", headers={"Authorization": f"Bearer {secret}"})
        ),
    }
    here = Client()
    for secret, knock in doors.items():
        assert {knock(here, "outdated").status_code for _ in range(4)} <= {401, 404}
        assert knock(here, secret).status_code == 200
        knock(here, "first-guess"), knock(here, "second-guess")
        refusal = knock(here, secret)
        assert (refusal.status_code, refusal["Retry-After"]) == (429, "300")
        assert knock(Client(REMOTE_ADDR=ELSEWHERE), secret).status_code == 200
    later = time.time() + guessing.WINDOW_SECONDS
    monkeypatch.setattr(time, "time", lambda: later)
    assert {knock(here, secret).status_code for secret, knock in doors.items()} == {200}
