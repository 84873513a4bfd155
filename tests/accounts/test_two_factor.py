import re

import pytest
from allauth.mfa.totp.internal.auth import TOTP
from django.test import Client
from django.urls import reverse

from accounts.invitations import invite
from accounts.two_factor import has_two_factor
from rostering.cli.main import main
from tests.accounts.visits import (
    KEY,
    PASSWORD,
    code_of,
    give_password,
    is_signed_in,
    link_in,
    sign_in,
    text,
)
from tests.cast import signed_in

ASK = "/account/sign-in/code/"


@pytest.fixture
def user(cast):
    give_password(cast.employee.user)
    TOTP.activate(cast.employee.user, KEY)
    return cast.employee.user


def gets_in(user, code):
    client = Client()
    assert sign_in(client, user.email).url == ASK
    client.post(ASK, {"code": code})
    return is_signed_in(client)


def test_turning_codes_on_using_them_and_turning_them_off(cast):
    user, on = cast.employee.user, reverse("mfa_activate_totp")
    give_password(user)
    client = signed_in(cast.employee)
    page = text(client.post(client.get(on).url, {"password": PASSWORD}, follow=True))
    key = re.search(r'id="key">(\w+)', page)[1]
    assert f"secret={key}" in page
    assert key in text(client.post(on, {"code": code_of(key, -5)})), "A slip keeps the QR code."
    assert not has_two_factor(user)
    page = text(client.post(on, {"code": code_of(key)}, follow=True))
    spare = re.findall(r"<code>(\d{8})<", page)
    assert len(spare) == 10
    assert text(client.get(reverse("mfa_download_recovery_codes"))).split() == spare

    code = code_of(key)
    assert gets_in(user, f"{code[:3]} {code[3:]}")
    assert not gets_in(user, code)
    assert gets_in(user, spare[0])
    assert not gets_in(user, spare[0])
    client.post(reverse("mfa_generate_recovery_codes"))
    assert not gets_in(user, spare[1])

    off = reverse("mfa_deactivate_totp")
    signed_in(cast.employee).post(off)
    assert has_two_factor(user), "A session alone is not enough."
    client.post(off)
    assert sign_in(Client(), user.email).url == reverse("start")


def test_guessing_is_stopped(user, client):
    sign_in(client, user.email)
    assert client.post(ASK).status_code == 200
    for steps in range(5, 10):
        client.post(ASK, {"code": code_of(KEY, steps)})
    assert "Too many wrong tries" in text(client.post(ASK, {"code": code_of(KEY)}))


def test_a_password_reset_asks_for_the_code(user, client, commits, mailoutbox):
    with commits():
        client.post(reverse("account_reset_password"), {"email": user.email})
    form = client.get(link_in(mailoutbox[0])).url
    reply = client.post(form, dict.fromkeys(["password1", "password2"], "quince ladder orbit"))
    assert (reply.url, is_signed_in(client)) == (ASK, False)
    client.post(ASK, {"code": code_of(KEY)})
    assert is_signed_in(client)


def test_an_invitation_asks_for_the_code(cast, user, client):
    member = cast.outsider.team.members.create(name="Emma")
    link = invite(member=member, email=user.email, site_url="/", by=cast.outsider.user)
    client.post(reverse("account_login"), {"login": user.email, "password": PASSWORD, "next": link})
    assert client.post(link).status_code == 200
    assert user.members.count() == 1
    client.post(reverse("account_login"), {"login": user.email, "password": PASSWORD, "next": link})
    assert client.post(ASK, {"code": code_of(KEY)}).url == link
    client.post(link)
    assert user.members.count() == 2


def test_an_administrator_resets_others_and_a_command_resets_them(
    user, administrator, as_administrator, commits, mailoutbox, monkeypatch, capsys
):
    TOTP.activate(administrator, KEY)
    url = reverse("reset-two-factor")
    with commits():
        as_administrator.post(url, {"email": user.email.upper()})
    assert sign_in(Client(), user.email).url == reverse("start")
    assert [mail.to for mail in mailoutbox] == [[user.email]]
    assert "your own" in text(as_administrator.post(url, {"email": administrator.email}))

    monkeypatch.setattr("rostering.operations.startup.prepare_database", lambda: None)
    assert main(["unlock", administrator.email]) == 0
    assert not has_two_factor(administrator)
    assert main(["unlock", administrator.email]) == 2
    assert "Nobody signs in as" in capsys.readouterr().err


def test_a_visitor_cannot_claim_a_demo_account(cast, settings):
    settings.DEMO = cast.employee.user.is_demo = True
    cast.employee.user.save()
    for route in ("mfa_activate_totp", "provider-connect"):
        assert "A demo account" in text(signed_in(cast.employee).post(reverse(route), follow=True))
