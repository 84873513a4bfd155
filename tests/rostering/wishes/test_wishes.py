from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from pytest_django.asserts import assertContains, assertNotContains

from rostering.problems.build import build_problem
from rostering.wishes.actions import make_wish
from tests.cast import signed_in
from tests.ward import notices


@pytest.fixture
def day(ward):
    return ward.team.today() + timedelta(days=40)


def tap(ward, day, **button):
    return signed_in(ward.employee).post(f"{ward.url('wish')}?date={day}", button)


def wishes_of(member):
    return set(member.wishes.values_list("shift_code", "wanted"))


def test_a_wish_shows_in_its_owners_month_and_reaches_the_solver(ward, day):
    period = ward.period(starts_on=day - timedelta(days=2))
    month = tap(ward, day, avoid="N").url
    assertContains(signed_in(ward.employee).get(month), "Not Night")
    assertNotContains(signed_in(ward.colleague).get(month), "Not Night")
    (wish,) = (wish for each in build_problem(period).employees for wish in each.wishes)
    assert (wish.day, wish.shift, wish.wanted) == (2, "N", False)


def test_a_day_has_one_thing_wanted_or_any_shifts_avoided(ward, day):
    for button, left in [
        ({"want": "E"}, {("E", True)}),
        ({"want": ""}, {("", True)}),
        ({"avoid": "N"}, {("N", False)}),
        ({"avoid": "L"}, {("N", False), ("L", False)}),
        ({"avoid": "L"}, {("N", False), ("L", False)}),
        ({"drop": "N"}, {("L", False)}),
        ({"clear": "1"}, set()),
    ]:
        tap(ward, day, **button)
        assert wishes_of(ward.employee) == left
        assert ward.employee.wishes.count() == len(left)


def test_wishes_close_with_the_proposals(ward, day):
    tap(ward, day, want="E")
    ward.period("optimise", starts_on=day)
    for button in ({"want": "L"}, {"clear": "1"}):
        assert "too late for wishes" in notices(tap(ward, day, **button))
    assert wishes_of(ward.employee) == {("E", True)}


@pytest.mark.parametrize(
    ("ahead", "button", "reason"),
    [
        (-1, {"want": "E"}, "That day has passed"),
        (731, {"want": "E"}, "up to two years ahead"),
        (1, {"want": "X"}, "no shift “X”"),
        (1, {"avoid": ""}, "no shift"),
    ],
)
def test_an_impossible_wish_is_refused(ward, ahead, button, reason):
    assert reason in notices(tap(ward, ward.team.today() + timedelta(days=ahead), **button))
    assert not wishes_of(ward.employee)


def test_a_request_without_a_date_or_a_choice_is_bad(ward, day):
    assert tap(ward, "soon", want="E").status_code == 400
    assert tap(ward, day).status_code == 400


@pytest.mark.parametrize("month", ["", "2041-13", "0001-01", "9999-12"])
def test_without_a_usable_month_the_page_opens_at_the_first_day_that_takes_wishes(ward, month):
    period = ward.period("optimise", starts_on=ward.team.today(), days=35)
    page = signed_in(ward.employee).get(ward.url("wishes"), {"month": month})
    assert page.context["first"] == (period.ends_on + timedelta(days=1)).replace(day=1)


def test_nobody_wishes_for_someone_else(ward, day):
    with pytest.raises(PermissionDenied):
        make_wish(member=ward.employee, day=day, shift="E", wanted=True, by=ward.colleague.user)
