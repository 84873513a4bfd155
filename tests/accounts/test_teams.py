from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from accounts.forms.teams import TeamForm
from accounts.models import Member, Team, User
from accounts.teams import update_team
from tests.accounts.visits import text
from tests.cast import hire, signed_in


def test_the_start_is_your_only_team_or_a_choice(cast):
    client = signed_in(cast.employee)
    assert client.get("/").url == reverse("home", args=[cast.team.pk])
    assert "Other ward" not in text(client.get(reverse("teams")))
    second = hire(cast.outsider.team, "Emma", user=cast.employee.user)
    assert "Other ward" in text(client.get(client.get("/").url))
    Member.objects.filter(pk=second.pk).update(last_day=date(2020, 1, 1))
    assert client.get("/").url == reverse("home", args=[cast.team.pk])


def test_an_administrator_makes_a_team_and_runs_it(as_administrator, administrator):
    page = reverse("new-team")
    assert as_administrator.post(page, {"name": "Elm", "timezone": "Mars"}).status_code == 200
    as_administrator.post(page, {"name": "Elm", "timezone": "Europe/London"})
    member = administrator.members.get()
    assert (member.team.name, member.is_manager, member.is_planner) == ("Elm", True, True)


def test_an_administrator_is_an_outsider_until_they_join(cast, as_administrator):
    people = reverse("people", args=[cast.team.pk])
    assert "Birch ward" in text(as_administrator.get(reverse("teams")))
    assert as_administrator.get(people).status_code == 404
    as_administrator.post(reverse("join-team", args=[cast.team.pk]))
    assert as_administrator.get(people).status_code == 200


def test_a_manager_is_no_administrator(cast, administrator):
    client = signed_in(cast.manager)
    for page in (
        reverse("new-team"),
        reverse("administrators"),
        reverse("join-team", args=[cast.outsider.team_id]),
        reverse("unmake-administrator", args=[administrator.pk]),
    ):
        assert client.post(page).status_code == 403


def test_one_administrator_always_stays(cast, as_administrator, administrator):
    page = reverse("administrators")
    step_down = reverse("unmake-administrator", args=[administrator.pk])
    assert "must be one" in text(as_administrator.post(step_down, follow=True))
    assert "Nobody signs in" in text(as_administrator.post(page, {"email": "no@example.org"}))
    as_administrator.post(page, {"email": "Max.Manager@example.org"})
    as_administrator.post(step_down)
    assert User.objects.get(is_administrator=True) == cast.manager.user


def test_only_a_manager_changes_the_team(cast):
    with pytest.raises(PermissionDenied):
        update_team(team=cast.team, name="Elm", timezone="UTC", by=cast.planner.user)
    update_team(team=cast.team, name="Elm", timezone="UTC", by=cast.manager.user)
    assert Team.objects.get(name="Elm").timezone == "UTC"


def test_a_team_may_keep_a_zone_that_is_not_offered():
    team = Team(name="Ship", timezone="Etc/GMT+3")
    assert TeamForm({"name": "Ship", "timezone": "Etc/GMT+3"}, instance=team).is_valid()
