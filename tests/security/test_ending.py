"""Every way in ends: by the clock, with a password, with a role or with the job."""

from datetime import datetime, timedelta

import pytest
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.contrib.sessions.models import Session
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from accounts.first_start import is_setup_code, setup_path
from accounts.invitations import invite
from accounts.members import record_leaving, update_member
from accounts.models import Role
from rostering.absences.actions import ask
from rostering.api.tokens.actions import make_token
from rostering.feeds.actions import renew_feed
from tests.accounts.visits import PASSWORD, give_password, is_signed_in, link_in, sign_in, text
from tests.cast import signed_in
from tests.ward import MONDAY, tasks_run

NEW = dict.fromkeys(["password1", "password2"], "quiet orange ladder")


def program_of(user):
    secret = make_token(name="Payroll", is_read_only=True, days=7, by=user)
    return Client(headers={"Authorization": f"Bearer {secret}"})


def reset_link(user, mailoutbox):
    with tasks_run():
        Client().post(reverse("account_reset_password"), {"email": user.email})
    return link_in(mailoutbox[-1])


def test_each_lasts_as_long_as_the_manual_says(cast, monkeypatch, mailoutbox):
    user, newcomer = cast.employee.user, cast.team.members.create(name="Noor New")
    give_password(user)
    short, long, program = Client(), Client(), program_of(user)
    sign_in(short, user.email)
    long.post(reverse("account_login"), {"login": user.email, "password": PASSWORD, "remember": 1})
    invitation = invite(member=newcomer, site_url="http://testserver", by=cast.manager.user)
    reset, code = reset_link(user, mailoutbox), setup_path().partition("code=")[2]
    hour, day = timedelta(hours=1), timedelta(days=1)
    lives = {
        "reset": (hour, 3 * hour, lambda: Client().get(reset).status_code == 302),
        "short session": (11 * hour, 13 * hour, lambda: is_signed_in(short)),
        "first start": (23 * hour, 2 * day, lambda: is_setup_code(code)),
        "token": (6 * day, 8 * day, lambda: program.get("/api/v1/me/").status_code == 200),
        "session": (13 * day, 15 * day, lambda: is_signed_in(long)),
        "invitation": (13 * day, 15 * day, lambda: Client().get(invitation).status_code == 200),
    }
    now, local = timezone.now(), datetime.now()  # noqa: DTZ005 (as Django's resets count)
    for name, (alive, dead, works) in lives.items():
        for age in (alive, dead):
            monkeypatch.setattr(timezone, "now", lambda age=age: now + age)
            monkeypatch.setattr(PasswordResetTokenGenerator, "_now", lambda _, age=age: local + age)
            assert works() == (age == alive), (name, age)
    assert Session.objects.exists()
    signed_in(cast.manager)
    assert not Session.objects.filter(expire_date__lt=timezone.now()).exists()


@pytest.mark.parametrize("way", ["change", "reset"])
def test_a_new_password_ends_other_sessions_and_tokens(cast, mailoutbox, way):
    user = cast.employee.user
    give_password(user)
    elsewhere, program = signed_in(cast.employee), program_of(user)
    others = program_of(cast.colleague.user)
    if way == "change":
        here, form = signed_in(cast.employee), reverse("account_change_password")
    else:
        here = Client()
        form = here.get(reset_link(user, mailoutbox)).url
    page = here.post(form, {"oldpassword": PASSWORD, **NEW}, follow=True)
    assert "Your API tokens are revoked" in text(page)
    assert (is_signed_in(here), is_signed_in(elsewhere)) == (True, False)
    assert [each.get("/api/v1/me/").status_code for each in (program, others)] == [401, 200]


def test_a_lost_role_and_leaving_hold_at_once_everywhere(ward, mailoutbox):
    person, by = ward.employee, ward.manager.user
    update_member(member=person, name=person.name, roles=list(Role), by=by)
    ward.published(colleague="...EEEE", starts_on=MONDAY)
    session, program = signed_in(person), program_of(person.user)
    feed = f"{reverse('feed-file')}?key={renew_feed(by=person.user).key}"
    spare = ward.team.members.create(name="Spare", is_employee=False, is_manager=True)
    way_back = invite(member=spare, site_url="http://testserver", by=person.user)
    weeks = (MONDAY + timedelta(weeks=week) for week in range(1, 9))

    def reach():
        inbox = text(session.get(reverse("notifications")))
        mailoutbox.clear()
        with tasks_run():
            day, asker = next(weeks), ward.colleague.user
            ask(team=ward.team, kind="leave", first_day=day, last_day=day, by=asker)
        ward.published(colleague="...EEEE", starts_on=next(weeks))
        mail = " ".join(each.subject for each in mailoutbox if each.to == [person.user.email])
        found = {
            "planning": session.get(ward.url("people")).status_code == 200,
            "planning by token": program.get(f"/api/v1/teams/{ward.team.pk}/runs/").status_code
            == 200,
            "own invitation": Client().get(way_back).status_code == 200,
            "earlier requests": "asks for time off" in inbox,
            "requests by mail": "asks for time off" in mail,
            "team": session.get(ward.url("home")).status_code == 200,
            "team by token": program.get(f"/api/v1/teams/{ward.team.pk}/").status_code == 200,
            "feed": "BEGIN:VEVENT" in Client().get(feed).text,
            "notifications": bool(program.get("/api/v1/notifications/").json()["results"]),
            "mail": bool(mail),
        }
        return [name for name, is_open in found.items() if is_open]

    reach()
    assert len(reach()) == 10
    update_member(member=person, name=person.name, roles=[Role.EMPLOYEE], by=by)
    assert reach() == ["team", "team by token", "feed", "notifications", "mail"]
    record_leaving(member=person, last_day=MONDAY + timedelta(weeks=52), at_once=True, by=by)
    assert reach() == []
