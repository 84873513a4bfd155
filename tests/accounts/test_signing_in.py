import pytest
from django.template.loader import render_to_string
from django.test import Client
from django.urls import NoReverseMatch, reverse

from accounts.demo import DEMO_EMAILS
from accounts.models import User
from tests.accounts.visits import PASSWORD, give_password, is_signed_in, link_in, sign_in, text
from tests.cast import signed_in

pytestmark = pytest.mark.django_db

NEW = {"password1": "quiet orange ladder", "password2": "quiet orange ladder"}


@pytest.fixture
def emma(cast):
    give_password(cast.employee.user)
    return cast.employee.user


@pytest.fixture
def demo_users(db):
    return {
        role: User.objects.create_user(email, PASSWORD, name=role, is_demo=True)
        for role, email in DEMO_EMAILS.items()
    }


def test_signing_in_and_out(client, emma):
    assert "do not match" in text(sign_in(client, emma.email, "wrong"))
    assert sign_in(client, emma.email.upper()).url == "/"
    assert is_signed_in(client)
    client.post(reverse("account_logout"))
    assert not is_signed_in(client)


def test_guessing_is_throttled(client, emma):
    for _ in range(5):
        sign_in(client, emma.email, "wrong")
    assert "Too many wrong tries" in text(sign_in(client, emma.email))
    assert not is_signed_in(client)


def test_an_inactive_account_stays_out(client, emma):
    User.objects.update(is_active=False)
    assert "do not match" in text(sign_in(client, emma.email))


@pytest.mark.parametrize("name", ["account_signup", "account_email", "account_set_password"])
def test_what_is_not_offered_has_no_address(name):
    with pytest.raises(NoReverseMatch):
        reverse(name)


def test_changing_the_password_ends_other_sessions(cast, emma):
    here, elsewhere = signed_in(cast.employee), signed_in(cast.employee)
    page = reverse("account_change_password")
    weak = {"oldpassword": PASSWORD, "password1": "1234567890", "password2": "1234567890"}
    assert "too common" in text(here.post(page, weak))
    assert here.post(page, {"oldpassword": PASSWORD, **NEW}).url == reverse("profile")
    assert is_signed_in(here)
    assert not is_signed_in(elsewhere)


def test_an_account_without_a_password_is_told_so(cast):
    page = signed_in(cast.employee).get(reverse("account_change_password"), follow=True)
    assert "no password to change" in text(page)


def test_a_reset_link_works_once(client, emma, commits, mailoutbox):
    with commits():
        client.post(reverse("account_reset_password"), {"email": emma.email})
    link = link_in(mailoutbox[0])
    assert client.post(client.get(link).url, NEW).url == "/"
    assert is_signed_in(client)
    assert sign_in(Client(), emma.email, NEW["password1"]).url == "/"
    assert "no longer works" in text(Client().get(link))


def test_a_reset_does_not_tell_who_has_an_account(client, commits, mailoutbox):
    with commits():
        page = client.post(reverse("account_reset_password"), {"email": "no@example.org"})
    assert "If that address has an account" in text(client.get(page.url))
    assert mailoutbox == []


@pytest.mark.parametrize("role", DEMO_EMAILS)
def test_the_demo_offers_one_click_for_each_role(client, settings, demo_users, role):
    settings.DEMO = True
    door = reverse("demo-sign-in", args=[role])
    assert door in text(client.get(reverse("account_login")))
    assert client.get(door).status_code == 405
    client.post(door)
    assert client.get(reverse("profile")).context["user"] == demo_users[role]


def test_the_demo_never_opens_a_real_account(client, settings):
    settings.DEMO = True
    User.objects.create_user(DEMO_EMAILS["manager"], name="Real")
    assert client.post(reverse("demo-sign-in", args=["manager"])).status_code == 404


def test_demo_accounts_are_worth_nothing_without_the_demo(client, settings, cast, demo_users):
    door = reverse("demo-sign-in", args=["manager"])
    settings.DEMO = True
    client.post(door)
    assert is_signed_in(client)
    settings.DEMO = False
    assert not is_signed_in(client)
    assert client.post(door).status_code == 404
    assert door not in text(client.get(reverse("account_login")))
    assert "do not match" in text(sign_in(client, DEMO_EMAILS["manager"]))


def test_changing_your_name(cast):
    signed_in(cast.employee).post(reverse("profile"), {"name": "Em"})
    assert User.objects.get(pk=cast.employee.user_id).name == "Em"


def test_error_pages_say_what_to_do(cast):
    client = signed_in(cast.employee)
    assert "no such page" in text(client.get("/nowhere/"))
    assert "another role" in text(client.get(reverse("people", args=[cast.team.pk])))
    strict = Client(enforce_csrf_checks=True)
    assert "reload the page" in text(strict.post(reverse("account_login")))
    assert "Try again" in render_to_string("500.html")
