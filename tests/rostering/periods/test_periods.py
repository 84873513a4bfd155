from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from rostering.models import Period, WeeklyDemand
from rostering.tasks import tick
from tests.cast import signed_in
from tests.ward import MONDAY, notices

DATES = {
    "starts_on": "2041-02-04",
    "ends_on": "2041-03-03",
    "proposals_close_at": "2041-01-05T20:00",
    "publish_by": "2041-01-07",
}


def test_a_deadline_is_read_in_the_teams_time_zone(ward):
    signed_in(ward.planner).post(ward.url("period-add"), DATES)
    period = Period.objects.get()
    assert period.proposals_close_at == datetime(2041, 1, 5, 19, tzinfo=UTC)
    assert (period.days, period.stage) == (28, "draft")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"ends_on": "2041-02-03"}, "The last day is before the first."),
        ({"ends_on": "2043-02-03"}, "at most 371 days"),
        ({"starts_on": "2041-01-13"}, "overlap the period 7 Jan – 13 Jan 2041"),
        ({"publish_by": "2041-01-04"}, "before proposals close"),
        ({"starts_on": "0041-02-04"}, "greater than or equal to 2000-01-01"),
    ],
)
def test_bad_dates_are_named_and_the_form_keeps_what_was_typed(ward, change, cause):
    ward.period()
    page = signed_in(ward.planner).post(ward.url("period-add"), DATES | change).text
    assert cause in page
    assert 'value="2041-01-05T20:00"' in page
    assert Period.objects.count() == 1


def test_the_next_period_is_offered_straight_after_the_last(ward):
    ward.period(days=14)
    initial = signed_in(ward.planner).get(ward.url("period-add")).context["form"].initial
    assert initial["starts_on"] == MONDAY + timedelta(days=14)
    assert initial["ends_on"] == MONDAY + timedelta(days=27)


def test_an_open_period_keeps_its_days_but_not_its_deadline(ward):
    period = ward.period()
    signed_in(ward.planner).post(ward.url("period-change", period), DATES)
    period.refresh_from_db()
    assert (period.starts_on, period.proposals_close_at.year) == (MONDAY, 2041)


def test_a_period_without_demand_does_not_open(ward):
    period = ward.period("draft")
    WeeklyDemand.objects.all().delete()
    response = signed_in(ward.planner).post(ward.url("period-open", period))
    assert "Fill in the demand first" in notices(response)
    assert Period.objects.get().stage == "draft"


def test_the_clock_closes_proposals_at_the_deadline_and_a_planner_can_reopen(ward):
    period = ward.period()
    tick()
    assert Period.objects.get().stage == "propose"
    Period.objects.update(proposals_close_at=timezone.now())
    tick()
    assert Period.objects.get().stage == "optimise"
    client, url = signed_in(ward.planner), ward.url("period-reopen", period)
    assert "has passed" in client.post(url, {"proposals_close_at": "2020-01-01T10:00"}).text
    client.post(url, {"proposals_close_at": "2041-01-01T10:00"})
    assert Period.objects.get().takes_proposals


def test_the_planner_sees_who_has_not_proposed(ward):
    period = ward.period()
    ward.propose(period, ward.employee, "EEEE...")
    page = signed_in(ward.planner).get(period.get_absolute_url()).text
    assert "1 of 2 have proposed" in page
    assert ward.colleague.name in page
    assert ward.employee.name not in page


def test_only_a_period_that_nobody_worked_on_can_be_deleted(ward):
    used, unused = ward.proposed(), ward.period(starts_on=MONDAY + timedelta(days=7))
    for period in (used, unused):
        signed_in(ward.planner).post(ward.url("period-delete", period))
    assert list(Period.objects.all()) == [used]
