import json
from datetime import date, timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.urls import reverse

from accounts.access import Refused
from accounts.invitations import invite
from accounts.members import undo_leaving
from accounts.models import Mail, Member, User
from preferences.actions import save_likes
from rostering.absences import actions as absences
from rostering.drafts.actions import set_cell
from rostering.drafts.standing import Standing
from rostering.exports.payroll import payroll_of
from rostering.feeds.actions import renew_feed
from rostering.kudos.actions import correct_kudos
from rostering.kudos.ledger import balances
from rostering.models import RunInput, Version
from rostering.privacy.actions import erase_account, erase_member
from rostering.publishing.legality import fingerprint
from rostering.rules.actions import set_rule
from rostering.trades.actions import accept, decide, offer
from solver.formats import problem_from_json
from solver.rules import Apart
from tests.cast import hire, signed_in
from tests.routes import ADMITTED, Scene, all_routes
from tests.ward import MONDAY, tasks_run

NAME, EARLIER_NAME = "Quirijn Zwabberdijk", "Xanthippe Oudnaam"
SECRETS = ["quirijn", "zwabberdijk", "xanthippe", "oudnaam", "planted", "sickness"]
LONG_AGO = date(2021, 1, 1)


def day(number):
    return MONDAY + timedelta(number)


def traces(*words):
    """Each table and word that some column of it holds."""
    found = set()
    with connection.cursor() as cursor:
        for table in set(connection.introspection.table_names()) - {"django_migrations"}:
            cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)}")
            text = repr(cursor.fetchall()).lower()
            found |= {(table, word) for word in words if word.lower() in text}
    return found


def rename(member, name):
    member.name = name
    member.save()


@pytest.fixture
def period(ward, settings, monkeypatch):
    """A whole cycle, in which all that is said of the employee has "planted" in it."""
    settings.EMAIL_BACKEND = "django.core.mail.backends.locmem.EmailBackend"
    monkeypatch.setattr("accounts.mail.empty_outbox.delay", lambda: None)
    person, planner, manager = ward.employee, ward.planner.user, ward.manager.user
    person.user.name, person.user.email = NAME, "quirijn@example.org"
    person.user.save()
    rename(person, EARLIER_NAME)
    renew_feed(by=person.user)
    expiry = "2041-01-01T00:00Z"
    person.user.tokens.create(name="planted", digest="hush", is_read_only=True, expires_at=expiry)
    person.user.authenticator_set.create(type="totp", data={"secret": "planted hush"})
    identity = person.user.socialaccount_set.create(uid="quirijn", extra_data={"name": NAME})
    identity.socialtoken_set.create(token="planted hush")
    save_likes(member=person, likes={"day": {"mon": 1, "sun": -1}}, by=person.user)
    person.wishes.create(date=day(1), shift_code="E", wanted=True)
    apart = Apart(id="apart", one=str(person.pk), other=str(ward.colleague.pk), weight=1)
    set_rule(team=ward.team, rule=apart, by=manager)

    period = ward.proposed("EEEE...", "....EEE")
    first = ward.draft(period)
    cell = {"member_id": person.pk, "day": 0, "by": planner}
    set_cell(draft=first, code="", note="planted lock", **cell)
    draft = ward.optimise(period, locks_of=first)
    for number, code in enumerate(["L", "E", "E", "E", "", "", ""]):
        set_cell(draft=draft, code=code, note="planted note", **cell | {"day": number})
    for number, code in enumerate(["", "", "", "", "E", "E", "L"]):
        theirs = {"member_id": ward.colleague.pk, "day": number}
        set_cell(draft=draft, code=code, note="To spare Xanthippe", **cell | theirs)
    draft.refresh_from_db()
    ward.publish(
        draft, override_reason="planted override", seen=fingerprint(Standing.of(draft).broken)
    )
    rename(person, NAME)

    with tasks_run():
        given = person.assignments.current().get(date=day(3))
        trade = offer(given=given, to=ward.colleague, message="planted message", by=person.user)
        accept(trade=trade, by=ward.colleague.user)
        decide(trade=trade, approve=True, note="planted answer", by=manager)
        absences.report_sick(member=person, first_day=day(2), days=1, by=planner)
        days = {"team": ward.team, "kind": "leave", "first_day": day(20), "last_day": day(21)}
        asked = absences.ask(**days, reason="planted reason", by=person.user)
        absences.answer(absence=asked, approve=True, note="planted wish", by=manager)
        absences.ask(**days, reason=f"Wedding of {NAME.upper()}", by=ward.colleague.user)
    correct_kudos(member=person, amount=Decimal(2), reason="planted kudos", by=manager)
    correct_kudos(
        member=ward.colleague, amount=Decimal(1), reason="Stood in for Quirijn", by=manager
    )
    return period


def test_a_person_gets_all_that_is_held_and_a_manager_what_they_may_see(ward, period):
    url, person = reverse("own-data"), signed_in(ward.employee)
    own = person.get(url, {"format": "json"})
    records = json.loads(own.content)["records"]
    assert records["accounts.user"][0]["email"] == "quirijn@example.org"
    assert records["preferences.profile"][0]["likes"]["day"]["sun"] == -1
    assert {each["kind"] for each in records["accounts.absence"]} == {"sickness", "leave"}
    assert len(records["rostering.assignment"]) == 4
    for word in ("lock", "note", "message", "answer", "reason", "wish", "kudos"):
        assert f"planted {word}" in own.text
    for others in (
        "Wedding",
        "Stood in",
        "To spare",
        ward.employee.user.feed.key,
        "password",
        "hush",
    ):
        assert others not in own.text
    readable = person.get(url, {"format": "html"})
    assert readable["Content-Disposition"].endswith('"evenshift-quirijn-zwabberdijk.html"')
    assert "<td>Sickness</td><td>9 Jan 2041</td>" in readable.text

    manager = signed_in(ward.manager)
    theirs = manager.get(ward.url("member-data", ward.employee), {"format": "json"}).text
    assert "planted reason" in theirs
    for private in ('"preferences', "wishes", "likes", "notification", "feed", "planted message"):
        assert (private in own.text, private in theirs) == (True, False), private
    steps = json.loads(manager.get(url, {"format": "json"}).content)["records"]["steps"]
    assert ("version", "published_by") in {(each["record"], each["as"]) for each in steps}


def test_erasing_leaves_no_trace_and_everything_still_adds_up(ward, period):
    person, manager, own = ward.employee, signed_in(ward.manager), signed_in(ward.employee)
    url, key = ward.url("erase-member", person), person.user.feed.key
    assert "is still in Birch ward" in manager.get(url).text
    manager.post(url, {"confirmation": NAME})
    Member.objects.filter(pk=person.pk).update(last_day=LONG_AGO)
    assert "nothing was erased" in manager.post(url, {"confirmation": "Quirijn"}).text
    before = traces(*SECRETS)
    assert {word for _table, word in before} == set(SECRETS)
    assert len({table for table, _word in before}) >= 13

    def sums():
        payroll = payroll_of(team=ward.team, first=day(0), last=day(30), by=ward.manager.user)
        return (
            list(Version.objects.order_by("pk").values_list("cells")),
            balances(ward.team.members.all()),
            {e.member.pk: (e.shifts, e.absent.total(), e.due) for e in payroll.lines},
        )

    summed = sums()
    assert manager.post(url, {"confirmation": NAME.lower()}).status_code == 302
    assert traces(*SECRETS, key, own.session.session_key) == set()
    assert sums() == summed
    assert not person.wishes.exists()
    for stored in (*RunInput.objects.all(), *Version.objects.all()):
        if them := problem_from_json(stored.problem).employees_by_id.get(str(person.pk)):
            assert not any((them.wishes, them.preferences))
    stand_in = f"Former colleague {person.pk}"
    assert ward.colleague.absences.get().reason == f"Wedding of {stand_in}"
    assert ward.colleague.notifications.filter(event="published").exists()
    assert Mail.objects.filter(to=ward.colleague.user.email).exists()
    assert own.get(reverse("profile")).status_code == 302
    with pytest.raises(Refused, match="erased"):
        undo_leaving(member=person, by=ward.manager.user)

    sick, draft = person.absences.first(), period.drafts.last()
    arguments = {"team_id": ward.team.pk, "member_id": person.pk, "day": 0, "draft_id": draft.pk}
    arguments |= {"run_id": draft.run_id, "review_id": draft.reviews.get().pk}
    arguments |= {"absence_id": sick.pk, "call_id": sick.calls.get().pk}
    scene = Scene(arguments, {"others": period}, {})
    for role, client in (("manager", manager), ("employee", signed_in(ward.colleague))):
        for name in ADMITTED[role]:
            if set(all_routes()[name]) <= {*arguments, "period_id"}:
                assert client.get(scene.url(name)).status_code < 500, name
    for name in ("team-roster", "versions", "absence", "fairness-of", "member"):
        assert stand_in in manager.get(scene.url(name)).text, name


def test_a_manager_erases_in_their_own_team_and_an_administrator_everywhere(ward):
    user, teams = ward.employee.user, (ward.team, ward.outsider.team)
    elsewhere = hire(teams[1], "Emma Elsewhere", user=user)
    administrator = User.objects.create_user("it@example.org", is_administrator=True)
    Member.objects.filter(pk=ward.employee.pk).update(last_day=LONG_AGO)
    with pytest.raises(Refused, match="still in Other ward"):
        erase_account(user=user, by=administrator)
    with pytest.raises(Refused, match="Another administrator"):
        erase_account(user=administrator, by=administrator)
    run = ward.period().runs.create(
        settings={}, started_by=ward.planner, heard_at="2041-01-01T00:00Z"
    )
    with pytest.raises(Refused, match="being made"):
        erase_member(member=ward.employee, by=ward.manager.user)
    run.delete()
    erase_member(member=ward.employee, by=ward.manager.user)
    assert [each.name for each in user.members.all()] == ["Emma Elsewhere"]

    Member.objects.filter(pk=elsewhere.pk).update(last_day=LONG_AGO)
    client = signed_in(Member(user=administrator))
    assert "no account for" in client.post(reverse("find-account"), {"email": "x@y.org"}).text
    url = client.post(reverse("find-account"), {"email": user.email.upper()}).url
    assert client.post(url, {"confirmation": user.email}).status_code == 302
    assert traces("Emma") == set()

    invited = Member.objects.create(team=ward.team, name="Ivo Invited")
    invite(member=invited, email="ivo@example.org", site_url="http://x/", by=ward.manager.user)
    Member.objects.filter(pk=invited.pk).update(last_day=LONG_AGO)
    erase_member(member=invited, by=ward.manager.user)
    assert traces("Ivo Invited", "ivo@") == set()
