import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from rostering.policy.actions import set_policy
from rostering.policy.models import Policy
from tests.cast import signed_in

SETTINGS = {"name": "Elm ward", "timezone": "Europe/London", "pin_budget": 1, "keep_percent": 90}


def send(cast, **changes):
    address = reverse("team-settings", args=[cast.team.pk])
    response = signed_in(cast.manager).post(address, SETTINGS | changes)
    cast.team.refresh_from_db()
    return response


def test_one_page_saves_the_team_and_its_policy(cast):
    send(cast, unavailable_budget=4)
    assert (cast.team.name, cast.team.timezone) == ("Elm ward", "Europe/London")
    assert Policy.of(cast.team).unavailable_budget == 4
    send(cast)
    policy = Policy.objects.get()
    assert (policy.pin_budget, policy.keep_percent, policy.unavailable_budget) == (1, 90, None)


@pytest.mark.parametrize("wrong", [{"keep_percent": 101}, {"timezone": "Mars"}, {"pin_budget": -1}])
def test_an_error_in_either_half_saves_neither(cast, wrong):
    page = send(cast, **wrong).text
    assert "errorlist" in page
    assert page.count("Elm ward") == 1
    assert cast.team.name == "Birch ward"
    assert not Policy.objects.exists()


def test_a_planner_may_not(cast):
    with pytest.raises(PermissionDenied):
        set_policy(
            team=cast.team,
            pin_budget=1,
            unavailable_budget=None,
            keep_percent=50,
            by=cast.planner.user,
        )
