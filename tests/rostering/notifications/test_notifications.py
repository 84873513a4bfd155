from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone, translation

from accounts.models import Mail, Member, User
from rostering.absences import actions as absences
from rostering.drafts.actions import set_cell
from rostering.models import Notification
from rostering.notifications.models import Event
from rostering.notifications.queries import unread_count
from rostering.notifications.sending import Message, notify
from rostering.operations.environment import site_url
from rostering.publishing.actions import reopen
from rostering.tasks import tick
from tests.cast import hire, signed_in
from tests.ward import MONDAY, notices


def tell(*members, key="one", event=Event.TRADE, title="News"):
    notify(members, event, key=key, compose=lambda member: Message(title, "", "/teams/"))


def titles(member):
    return [each.title for each in member.notifications.reverse()]


def test_publishing_tells_the_team_and_republishing_only_those_it_changes(
    ward, mailoutbox, settings
):
    settings.SITE_URL = "https://roster.example.org"
    period = ward.published()
    published = "The roster for 7 Jan – 13 Jan 2041 is published"
    assert {mail.subject for mail in mailoutbox} == {f"{published} · Birch ward"}
    told = sorted(mail.to[0].partition(".")[0] for mail in mailoutbox)
    assert told == ["cas", "emma", "pia"]
    draft = reopen(period=period, by=ward.planner.user)
    set_cell(draft=draft, member_id=ward.employee.pk, day=3, code="L", by=ward.planner.user)
    ward.publish(draft)
    assert titles(ward.employee) == [published, "Your roster has changed"]
    assert titles(ward.colleague) == [published]
    (mail,) = mailoutbox[3:]
    link = reverse("notification", args=[ward.employee.notifications.first().pk])
    assert "Thu 10 Jan: Late instead of Early" in mail.body
    assert f"\nhttps://roster.example.org{link}\n" in mail.body
    assert signed_in(ward.employee).get(link).url == ward.url("own-roster", period)


def test_leave_goes_to_those_who_may_answer_and_the_answer_to_its_owner(ward):
    both = hire(ward.team, "Bo Both", is_manager=True)
    days = {"first_day": MONDAY, "last_day": MONDAY, "reason": "A private matter"}
    leave = absences.ask(team=ward.team, kind="leave", by=both.user, **days)
    assert [(each.member, each.title, each.text) for each in Notification.objects.all()] == [
        (ward.manager, "Bo Both asks for time off", "Leave, Mon 7 Jan 2041")
    ]
    absences.answer(absence=leave, approve=False, note="Too busy", by=ward.manager.user)
    assert titles(both) == ["Max Manager has declined your request"]
    assert both.notifications.get().text.endswith("Too busy")
    assert unread_count(ward.manager.user) == 0
    planner = ward.planner.user
    ill = absences.record(member=ward.employee, kind="sickness", by=planner, **days)
    for _twice in range(2):
        longer = {"first_day": MONDAY, "last_day": MONDAY + timedelta(1), "minutes_a_day": None}
        absences.change(absence=ill, by=planner, **longer)
    absences.withdraw(absence=ill, by=planner)
    assert titles(ward.employee) == [
        "Pia Planner has recorded an absence for you",
        "Pia Planner has changed the days of your absence",
        "Pia Planner has withdrawn your absence",
    ]
    bodies = " ".join(Mail.objects.values_list("body", flat=True))
    assert "Bo Both asks" in bodies
    assert "private" not in bodies
    assert "Sickness" not in bodies


def test_each_person_chooses_what_they_get_and_gets_it_once(cast):
    choice = {"in_app": ["trade", "nonsense"], "by_mail": ["leave"]}
    signed_in(cast.employee).post(reverse("notification-choices"), choice)
    for event in [Event.TRADE, Event.LEAVE, Event.DEADLINE] * 2:
        tell(cast.employee, cast.colleague, key=event, event=event, title=event.value)
    inbox = signed_in(cast.employee).get(reverse("notifications")).context["page"]
    assert [each.title for each in inbox] == ["trade"]
    assert Mail.objects.get(to=cast.employee.user.email).subject == "leave · Birch ward"
    assert [unread_count(each.user) for each in (cast.employee, cast.colleague)] == [1, 3]
    assert Mail.objects.filter(to=cast.colleague.user.email).count() == 3


def test_who_gets_no_mail(cast, settings):
    cast.employee.user.is_demo, cast.colleague.access_ended, cast.planner.user = True, True, None
    tell(cast.employee, cast.colleague, cast.planner)
    settings.EMAIL_BACKEND = "django.core.mail.backends.console.EmailBackend"
    tell(cast.manager)
    assert {each.member for each in Notification.objects.all()} == {cast.employee, cast.manager}
    assert not Mail.objects.exists()


def test_each_reads_it_in_their_own_language(cast):
    User.objects.filter(pk=cast.employee.user_id).update(language="nl")
    members = Member.objects.filter(pk__in=[cast.employee.pk, cast.colleague.pk])

    def compose(member):
        return Message(translation.get_language(), timezone.get_current_timezone_name(), "/")

    notify(members, Event.TRADE, key="one", compose=compose)
    assert (titles(cast.employee), titles(cast.colleague)) == (["nl"], ["en-gb"])
    assert cast.employee.notifications.get().text == "Europe/Amsterdam"


def test_the_inbox_spans_teams_is_paged_and_is_ones_own(cast, django_assert_num_queries):
    twin = hire(cast.outsider.team, "Emma", user=cast.employee.user)
    for number in range(25):
        tell(cast.employee, key=str(number))
    tell(twin, title="<i>" + "long " * 100)
    client, inbox = signed_in(cast.employee), reverse("notifications")
    page = client.get(inbox).text
    assert all(each in page for each in ("26 unread notifications", "Other ward", "&lt;i&gt;long"))
    assert len(client.get(inbox, {"page": 2}).context["page"]) == 1
    oldest = reverse("notification", args=[cast.employee.notifications.last().pk])
    assert "another account" in notices(signed_in(cast.colleague).get(oldest))
    assert client.get(oldest).url == "/teams/"
    with django_assert_num_queries(1):
        assert unread_count(cast.employee.user) == 25
    client.post(reverse("notifications-read", args=[cast.employee.notifications.first().pk]))
    assert unread_count(cast.employee.user) == 1
    Member.objects.filter(pk=twin.pk).update(access_ended=True)
    assert unread_count(cast.employee.user) == 0
    assert "Other ward" not in client.get(inbox).text


def test_the_clock_clears_old_ones(cast):
    for days in (89, 91):
        tell(cast.employee, key=str(days), title=str(days))
        Notification.objects.filter(key=days).update(created_at=timezone.now() - timedelta(days))
    tick()
    assert titles(cast.employee) == ["89"]


@pytest.mark.parametrize(
    ("variables", "url"),
    [
        ({}, "http://localhost:8000"),
        ({"HOSTS": "*, .a.example.org, b.example.org", "HTTPS": "1"}, "https://a.example.org"),
        ({"HOSTS": "a.example.org", "URL": "http://b.example.org:81/"}, "http://b.example.org:81"),
    ],
)
def test_where_links_lead(monkeypatch, variables, url):
    for name in ("HOSTS", "HTTPS", "URL"):
        monkeypatch.setenv(f"EVENSHIFT_{name}", variables.get(name, ""))
    assert site_url() == url
