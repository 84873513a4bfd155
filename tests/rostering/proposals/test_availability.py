"""The open period of a team that rosters from preferences alone."""

import pytest
from pytest_django.asserts import assertContains, assertNotContains

from accounts.access import Refused
from rostering.policy.models import Policy
from rostering.proposals import actions
from rostering.proposals.queries import sketch_of
from tests.cast import signed_in


@pytest.fixture
def period(ward):
    period = ward.period()
    period.from_preferences = True
    period.save()
    return period


def mark(ward, period, day, do):
    return signed_in(ward.employee).post(ward.url("propose-day", period, day), {"do": do})


def test_the_page_leads_to_preferences_and_that_months_wishes_and_takes_no_schedule(ward, period):
    client = signed_in(ward.employee)
    page = client.get(ward.url("propose", period))
    assertContains(page, "Say what you prefer")
    assertContains(page, f"{ward.url('wishes')}?month=2041-01")
    assertNotContains(client.get(ward.url("propose-day", period, 0)), "Pin this day")
    assert mark(ward, period, 0, "pin").status_code == 400
    with pytest.raises(Refused, match="nobody writes a schedule"):
        actions.choose_shift(period=period, day=0, shift="E", by=ward.employee.user)


def test_a_marked_day_gets_no_shift_without_anything_being_submitted(ward, period):
    ward.demand("E", *[2] * 7)
    for day in range(4):
        mark(ward, period, day, "unavailable")
    mark(ward, period, 3, "available")
    period.stage = "optimise"
    period.save()
    row = ward.optimise(period).cells[str(ward.employee.pk)]
    assert not any(row[:3])
    assert sum(map(bool, row)) >= 3


def test_marks_keep_to_the_budget_and_the_deadline(ward, period):
    Policy.objects.update_or_create(team=ward.team, defaults={"unavailable_budget": 1})
    assertContains(mark(ward, period, 0, "unavailable"), "1 of 1")
    assertContains(mark(ward, period, 1, "unavailable"), "You can mark 1 day")
    period.stage = "optimise"
    period.save()
    assertContains(mark(ward, period, 0, "available"), "This period has closed")
    assert sketch_of(period, ward.employee).unavailable == [0]
