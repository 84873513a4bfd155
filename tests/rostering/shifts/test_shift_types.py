from datetime import date, time

import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.urls import reverse
from django.utils import timezone

from preferences.models import Wish
from rostering.demand.models import DemandException, WeeklyDemand
from rostering.drafts.models import Draft
from rostering.proposals.models import Proposal, Sketch
from rostering.rules.actions import set_rule
from rostering.shifts import actions
from rostering.shifts.names import names_of
from solver.rules import Succession
from tests.cast import signed_in

DAY = {"name": "Day", "code": "D", "starts": "08:00", "ends": "16:30", "break_minutes": 30}
DAY["colour"] = "green"


@pytest.fixture
def night(cast):
    return actions.add_usual_shift_types(team=cast.team, by=cast.planner.user)[-1]


def post(cast, name, *arguments, data=None):
    address = reverse(name, args=[cast.team.pk, *arguments])
    return signed_in(cast.planner).post(address, data, follow=True)


def test_an_empty_team_gets_three_shifts_with_one_click_and_only_once(cast):
    page = post(cast, "add-usual-shift-types").text
    assert "23:00 – 07:30 next day" in page
    assert page.count("8 h paid") == 3
    assert "already has shifts" in post(cast, "add-usual-shift-types").text
    assert names_of(cast.team).shifts == {"E": "Early", "L": "Late", "N": "Night"}


def test_a_shift_that_ends_as_it_starts_lasts_a_day(cast):
    page = post(cast, "add-shift-type", data=DAY | {"ends": "08:00", "name": "<b>Long</b>"}).text
    assert "23 h 30 min paid" in page
    assert "&lt;b&gt;Long" in page
    assert "<b>Long" not in page


@pytest.mark.parametrize(
    ("field", "value"),
    [("code", "n"), ("code", "D:1"), ("code", "D 1"), ("name", "night"), ("break_minutes", 510)],
)
def test_a_refusal_stands_at_its_field_and_keeps_what_was_typed(cast, night, field, value):
    response = post(cast, "add-shift-type", data=DAY | {field: value})
    assert list(response.context["form"].errors) == [field]
    assert 'value="16:30"' in response.text
    assert cast.team.shift_types.count() == 3


def test_everything_but_the_letter_can_change(cast, night):
    post(cast, "change-shift-type", night.pk, data=DAY)
    night.refresh_from_db()
    assert (night.code, night.name, night.starts, night.colour) == ("N", "Day", time(8), "green")


def test_retiring_and_bringing_back(cast, night):
    assert "Retired" in post(cast, "retire-shift-type", night.pk).text
    assert names_of(cast.team).shift("N") == "Night"
    assert "Retired" not in post(cast, "bring-back-shift-type", night.pk).text


@pytest.mark.parametrize(
    "use", ["pattern", "exception", "rule", "wish", "sketch", "proposal", "draft"]
)
def test_only_a_shift_that_nothing_refers_to_is_deleted(cast, night, use):
    day, member = date(2030, 1, 7), cast.employee
    period = cast.team.periods.create(starts_on=day, ends_on=day, proposals_close_at=timezone.now())
    rule = Succession(id="after-L", first="L", then=("N",))
    {
        "pattern": lambda: WeeklyDemand.objects.create(shift=night, weekday=0, wanted=1),
        "exception": lambda: DemandException.objects.create(shift=night, date=day, wanted=1),
        "rule": lambda: set_rule(team=cast.team, rule=rule, by=cast.manager.user),
        "wish": lambda: Wish.objects.create(member=member, date=day, shift_code="N", wanted=True),
        "sketch": lambda: Sketch.objects.create(period=period, member=member, shifts=["N"]),
        "proposal": lambda: Proposal.objects.create(period=period, member=member, shifts=["N"]),
        "draft": lambda: Draft.objects.create(
            period=period, number=1, keep=0.8, cells={"1": ["N:rn"]}, figures={}
        ),
    }[use]()
    assert "Retire it instead" in post(cast, "delete-shift-type", night.pk).text
    post(cast, "delete-shift-type", cast.team.shift_types.get(code="E").pk)
    assert list(names_of(cast.team).shifts) == ["L", "N"]


def test_only_the_teams_planners_change_shifts(cast, night):
    with pytest.raises(PermissionDenied):
        actions.set_retired(shift=night, retired=True, by=cast.employee.user)
    with pytest.raises(Http404):
        actions.delete_shift_type(shift=night, by=cast.outsider.user)
    through_own_team = reverse("delete-shift-type", args=[cast.outsider.team_id, night.pk])
    assert signed_in(cast.outsider).post(through_own_team).status_code == 404
