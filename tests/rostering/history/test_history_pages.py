from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from rostering.history.models import PastRecord, PastShift
from rostering.periods.models import Period, Stage
from tests.cast import signed_in

TABLE = """employee,start,end
ÉMMA  employee,2026-06-01 14:00,22:00
ÉMMA  employee,2026-06-02 07:00,15:00
<b>Cas</b>,2026-06-10 07:00,15:00
"""


@pytest.fixture
def post(cast):
    def send(name, by=cast.manager, **data):
        usual = {"pack": "eu", "timezone": "Europe/Amsterdam"}
        return signed_in(by).post(reverse(name, args=[cast.team.pk]), usual | data)

    return send


@pytest.fixture
def load(post):
    def confirm(text=TABLE, **data):
        seen = post("load-history", text=text, **data).context["preview"].digest
        assert post("load-history", text=text, confirm=seen, **data).status_code == 302

    return confirm


def june(rows):
    return [tuple(day.day for day in row) for row in rows]


def known():
    return june(PastRecord.objects.values_list("first_day", "last_day"))


def test_a_planner_gets_a_report_and_cannot_load(post, cast):
    page = post("audit", by=cast.planner, text=TABLE).text
    assert "Only 9 h of rest" in page
    assert "<b>Cas" not in page
    assert post("load-history", by=cast.planner, text=TABLE).status_code == 403


def test_a_file_outlives_the_question_about_its_dates(post):
    file = SimpleUploadedFile("june.csv", b"name,start,end\nAda,07/06/2026 9:00,17:00")
    asked = post("audit", file=file, dates="day-first")
    assert "Month first: Mon 6 Jul 2026" in asked.text
    kept = asked.context["form"]["kept"].value()
    assert kept in asked.text
    assert post("audit", kept=kept, dates="month-first").context["audit"].first_day.month == 7


def test_errors_keep_what_was_typed(post):
    page = post("audit", text=TABLE + "Bo,soon,later", opted_out="Someone").text
    assert page.count("Line 5, column") == 2
    assert "Bo,soon,later" in page
    assert "Someone" in page


def test_too_much_is_refused(post):
    assert "too large" in post("audit", file=SimpleUploadedFile("a", b"x" * (11 << 20))).text
    assert "too much to paste" in post("audit", text="x" * 400_001).text


def test_the_template_can_be_checked(post, cast):
    template = signed_in(cast.planner).get(reverse("hours-template", args=[cast.team.pk]))
    assert post("audit", text=template.text).context["audit"].shifts == 2


def test_only_what_was_previewed_is_loaded(post, cast):
    seen = post("load-history", text=TABLE).context["preview"].digest
    again = post("load-history", text=TABLE, confirm=seen, **{"name:<b>Cas</b>": cast.colleague.pk})
    assert "Nothing is imported yet" in again.text
    assert not PastShift.objects.exists()


def test_loading_twice_changes_nothing(load, cast):
    load()
    before = list(PastShift.objects.values()), list(PastRecord.objects.values())
    assert [each["member_id"] for each in before[0]] == [cast.employee.pk] * 2
    load()
    assert (list(PastShift.objects.values()), list(PastRecord.objects.values())) == before


def test_a_name_is_matched_by_hand_within_the_team(post, load, cast):
    assert (
        post("load-history", text=TABLE, **{"name:<b>Cas</b>": cast.outsider.pk})
        .context["preview"]
        .open_questions
    )
    load(**{"name:<b>Cas</b>": cast.colleague.pk})
    assert cast.colleague.past_shifts.get().paid_minutes == 480


def test_a_correction_replaces_the_days_that_it_covers(load):
    load()
    load("name,start,end\nEmma Employee,2026-06-12 9:00,17:00", first_day="2026-06-02")
    assert june(PastShift.objects.values_list("date")) == [(1,), (12,)]
    assert known() == [(1, 12)]


def test_published_days_are_left_out(post, load, cast):
    Period.objects.create(
        team=cast.team,
        starts_on=date(2026, 6, 2),
        ends_on=date(2026, 6, 8),
        proposals_close_at=timezone.now(),
        stage=Stage.PUBLISHED,
    )
    assert "1 on published days" in post("load-history", text=TABLE).text
    load()
    assert (PastShift.objects.count(), known()) == (1, [(1, 1), (9, 10)])


def test_history_is_shown_and_removed(post, load, cast):
    load(**{"name:<b>Cas</b>": cast.colleague.pk})
    client = signed_in(cast.manager)
    assert "10 days · 2 shifts" in client.get(reverse("history", args=[cast.team.pk])).text
    client.post(reverse("remove-member-history", args=[cast.team.pk, cast.employee.pk]))
    assert PastShift.objects.get().member == PastRecord.objects.get().member == cast.colleague
    post("remove-history")
    assert (PastShift.objects.count(), known()) == (0, [])
