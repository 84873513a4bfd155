"""OpenID Connect, against a provider that runs on a loopback port."""

import base64
import hashlib
import socket
from urllib.parse import parse_qs, urlsplit

import pytest
import requests
from allauth.mfa.totp.internal.auth import TOTP
from django.contrib.auth import get_user
from django.core.exceptions import ImproperlyConfigured
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from oidc_provider_mock import run_server_in_thread

from accounts.invitations import invite
from accounts.models import Invitation, User
from rostering.operations import environment
from tests.accounts.visits import KEY, PASSWORD, code_of, give_password, is_signed_in, link_in, text
from tests.cast import signed_in


@pytest.fixture(scope="module")
def issuer():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")
        with run_server_in_thread(require_client_registration=True) as server:
            yield f"http://localhost:{server.server_port}"


@pytest.fixture
def provider(issuer, settings, db):
    back = "http://localhost" + reverse("provider-callback")
    client = {"redirect_uris": [back], "token_endpoint_auth_method": "client_secret_basic"}
    client = requests.post(f"{issuer}/oauth2/clients", json=client).json()
    settings.OIDC = {
        "issuer": issuer,
        "client_id": client["client_id"],
        "secret": client["client_secret"],
        "label": "Birch ID",
    }
    return settings.OIDC


def set_out(client, route="provider-sign-in", **fields):
    return client.post(reverse(route), fields, HTTP_HOST="localhost")


def onward(sent):
    """The provider's address, to which the page moves on."""
    return sent["Refresh"].removeprefix("0; url=")


def come_back(client, sent, subject, answer=None, **claims):
    """Be someone at the provider, and follow its answer."""
    there = urlsplit(onward(sent))
    requests.put(f"http://{there.netloc}/users/{subject}", json=claims).raise_for_status()
    reply = requests.post(onward(sent), data=answer or {"sub": subject}, allow_redirects=False)
    back = urlsplit(reply.headers["Location"])
    return client.get(f"{back.path}?{back.query}", HTTP_HOST="localhost")


def visit(subject, fields=None, **claims):
    client = Client()
    return client, come_back(client, set_out(client, **fields or {}), subject, **claims)


def invited(manager, email=""):
    member = manager.team.members.create(name="Noor New")
    link = invite(member=member, email=email, site_url="http://localhost", by=manager.user)
    return member, {"invitation": link.split("/")[-2], "next": urlsplit(link).path}


def test_an_invitation_is_accepted_with_the_provider_and_pkce(cast, provider, client, monkeypatch):
    member, fields = invited(cast.manager)
    assert "Birch ID" in text(client.get(fields["next"]))
    assert "has no email address" in text(visit("nameless", fields)[1])
    bodies, send = [], requests.Session.send
    monkeypatch.setattr(
        requests.Session, "send", lambda s, r, **k: bodies.append(r.body) or send(s, r, **k)
    )
    sent = set_out(client, **fields)
    assert come_back(client, sent, "noor", email="Noor@Example.org").url == reverse("start")
    member.refresh_from_db()
    assert get_user(client) == member.user
    assert (member.user.email, member.user.name) == ("noor@example.org", "Noor New")

    [verifier] = next(parse_qs(b)["code_verifier"] for b in bodies if "code_verifier" in str(b))
    challenge = base64.urlsafe_b64encode(hashlib.sha256(verifier.encode()).digest()).rstrip(b"=")
    assert parse_qs(urlsplit(onward(sent)).query)["code_challenge"] == [challenge.decode()]

    assert "no password" in text(client.post(reverse("provider-disconnect"), follow=True))
    again, reply = visit("noor", {"next": "https://example.org/"}, email="renamed@example.org")
    assert (get_user(again), reply.url) == (member.user, reverse("start"))
    assert "no longer works" in text(visit("late", fields, email="late@example.org")[1])
    provider["issuer"] = provider["issuer"].replace("localhost", "127.0.0.1")
    assert not is_signed_in(visit("noor")[0]), "Another issuer's noor is someone else."


def test_an_address_counts_only_if_verified_and_invited(cast, provider):
    email, taken = "noor@example.org", cast.employee.user.email
    members = [invited(manager, email)[0] for manager in (cast.manager, cast.outsider)]
    invited(cast.manager)
    invited(cast.outsider, taken)
    invited(cast.manager, "old@example.org")
    Invitation.objects.filter(email="old@example.org").update(expires_at=timezone.now())
    before = User.objects.count()
    for address, verified, words in [
        (email, False, "not known here"),
        (email, "false", "not known here"),
        ("", True, "not known here"),
        ("old@example.org", True, "not known here"),
        (cast.manager.user.email, True, "not known here"),
        (taken, True, "already an account"),
    ]:
        client, reply = visit("stranger", email=address, email_verified=verified)
        assert (reply.status_code, is_signed_in(client)) == (403, False)
        assert words in text(reply)
    assert User.objects.count() == before
    client, _reply = visit("noor", email=email.upper(), email_verified=True)
    assert set(get_user(client).members.all()) == set(members)


def test_connecting_then_a_code_then_disconnecting(cast, provider):
    user = cast.employee.user
    give_password(user)
    client = signed_in(cast.employee)
    confirm = set_out(client, "provider-connect").url
    sent = client.post(confirm, {"password": PASSWORD}, HTTP_HOST="localhost")
    come_back(client, sent, "emma", email="emma@work.example.org")
    assert "emma@work.example.org" in text(client.get(reverse("profile")))
    other = signed_in(cast.colleague)
    assert "already connected" in text(come_back(other, set_out(other, "provider-connect"), "emma"))

    TOTP.activate(user, KEY)
    member, fields = invited(cast.outsider)
    phone, reply = visit("emma", fields)
    assert (reply.url, is_signed_in(phone)) == (reverse("mfa_authenticate"), False)
    assert not user.members.filter(pk=member.pk).exists()
    assert phone.post(reply.url, {"code": code_of(KEY)}).url == fields["next"]
    phone.post(fields["next"])
    assert user.members.filter(pk=member.pk).exists()

    client.post(reverse("provider-disconnect"))
    assert "not known here" in text(visit("emma")[1])


def test_a_provider_that_says_no_or_is_down(cast, provider, client, caplog):
    _member, fields = invited(cast.manager, "noor@example.org")
    sent = set_out(client, **fields)
    assert "another browser" in text(come_back(Client(), sent, "noor"))
    denied = come_back(client, sent, "noor", {"action": "deny"})
    assert denied.status_code == 403
    assert "cancelled" in text(denied)
    provider["secret"] = "mistyped"
    assert "did not confirm" in text(visit("noor", fields)[1])
    assert "invalid_client" in caplog.text

    sent = set_out(client, **fields)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        provider["issuer"] = f"http://127.0.0.1:{deaf.getsockname()[1]}"
        for reply in (come_back(client, sent, "noor"), set_out(client)):
            assert reply.status_code == 503
            assert "does not answer" in text(reply)
    assert Invitation.objects.exists()
    assert not is_signed_in(client)


def test_half_a_set_up_names_what_is_missing(monkeypatch):
    assert environment.oidc() == {}
    monkeypatch.setenv("EVENSHIFT_OIDC_CLIENT_ID", "evenshift")
    with pytest.raises(ImproperlyConfigured, match="OIDC_ISSUER and EVENSHIFT_OIDC_CLIENT_SECRET"):
        environment.oidc()
    monkeypatch.setenv("EVENSHIFT_OIDC_CLIENT_SECRET", "hush")
    monkeypatch.setenv("EVENSHIFT_OIDC_ISSUER", "http://login.example.org")
    with pytest.raises(ImproperlyConfigured, match="with https://"):
        environment.oidc()
    monkeypatch.setenv("EVENSHIFT_OIDC_ISSUER", "https://login.example.org/staff/")
    assert environment.oidc()["issuer"] == "https://login.example.org/staff"


def test_someone_without_a_password_can_get_one_and_then_disconnect(
    cast, provider, commits, mailoutbox
):
    client, _reply = visit("noor", invited(cast.manager)[1], email="noor@example.org")
    with commits():
        client.post(reverse("account_reset_password"), {"email": "noor@example.org"})
    form = client.get(link_in(mailoutbox[-1])).url
    client.post(form, {"password1": PASSWORD, "password2": PASSWORD})
    assert "is disconnected" in text(client.post(reverse("provider-disconnect"), follow=True))
