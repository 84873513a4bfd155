"""The feed, as read by vobject, which shares no code with the library that writes it."""

from datetime import UTC, date, datetime, time, timedelta
from unittest.mock import patch
from zoneinfo import ZoneInfo

import pytest
import vobject
from django.test import Client
from django.urls import reverse

from accounts.models import Absence, Member
from rostering.changes.actions import Alteration, amend
from rostering.changes.models import Cause
from tests.cast import Cast, hire, signed_in
from tests.ward import MONDAY, make_ward


def subscribe(member):
    return signed_in(member).post(reverse("feed-renew"), follow=True).context["address"]


def events(address):
    reply = Client().get(address)
    assert reply["Content-Type"] == "text/calendar; charset=utf-8"
    return vobject.readOne(reply.text, validate=True).contents.get("vevent", [])


def by_uid(address):
    return {
        each.uid.value: (each.summary.value, each.dtstart.value, each.sequence.value)
        for each in events(address)
    }


@pytest.fixture
def in_2027(monkeypatch):
    monkeypatch.setattr("django.utils.timezone.now", lambda: datetime(2027, 3, 1, tzinfo=UTC))


def test_a_replaced_or_removed_shift_is_gone_and_uids_are_stable(ward):
    ward.published("EEEE...", "....EEE")
    address = subscribe(ward.employee)
    before = by_uid(address)
    monday, tuesday, wednesday, thursday = before
    assert before[monday] == ("Early · Birch ward", datetime(2041, 1, 7, 5, tzinfo=UTC), "0")
    tag = Client().get(address)["ETag"]
    assert Client().get(address, headers={"If-None-Match": tag}).status_code == 304
    alterations = [
        Alteration(member_id=ward.employee.pk, date=MONDAY + timedelta(day), was="E", code=code)
        for day, code in ((0, "L"), (1, ""))
    ]
    amend(alterations=alterations, cause=Cause.TRADE, made_by=ward.employee)
    late = ("Late · Birch ward", datetime(2041, 1, 7, 13, tzinfo=UTC), "1")
    after = {monday: late, wednesday: before[wednesday], thursday: before[thursday]}
    assert by_uid(address) == after
    assert tuesday not in by_uid(address)
    assert Client().get(address, headers={"If-None-Match": tag}).status_code == 200
    assert by_uid(subscribe(ward.employee)) == after
    assert not after.keys() & by_uid(subscribe(ward.colleague)).keys()
    day = MONDAY + timedelta(3)
    Absence.objects.create(member=ward.employee, first_day=day, last_day=day, status="approved")
    assert list(by_uid(subscribe(ward.employee))) == [monday, wednesday]


def test_a_day_shift_keeps_its_local_time_across_a_clock_change(in_2027, ward):
    ward.team.timezone = "Europe/London"
    ward.team.save()
    ward.team.shift_types.filter(code="E").update(starts=time(8, 30), ends=time(17, 30))
    ward.published(".EEEE..", "EEEE...", starts_on=date(2027, 3, 25))
    found = [(each.dtstart.value, each.dtend.value) for each in events(subscribe(ward.employee))]
    london = ZoneInfo("Europe/London")
    local = {tuple(each.astimezone(london).time() for each in pair) for pair in found}
    assert local == {(time(8, 30), time(17, 30))}
    assert [(start.day, start.hour) for start, _ in found] == [(26, 8), (27, 8), (28, 7), (29, 7)]


def test_nights_across_the_clock_changes_last_seven_and_nine_hours(in_2027, ward):
    for monday in (date(2027, 3, 22), date(2027, 10, 25)):
        ward.published("...NNNN", "EEEE...", starts_on=monday)
    spans = [each.dtend.value - each.dtstart.value for each in events(subscribe(ward.employee))]
    assert [each / timedelta(hours=1) for each in spans] == [8, 8, 7, 8, 8, 8, 9, 8]


def test_all_their_teams_until_they_leave_one_and_nobody_else(ward):
    other = ward.outsider.team
    twin = hire(other, "Emma", user=ward.employee.user)
    elsewhere = make_ward(Cast(other, twin, ward.outsider, *[ward.outsider] * 2, ward.manager))
    ward.published()
    elsewhere.published(starts_on=MONDAY + timedelta(weeks=1))
    other.name = "Zoë; a,b\r\nEND:VEVENT\x07 " + "é" * 60
    other.save()
    address = subscribe(ward.employee)
    assert [each.summary.value for each in events(address)] == [
        *["Early · Birch ward"] * 4,
        *["Early · Zoë; a,b END:VEVENT " + "é" * 60] * 4,
    ]
    assert "Colleague" not in Client().get(address).text
    Member.objects.filter(pk=twin.pk).update(access_ended=True)
    assert len(events(address)) == 4
    Member.objects.filter(pk=ward.employee.pk).update(last_day=date(2021, 1, 1))
    assert events(address) == []
    assert "BEGIN:VTIMEZONE" in Client().get(address).text


def test_only_the_present_address_works(cast, client):
    first, second = subscribe(cast.employee), subscribe(cast.employee)
    assert [client.get(each).status_code for each in (first, second)] == [404, 200]
    page = signed_in(cast.employee).get(reverse("feed")).text
    assert f'href="{second.replace("http:", "webcal:")}"' in page
    signed_in(cast.employee).post(reverse("feed-off"))
    bare = reverse("feed-file")
    for address in (second, bare, f"{bare}?key=", f"{bare}?key=None", f"{bare}?key=%00"):
        assert client.get(address).status_code == 404
    third = subscribe(cast.employee)
    cast.employee.user.is_active = False
    cast.employee.user.save()
    assert client.get(third).status_code == 404


def test_the_secret_is_not_logged_with_an_error(cast, caplog):
    address = subscribe(cast.employee)
    with patch("rostering.feeds.views.calendar_of", side_effect=RuntimeError):
        assert Client(raise_request_exception=False).get(address).status_code == 500
    assert reverse("feed-file") in caplog.text
    assert address.partition("=")[2] not in caplog.text
