from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from rostering.adjusting.actions import take_move
from rostering.models import Notification, Period, WeeklyDemand
from rostering.tasks import tick
from tests.cast import signed_in

# Amsterdam's clocks go forward on 31 March 2041.
DATES = {
    "starts_on": "2041-05-06",
    "ends_on": "2041-05-12",
    "opens_at": "2041-03-20T08:00",
    "proposals_close_at": "2041-03-29T20:00",
    "adjust_closes_at": "2041-04-01T20:00",
}


@pytest.fixture
def at(monkeypatch):
    """Tick twice at a time in UTC. Gives the stage, and who was told what."""

    def tick_at(text):
        moment = datetime.fromisoformat(f"2041-{text}").replace(tzinfo=UTC)
        monkeypatch.setattr(timezone, "now", lambda: moment)
        known = list(Notification.objects.values_list("pk", flat=True))
        tick()
        tick()
        news = Notification.objects.exclude(pk__in=known)
        return Period.objects.get().stage, sorted(f"{n.member.name[:3]} {n.event}" for n in news)

    return tick_at


def test_the_clock_takes_a_period_through_its_rounds_across_a_clock_change(ward, at):
    signed_in(ward.planner).post(ward.url("period-add"), DATES)
    period, everyone = Period.objects.get(), ["Cas round-opened", "Emm round-opened"]
    assert at("03-20T06:59") == ("draft", [])
    assert at("03-20T07:00") == ("propose", everyone)
    ward.propose(period, ward.employee, "EEEE...")
    assert at("03-28T18:59") == ("propose", [])
    assert at("03-28T19:01") == ("propose", ["Cas deadline"])
    ward.propose(period, ward.colleague, "EEEE...")
    assert at("03-29T19:00") == ("adjust", everyone)
    assert "Monday 1 April, 20:00" in Notification.objects.first().text
    take_move(period=period, edit=((6, "E"),), by=ward.colleague.user)
    assert at("03-31T18:01") == ("adjust", ["Emm deadline"])
    assert at("04-01T17:59") == ("adjust", [])
    assert at("04-01T18:00") == ("optimise", [])


def test_planners_hear_why_a_period_did_not_open_by_itself(ward, at):
    signed_in(ward.planner).post(ward.url("period-add"), DATES)
    WeeklyDemand.objects.all().delete()
    assert at("03-20T07:00") == ("draft", ["Max round-opened", "Pia round-opened"])
    assert "Fill in the demand" in Notification.objects.first().text


def test_deadlines_out_of_order_or_lost_in_a_clock_change_are_named(ward):
    client = signed_in(ward.planner)
    initial = client.get(ward.url("period-add")).context["form"].initial
    assert initial["adjust_closes_at"] - initial["proposals_close_at"] == timedelta(days=3)
    for field, value, cause in [
        ("adjust_closes_at", "2041-03-29T20:00", "after proposals close"),
        ("adjust_closes_at", "2041-03-31T02:30", "may not exist"),
        ("opens_at", "2041-03-30T08:00", "open before proposals close"),
        ("publish_by", "2041-03-30", "before the adjust round closes"),
    ]:
        form = client.post(ward.url("period-add"), DATES | {field: value}).context["form"]
        assert cause in form.errors[field][0]
    assert not Period.objects.exists()


@pytest.mark.parametrize(
    ("colleague", "from_preferences", "sent", "stage"),
    [
        ("EEEE...", False, {}, "adjust"),
        ("EEEE...", False, {"skip": ""}, "optimise"),
        ("....EEE", False, {}, "optimise"),
        ("EEEE...", True, {}, "optimise"),
    ],
)
def test_the_round_follows_unless_skipped_or_needless(
    ward, colleague, from_preferences, sent, stage
):
    period = ward.adjusting(colleague=colleague)
    Period.objects.update(stage="propose", from_preferences=from_preferences)
    for _click in range(2):
        signed_in(ward.planner).post(ward.url("period-close", period), sent)
    assert Period.objects.get().stage == stage


def test_a_planner_extends_closes_and_reopens_the_round(ward):
    period, client = ward.adjusting(), signed_in(ward.planner)
    take_move(period=period, edit=((6, "E"),), by=ward.employee.user)
    assert "needs a deadline" in client.post(ward.url("period-change", period)).text
    client.post(ward.url("period-change", period), {"adjust_closes_at": "2041-01-01T10:00"})
    assert Period.objects.get().deadline.year == 2041
    assert "1 of 3 filled" in client.post(ward.url("adjust-close", period), follow=True).text
    assert Period.objects.get().stage == "optimise"
    url = ward.url("adjust-open", period)
    assert "has passed" in client.post(url, {"adjust_closes_at": "2020-01-01T10:00"}).text
    page = client.post(url, {"adjust_closes_at": "2041-01-01T10:00"}, follow=True).text
    assert "1 of 3 filled" in page
    assert Period.objects.get().takes_volunteers
