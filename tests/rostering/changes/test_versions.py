from datetime import UTC, datetime, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounts.models import Member
from rostering.changes.actions import Alteration, amend
from rostering.changes.models import Cause, Sighting
from rostering.drafts.actions import set_cell
from rostering.drafts.standing import Standing
from rostering.home.changes import change_needs
from rostering.notifications.actions import subscribe
from rostering.notifications.roster import tell_of_changed_shifts
from rostering.publishing.actions import reopen
from rostering.publishing.legality import fingerprint
from tests.cast import signed_in
from tests.ward import MONDAY, notices


@pytest.fixture
def period(ward):
    return ward.published("EEEE...", "....EEE")


def change(ward, member, day, was, code, cause=Cause.TRADE, **approval):
    one = Alteration(member_id=member.pk, date=MONDAY + timedelta(day), was=was, code=code)
    versions = amend(alterations=[one], cause=cause, made_by=ward.planner, **approval)
    tell_of_changed_shifts(versions)
    return versions[0]


def history(ward, period, member):
    page = signed_in(member).get(ward.url("versions", period)).text
    return page[page.index("<main") :]


def test_the_team_reads_what_changed_and_only_planners_why(ward, period):
    change(ward, ward.colleague, 6, "E", "L", approved_by=ward.manager, is_self_approved=True)
    change(ward, ward.colleague, 4, "E", "", Cause.ABSENCE)
    change(ward, ward.employee, 4, "", "E", Cause.REPAIR)
    draft = reopen(period=period, by=ward.planner.user)
    set_cell(draft=draft, member_id=ward.employee.pk, day=0, code="L", by=ward.planner.user)
    draft.refresh_from_db()
    ward.publish(
        draft, override_reason="Flu all round", seen=fingerprint(Standing.of(draft).broken)
    )
    team, planners = (history(ward, period, each) for each in (ward.employee, ward.planner))
    for text in (
        "Version 5",
        "First published",
        "By Pia Planner",
        "Approved by Max Manager",
        "Self-approved",
        "Sun 13 Jan: Late instead of Early",
        "Fri 11 Jan: a day off instead of Early",
    ):
        assert text in team
        assert text in planners
    for text in ("Absence", "Cover for an absence", "Flu all round", "Not seen yet"):
        assert text not in team
        assert text in planners
    assert team.count("Changed by planning") == 3


def test_changed_days_are_marked_until_seen_whatever_one_has_chosen(ward, period):
    subscribe(in_app=[], by_mail=[], by=ward.employee.user)
    client, url = signed_in(ward.employee), ward.url("own-roster", period)

    def marked(**options):
        days = client.get(url, **options).context["month"].days
        return [day.index for day in days if "changed" in day.marks]

    assert marked() == []
    change(ward, ward.employee, 3, "E", "L")
    change(ward, ward.employee, 3, "L", "E")
    last = change(ward, ward.employee, 0, "E", "")
    change(ward, ward.colleague, 6, "E", "L")
    marked(headers={"HX-Request": "true"})
    assert not last.sightings.exists()
    assert marked() == [0]
    assert marked() == []
    assert "exactly what you proposed" not in client.get(url).text
    seen = Sighting.objects.values_list("member", "version__number").order_by("version")
    assert list(seen) == [(ward.employee.pk, number) for number in (1, 2, 3, 4)]


def test_the_planner_sees_who_knows(ward, period):
    Member.objects.filter(pk=ward.colleague.pk).update(user=None)
    own = change(ward, ward.employee, 3, "E", "L")
    change(ward, ward.colleague, 6, "E", "L")

    def counts():
        page = history(ward, period, ward.planner)
        return [page.count(each) for each in ("Not seen", "Seen ", "needs to be", "Told by Pia")]

    assert counts() == [2, 0, 2, 0]
    client, notification = signed_in(ward.employee), ward.employee.notifications.first()
    client.post(reverse("notifications-read", args=[notification.pk]))
    assert counts() == [2, 0, 2, 0]
    roster = client.get(reverse("notification", args=[notification.pk])).url
    assert counts() == [1, 1, 2, 0]
    first_seen = own.sightings.get().seen_at
    assert "Changed since you last looked" in client.get(roster).text
    assert own.sightings.get().seen_at == first_seen
    planner = signed_in(ward.planner)
    wrong = planner.post(ward.url("version-told", period, 2, ward.colleague))
    assert "changed nothing for this person" in notices(wrong)
    planner.post(ward.url("version-told", period, 3, ward.colleague))
    assert counts() == [0, 2, 1, 1]


def test_queries_do_not_grow_with_the_versions(ward, period):
    client, counts = signed_in(ward.planner), []
    for was, code in ("EL", "LE", "EL"):
        change(ward, ward.employee, 3, was, code, approved_by=ward.manager)
        with CaptureQueriesContext(connection) as queries:
            client.get(ward.url("versions", period))
        counts.append(len(queries))
    assert len(set(counts)) == 1
    assert "Pia Planner last changed the roster" in client.get(period.get_absolute_url()).text


def test_an_unseen_shift_that_starts_soon_needs_the_planner(ward, period, monkeypatch):
    change(ward, ward.employee, 3, "E", "L")
    assert list(change_needs(ward.planner)) == []
    tuesday = datetime(2041, 1, 8, tzinfo=UTC)
    monkeypatch.setattr("django.utils.timezone.now", lambda: tuesday)
    assert "1 person has not seen" in signed_in(ward.planner).get(ward.url("home")).text
    signed_in(ward.employee).get(ward.url("own-roster", period))
    assert list(change_needs(ward.planner)) == []
