from datetime import date, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from rostering.drafts.actions import set_cell
from rostering.policy.models import Policy
from rostering.publishing.actions import reopen
from tests.cast import hire, signed_in
from tests.ward import MONDAY

CHRISTMAS_WEEK = date(2041, 12, 23)


def publish(ward, employee, colleague, starts_on=MONDAY):
    return ward.publish(ward.draft(ward.proposed(employee, colleague, starts_on=starts_on))).period


def figures(ward, query=""):
    """By name and measure: what they had, and their fair share."""
    page = signed_in(ward.planner).get(ward.url("fairness") + query)
    return {
        line.subject.name: {
            each.measure.key: (each.had, pytest.approx(each.fair)) for each in line.figures if each
        }
        for line, _kudos in page.context["lines"]
    }


def test_burdens_stand_against_a_share_by_contract(ward):
    Policy.objects.create(team=ward.team, holiday_region="NL")
    ward.colleague.contracts.update(weekly_hours=16)
    for code in "EN":
        ward.demand(code, *[1] * 7)
    publish(ward, "NNN..E.", ".....EE", CHRISTMAS_WEEK)
    found = figures(ward)
    assert found["Emma Employee"] == {
        "kept": (1, 1),
        "nights": (3, 2),
        "weekends": (1, 4 / 3),
        "holidays": (1, 2 / 3),
    }
    assert found["Cas Colleague"]["nights"] == (0, 1)


def test_only_the_latest_version_counts(ward):
    period = publish(ward, "EEEE...", "EEEE...")
    draft = reopen(period=period, by=ward.planner.user)
    set_cell(draft=draft, member_id=ward.employee.pk, day=3, code="N", by=ward.planner.user)
    assert figures(ward)["Emma Employee"]["nights"] == (0, 0)
    ward.publish(draft)
    emma = figures(ward)["Emma Employee"]
    assert (emma["nights"], emma["kept"]) == ((1, 0.5), (1 - 1 / 7, 13 / 14))


def test_the_trend_adds_up_and_the_span_leaves_older_periods_out(ward):
    for week in range(4):
        publish(ward, "NNNN...", "EEEE...", MONDAY + timedelta(weeks=week))
    client = signed_in(ward.planner)
    page = client.get(ward.url("fairness") + "?measure=nights")
    assert [over for _period, over, _under in page.context["trend"].rows] == [2, 4, 6, 8]
    worst, best = page.context["bars"]
    assert worst.member == ward.employee
    assert (worst.figure.stands_out, best.figure.stands_out) == (True, False)
    assert figures(ward, "?last=3")["Emma Employee"]["nights"] == (12, 6)
    assert figures(ward, "?last=x&measure=y")["Emma Employee"]["nights"] == (16, 8)
    assert len(client.get(ward.url("fairness-of", ward.employee)).context["lines"]) == 4


def test_more_people_and_periods_take_no_more_queries(ward):
    client = signed_in(ward.manager)

    def queries():
        with CaptureQueriesContext(connection) as made:
            client.get(ward.url("fairness"))
        return len(made)

    publish(ward, "EEEE...", "EEEE...")
    client.get(ward.url("fairness"))
    few = queries()
    hire(ward.team, "Nel New", hours=0)
    publish(ward, "EEEE...", "EEEE...", MONDAY + timedelta(weeks=1))
    assert queries() == few


def test_an_empty_page_says_what_to_do_and_another_teams_people_do_not_exist(ward):
    client = signed_in(ward.manager)
    assert "No roster has been published yet" in client.get(ward.url("fairness")).text
    for page in ("fairness-of", "correct-kudos"):
        assert client.get(ward.url(page, ward.outsider)).status_code == 404
