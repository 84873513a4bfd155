from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from threading import Barrier

import pytest
from django.db import connection

from accounts.access import Refused
from rostering.drafts.actions import set_cell
from rostering.frozen import FrozenError
from rostering.models import Assignment, Entry, Period, Version
from rostering.publishing.actions import publish, withdraw
from solver.rules import Run
from tests.cast import hire, signed_in
from tests.ward import MONDAY

FOUR_IS_TOO_MANY = Run(id="work-run", of="work", most=3)


def answer(ward, review, **fields):
    client, url = signed_in(ward.manager), ward.url("review", review)
    seen = client.get(url).context["seen"]
    return client.post(url, {"answer": "publish", "seen": seen} | fields, follow=True).text


def test_publishing_freezes_a_version_in_true_time(ward):
    answer(ward, ward.review(ward.draft(ward.proposed("NNN...."))))
    night = ward.employee.assignments.first()
    assert (night.date, night.paid_minutes) == (MONDAY, 480)
    assert night.starts_at == datetime(2041, 1, 7, 21, tzinfo=UTC)
    assert night.ends_at == datetime(2041, 1, 8, 5, tzinfo=UTC)
    assert Period.objects.get().stage == "published"
    with pytest.raises(FrozenError):
        Version.objects.update(cells={})


def test_a_rule_that_came_after_the_run_needs_a_recorded_reason(ward):
    review = ward.review(ward.draft(ward.proposed()))
    ward.rule(FOUR_IS_TOO_MANY, ward.employee)
    assert "give your reason" in answer(ward, review, override_reason=" ")
    assert not Version.objects.exists()
    page = answer(ward, review, override_reason="Agreed with her")
    assert "Agreed with her" in page
    assert "Emma Employee: 4 days of work in a row" in page


def test_a_reason_covers_only_the_violations_that_the_manager_saw(ward):
    review = ward.review(ward.draft(ward.proposed()))
    ward.rule(FOUR_IS_TOO_MANY, ward.employee)
    seen = signed_in(ward.manager).get(ward.url("review", review)).context["seen"]
    ward.rule(FOUR_IS_TOO_MANY, ward.colleague)
    page = answer(ward, review, seen=seen, override_reason="Agreed with her")
    assert "have changed since you opened" in page
    assert "Agreed with her</textarea>" in page
    assert not Version.objects.exists()


def test_going_against_a_pin_needs_a_reason(ward):
    period = ward.proposed(employee=None)
    ward.propose(period, ward.employee, "EEEE...", pinned=[4])
    draft = ward.draft(period)
    set_cell(draft=draft, member_id=ward.employee.pk, day=4, code="E", by=ward.planner.user)
    assert "Fri 11 Jan is pinned" in answer(ward, ward.review(draft))
    assert not Version.objects.exists()


def test_a_day_that_someone_cannot_work_is_never_overridden(ward):
    period = ward.proposed()
    review = ward.review(ward.draft(period))
    ward.employee.contracts.update(starts_on=MONDAY + timedelta(days=1))
    assert "cannot be overridden" in answer(ward, review, override_reason="Needed")
    assert not Version.objects.exists()
    withdraw(review=review, by=ward.planner.user)
    with pytest.raises(Refused, match="a day without a contract"):
        ward.review(review.draft)


def test_sending_back_tells_the_planner_why(ward):
    review = ward.review(ward.draft(ward.proposed()))
    assert "required" in answer(ward, review, answer="send-back")
    answer(ward, review, answer="send-back", note="Nobody works the weekend")
    assert Period.objects.get().stage == "optimise"
    assert "Nobody works the weekend" in signed_in(ward.planner).get(ward.url("home")).text


def test_an_earlier_review_cannot_publish_a_later_draft(ward):
    period = ward.proposed()
    first = ward.review(ward.draft(period))
    answer(ward, first, answer="send-back", note="No")
    second = ward.review(ward.draft(period))
    with pytest.raises(Refused, match="another draft"):
        publish(review=first, by=ward.manager.user)
    withdraw(review=second, by=ward.planner.user)
    assert Period.objects.get().stage == "optimise"


@pytest.mark.django_db(transaction=True)
def test_two_managers_at_once_publish_once(ward):
    review = ward.review(ward.optimise(ward.proposed(), keep=0.4))
    managers = [ward.manager, hire(ward.team, "Mo Manager", is_employee=False, is_manager=True)]
    together = Barrier(2)

    def try_to_publish(manager):
        together.wait()
        try:
            return publish(review=review, by=manager.user).number
        except Refused as refusal:
            return refusal.messages[0]
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert set(pool.map(try_to_publish, managers)) == {1, "This period has been published."}
    cells = [code for row in review.draft.cells.values() for code in row]
    assert Assignment.objects.count() == len(list(filter(None, cells)))
    assert Entry.objects.filter(kind="period").count() == 2
