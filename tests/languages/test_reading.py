import re
from datetime import date, time
from html.parser import HTMLParser

import pytest
from django.test import Client
from django.urls import reverse
from django.utils.formats import date_format, time_format

from accounts.locale import as_read_by, weekdays
from accounts.models import User
from rostering.drafts.actions import set_cell
from rostering.drafts.standing import Standing
from rostering.publishing.actions import publish
from rostering.publishing.legality import fingerprint
from rostering.rules.actions import choose_pack
from solver.rules import Night
from tests.cast import signed_in
from tests.routes import ADMITTED, set_the_scene

ENGLISH = re.compile(r"\b(?:the|with|your?|shifts?|hours|days|Mon|Sun|Oct)\b")
ON_24_HOURS = re.compile(r"(?<![\d:.] )(?<!\d)(?:0\d|1[3-9]|2[0-3]):[0-5]\d\b")
QR_CODE = re.compile(r"M\d+,\d+H\d+V\d+H\d+z")
PROSE = {"title", "aria-label", "points", "placeholder", "hx-confirm", "data-confirm"}


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.text, self.figures = "", []
        self.feed(html)

    def handle_data(self, data):
        self.text += f" {data}"

    def handle_starttag(self, tag, attributes):
        self.figures += [value for name, value in attributes if value and name not in PROSE]


@pytest.mark.standalone
@pytest.mark.parametrize(
    ("choices", "day", "clock", "first"),
    [
        ({}, "Wed 23 Dec 2026", "23:00", 0),
        ({"clock": 12, "first_weekday": 5}, "Wed 23 Dec 2026", "11:00\xa0PM", 5),
        ({"browser_language": "en-us"}, "Wed Dec 23, 2026", "11:00\xa0PM", 6),
        ({"language": "en-us", "clock": 24, "first_weekday": 0}, "Wed Dec 23, 2026", "23:00", 0),
        ({"language": "nl", "browser_language": "en-us"}, "wo 23 dec 2026", "23:00", 0),
    ],
)
def test_dates_clock_and_week_follow_the_reader(choices, day, clock, first):
    with as_read_by(User(**choices)):
        assert date_format(date(2026, 12, 23), "D j M Y") == day
        assert date_format(date(2026, 12, 23), "Y-m-d") == "2026-12-23"
        assert time_format(time(23)) == clock
        assert clock in Night().describe()
        assert weekdays()[0] == first
        with as_read_by(None):
            assert Night().describe() == "A night has at least 3 h between 23:00 and 06:00."
    assert (time_format(time(23)), weekdays()[0]) == ("23:00", 0)


def test_the_browser_decides_until_someone_chooses(cast):
    dutch, profile = {"Accept-Language": "fy, nl-BE;q=0.8, en;q=0.5"}, reverse("profile")
    assert "Inloggen" in Client().get(reverse("account_login"), headers=dutch).text
    for other in ("de", "en", "en-AU", ";;q=,"):
        reply = Client().get(reverse("account_login"), headers={"Accept-Language": other})
        assert reply["Content-Language"] == "en-gb"
    client, user = signed_in(cast.employee), cast.employee.user
    assert "door een taalmodel vertaald" in client.get(profile, headers=dutch).text
    user.refresh_from_db()
    with as_read_by(user):  # as in a worker that writes their mail
        assert Night().describe().startswith("Een nachtdienst")

    refused = client.post(profile, {"name": "Em", "language": "xx", "clock": 13})
    assert set(refused.context["form"].errors) == {"language", "clock"}
    chosen = {"name": "Em", "language": "en-us", "clock": 24, "first_weekday": 0}
    assert "Your account is saved." in client.post(profile, chosen, follow=True, headers=dutch).text
    assert User.objects.filter(pk=user.pk, **chosen).exists()
    reset = client.post(profile, {"name": "Em"}, follow=True, headers=dutch)
    assert "Je account is opgeslagen." in reset.text


def test_overridden_rules_are_worded_for_each_reader(ward):
    choose_pack(team=ward.team, key="nl", by=ward.manager.user)
    draft = ward.draft(ward.proposed())
    for day, code in enumerate("NE"):
        set_cell(draft=draft, member_id=ward.employee.pk, day=day, code=code, by=ward.planner.user)
    draft.refresh_from_db()
    seen = fingerprint(Standing.of(draft).broken)
    publish(review=ward.review(draft), override_reason="Flu", seen=seen, by=ward.manager.user)
    client, url = signed_in(ward.planner), draft.period.get_absolute_url()
    assert "of rest between" in client.get(url).text
    assert "rust tussen" in client.get(url, headers={"Accept-Language": "nl"}).text


@pytest.mark.standalone
def test_every_page_reads_in_dutch_on_a_12_hour_clock_with_sunday_first(ward):
    User.objects.update(language="nl", clock=12, first_weekday=6)
    scene = set_the_scene(ward)
    choose_pack(team=ward.team, key="nl", by=ward.manager.user)
    pages, faults = {}, {}
    for role in ("employee", "manager"):
        client = signed_in(getattr(ward, role))
        for name in ADMITTED[role]:
            reply = client.get(scene.url(name))
            if reply.get("Content-Type", "").startswith("text/html"):
                pages[name] = page = Page(QR_CODE.sub("", reply.text))
                found = faults.setdefault(name, [])
                found += [*ENGLISH.findall(page.text), *ON_24_HOURS.findall(page.text)]
                found += [each for each in page.figures if re.search(r"\d,\d", each)]
    del faults["profile"]  # it shows both clocks
    assert {name: found for name, found in faults.items() if found} == {}
    assert "6:00\xa0AM" in pages["shift-types"].text
    assert "De wet: Nederland" in pages["rules"].text
    for name in ("propose", "own-roster", "wishes", "demand"):
        assert re.search(r"zo\s+ma\s+di\s+wo\s+do\s+vr\s+za", pages[name].text), name
