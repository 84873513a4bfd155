from datetime import date

import pytest
from django.test import Client
from django.utils import timezone

from accounts.access import Refused
from accounts.invitations import accept_with_new_account, invite
from accounts.members import record_leaving
from accounts.models import Invitation, Member, User
from tests.accounts.visits import PASSWORD, about, is_signed_in, link_in, new_account, text
from tests.cast import signed_in


@pytest.fixture
def noor(cast):
    return Member.objects.create(team=cast.team, name="Noor O'Neill")


@pytest.fixture
def link_for(cast, noor):
    return lambda email="": (
        signed_in(cast.manager).post(about(noor, "invite"), {"email": email}).context["link"]
    )


def account_of(member):
    return Member.objects.get(pk=member.pk).user


def test_a_link_makes_one_account(client, noor, link_for, commits, mailoutbox):
    with commits():
        link = link_for()
    assert mailoutbox == []
    assert link.split("/")[-2] not in str(Invitation.objects.values().get())
    client.post(link, new_account())
    assert is_signed_in(client)
    assert account_of(noor).check_password(PASSWORD)
    assert Client().post(link, new_account("second@example.org")).status_code == 404
    with pytest.raises(Refused, match="no longer works"):
        accept_with_new_account(token=link.split("/")[-2], name="B", email="b@b.org", password="x")


def test_a_mailed_link_makes_an_account_for_that_address(
    client, cast, noor, link_for, commits, mailoutbox
):
    cast.team.name = "Birch & Elm\nBcc: x@example.org"
    cast.team.save()
    with commits():
        link_for("noor@example.org")
    (mail,) = mailoutbox
    assert mail.message()["Subject"] == "Join Birch & Elm Bcc: x@example.org on Evenshift"
    assert "Hello Noor O'Neill" in mail.body
    client.post(link_in(mail), new_account("other@example.org"))
    assert account_of(noor).email == "noor@example.org"


def test_without_a_mail_server_no_mail_is_promised(settings, cast, noor):
    settings.EMAIL_BACKEND = "django.core.mail.backends.console.EmailBackend"
    page = signed_in(cast.manager).post(about(noor, "invite"), {"email": "noor@example.org"})
    assert "cannot send mail" in text(page)


@pytest.mark.parametrize("mailed", [True, False])
def test_a_link_never_takes_over_an_account(client, cast, noor, link_for, mailed):
    otto = cast.outsider.user
    link = link_for(otto.email if mailed else "")
    assert "already an account" in text(client.post(link, new_account(otto.email.upper())))
    assert not is_signed_in(client)
    assert User.objects.get(pk=otto.pk).password == otto.password
    assert account_of(noor) is None
    assert client.get(link).status_code == 200


def test_someone_with_an_account_joins_a_second_team(cast, noor, link_for):
    link, client = link_for(cast.outsider.user.email), signed_in(cast.outsider)
    client.get(link)
    assert account_of(noor) is None
    client.post(link)
    assert account_of(noor) == cast.outsider.user


def test_nobody_is_in_a_team_twice(cast, noor, link_for):
    link = link_for()
    assert "already belongs to Max" in text(signed_in(cast.manager).post(link))
    assert Client().get(link).status_code == 200


@pytest.mark.parametrize("end", ["expired", "revoked", "renewed", "left"])
def test_a_link_ends(client, cast, noor, link_for, end):
    link = link_for()
    assert client.get(link).status_code == 200
    {
        "expired": lambda: Invitation.objects.update(expires_at=timezone.now()),
        "revoked": lambda: signed_in(cast.manager).post(about(noor, "revoke-invitation")),
        "renewed": link_for,
        "left": lambda: record_leaving(
            member=noor, last_day=date(2020, 1, 1), by=cast.manager.user
        ),
    }[end]()
    assert "no longer works" in text(client.post(link, new_account()))
    assert account_of(noor) is None


def test_a_member_with_an_account_is_invited_only_after_it_is_disconnected(cast):
    def invite_emma():
        return invite(member=cast.employee, site_url="http://testserver/", by=cast.manager.user)

    with pytest.raises(Refused, match="already has an account"):
        invite_emma()
    signed_in(cast.manager).post(about(cast.employee, "disconnect-account"))
    assert Client().get(invite_emma()).status_code == 200
