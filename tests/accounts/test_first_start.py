from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from accounts.access import Refused
from accounts.first_start import make_first_administrator, setup_path
from accounts.models import Team, User
from tests.accounts.visits import PASSWORD, is_signed_in, new_account, text

pytestmark = pytest.mark.django_db


def code():
    return setup_path().partition("code=")[2]


def test_the_sign_in_page_leads_to_the_first_start_without_giving_the_code(client):
    page = client.get("/", follow=True)
    assert page.redirect_chain[-1][0] == reverse("first-start")
    assert code() not in text(page)


def test_the_code_makes_the_administrator_once(client):
    path, secret = setup_path(), code()
    assert client.post(path, new_account(code=secret)).url == "/"
    assert is_signed_in(client)
    assert User.objects.get().is_administrator
    assert setup_path() is None
    assert client.get(path).url == "/"
    with pytest.raises(Refused, match="already has"):
        make_first_administrator(code=secret, name="B", email="b@example.org", password=PASSWORD)


@pytest.mark.parametrize("guess", ["", "0" * 24, "é"])
def test_without_the_code_nobody_is_made(client, guess):
    page = client.post(reverse("first-start"), new_account(code=guess))
    assert "Noor New" in text(page)
    assert not User.objects.exists()


def test_the_code_follows_the_secret_key(settings):
    before = code()
    settings.SECRET_KEY = "another"
    assert code() != before


def test_passwords_are_checked(client):
    assert "too short" in text(client.post(setup_path(), new_account(password="k9!x", code=code())))
    mistyped = new_account(password_again="other", code=code())
    assert "not the same" in text(client.post(setup_path(), mistyped))


def test_a_demo_has_no_first_start_and_leaves_no_administrator(settings):
    User.objects.create_user("a@demo.invalid", is_demo=True, is_administrator=True)
    assert setup_path()
    settings.DEMO = True
    assert setup_path() is None


def test_the_administrator_adopts_only_teams_without_a_manager(client, cast):
    loaded = Team.objects.create(name="Loaded", timezone="UTC")
    client.post(setup_path(), new_account(code=code()))
    member = User.objects.get(is_administrator=True).members.get()
    assert (member.team, member.is_manager, member.is_employee) == (loaded, True, False)


def test_the_command_prints_the_path():
    printed = StringIO()
    call_command("setup_path", stdout=printed)
    assert printed.getvalue().strip() == setup_path()
    User.objects.create_user("a@example.org", is_administrator=True)
    with pytest.raises(CommandError):
        call_command("setup_path")
