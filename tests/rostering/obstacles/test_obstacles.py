"""Impossible input, through the database, the optimiser and the pages."""

from datetime import timedelta

import pytest
from django.core.cache import cache

from accounts.models import Absence, Skill
from rostering.drafts.actions import set_cell
from rostering.policy.models import Policy
from solver.rules import Apart, Rest, Run
from tests.cast import signed_in
from tests.ward import MONDAY, tasks_run, text_of


@pytest.fixture(autouse=True)
def empty_cache():
    cache.clear()


def page(ward, name, thing, query="", member=None):
    """As it is once the worker has answered."""
    client, address = signed_in(member or ward.planner), ward.url(name, thing) + query
    with tasks_run():
        client.get(address)
    response = client.get(address)
    assert response.status_code == 200
    return response.text


def row_of(draft, member):
    draft.refresh_from_db()
    return text_of(draft.cells[str(member.pk)])


def on_unpaid_leave(ward, member, first, last):
    Absence.objects.create(
        member=member,
        first_day=MONDAY + timedelta(days=first),
        last_day=MONDAY + timedelta(days=last),
        status=Absence.Status.APPROVED,
        minutes_a_day=0,
    )


def test_no_early_is_put_after_a_pinned_late(ward):
    ward.demand("L", 0, 0, 0, 0, 1, 0, 0)
    period = ward.proposed(employee=None, colleague="EEE....")
    ward.propose(period, ward.employee, "EEE.L..", pinned=[4])
    draft = ward.optimise(period, keep=0)
    assert row_of(draft, ward.employee)[4:6] == "L."
    assert draft.figures["short"] == draft.figures["broken"] == 0


def test_an_illegal_pinned_pair_is_reported_and_the_rest_is_solved(ward):
    period = ward.proposed(employee=None)
    ward.propose(period, ward.employee, "LEEE...", pinned=[0, 1, 3])
    draft = ward.optimise(period, keep=0)
    assert draft.figures["short"] == 0
    review = ward.review(draft)
    for text in (page(ward, "draft", draft), page(ward, "review", review, member=ward.manager)):
        assert "No schedule for Emma Employee can keep all of these" in text
        assert "Pinned: Late on Mon 7 Jan." in text
        assert "Pinned: Early on Tue 8 Jan." in text
        assert "Pinned: Early on Thu" not in text
        assert "At least 11 h of rest between shifts." in text
        assert "solved the rest of the roster" in text


def test_a_lock_that_the_run_could_not_keep_is_reported(ward):
    ward.rule(Rest(id="rest", minutes=11 * 60, source="Act, art. 3"))
    period = ward.proposed()
    first = ward.draft(period)
    for day, code in enumerate("LE"):
        set_cell(draft=first, member_id=ward.employee.pk, day=day, code=code, by=ward.planner.user)
    text = page(ward, "draft", ward.optimise(period, locks_of=first, keep=0))
    assert "Locked: Late on Mon 7 Jan." in text


def test_demand_above_all_contract_hours(ward):
    ward.demand("L", *[1] * 7)
    draft = ward.optimise(ward.proposed(), keep=0)
    assert (draft.figures["short"], draft.figures["broken"]) == (4, 0)
    text = page(ward, "draft", draft)
    assert "needs 112 h of work, and contracts and rules allow at most 80 h." in text
    assert text.count("Who can?") == 4


def test_a_skill_that_nobody_has(ward):
    ward.demand("N", 1, skill=Skill.objects.create(team=ward.team, code="icu", name="<ICU>"))
    draft = ward.optimise(ward.proposed(), keep=0)
    assert (draft.figures["short"], draft.figures["broken"]) == (1, 0)
    assert "Nobody has the skill &lt;ICU&gt;, which is needed on Mon 7 Jan." in page(
        ward, "draft", draft
    )
    sheet = page(ward, "draft-gap", draft, "?demand=0/N:icu")
    assert "Without the skill &lt;ICU&gt;" in sheet
    assert "Give the shift" not in sheet


def test_a_contract_minimum_that_leave_makes_unreachable(ward):
    period = ward.proposed(employee=None)
    on_unpaid_leave(ward, ward.employee, 0, 5)
    draft = ward.optimise(period, keep=0)
    assert row_of(draft, ward.employee) == "......E"
    assert row_of(draft, ward.colleague).count("E") == 5
    text = page(ward, "draft", draft)
    assert "Absent: Mon 7 Jan – Sat 12 Jan." in text
    assert "From 24 h to 40 h of work in a period." in text
    assert ward.url("change-contract", ward.employee.contracts.get()) in text


def test_opening_a_period_that_cannot_work_takes_a_tick(ward):
    period, client = ward.period("draft"), signed_in(ward.planner)
    assert "everyone can have a legal schedule." in page(ward, "period", period)
    ward.demand("N", 0, 3)
    text = page(ward, "period", period)
    assert "Night needs 3 people on Tue 8 Jan, and 2 are available." in text
    assert "?first=2041-01-08&amp;last=2041-01-08" in text
    for data, stage in (({}, "draft"), ({"despite": "on"}, "propose")):
        client.post(ward.url("period-open", period), data)
        period.refresh_from_db()
        assert period.stage == stage
    assert "Night needs 3 people" in page(ward, "period", period)


def test_the_page_waits_for_the_worker_and_forgets_a_clash_that_is_mended(ward):
    period, client = ward.period("draft"), signed_in(ward.planner)
    ward.rule(Run(id="run", of="work", least=6))
    assert "Checking that everyone" in client.get(ward.url("period", period)).text
    assert client.get(ward.url("period-obstacles", period)).status_code == 204
    cache.clear()  # as when the request to the worker has lapsed
    ward.rule(Run(id="off", of="off", most=1))
    assert "No schedule for Cas Colleague" in page(ward, "period-obstacles", period)
    ward.rule(Run(id="run", of="work", least=2))
    assert "No schedule for" not in page(ward, "period-obstacles", period)


def test_a_gap_says_what_stops_each_colleague_and_is_filled_with_a_click(ward):
    draft = ward.draft(ward.proposed("EEEL...", "EEEE..."))
    sheet = page(ward, "draft-gap", draft, "?demand=4/E")
    free, stopped = sheet.split('id="stopped"')
    assert "Give the shift to Cas Colleague" in free
    assert "Only 8 h of rest between Late" in stopped
    click = {"member": ward.colleague.pk, "day": 4, "code": "E"}
    signed_in(ward.planner).post(ward.url("draft-edit", draft), click)
    assert row_of(draft, ward.colleague) == "EEEEE.."
    ward.review(draft)
    sheet = page(ward, "draft-gap", draft, "?demand=5/E", ward.manager)
    assert "Nothing stops them" in sheet
    assert "Give the shift" not in sheet
    assert (
        signed_in(ward.planner).get(ward.url("draft-gap", draft) + "?demand=9").status_code == 404
    )


def test_a_team_rule_is_listed_and_objects_in_the_cell(ward):
    ward.rule(Apart(id="apart", one=str(ward.employee.pk), other=str(ward.colleague.pk)))
    draft = ward.draft(ward.proposed("EEEE...", "...EEEE"))
    assert "<b>Team</b>: Early, Thu 10 Jan" in page(ward, "draft", draft)
    sheet = page(ward, "draft-cell", draft, f"?member={ward.employee.pk}&day=4")
    assert "Emma Employee and Cas Colleague are both on it." in sheet


def test_under_a_pack_the_checks_cite_articles_and_own_up_to_missing_history(ward):
    Policy.objects.update_or_create(team=ward.team, defaults={"rule_pack": "nl"})
    text = page(ward, "draft", ward.draft(ward.proposed("NEEE...")))
    assert "ATW art. 5:3(2)" in text
    assert "need more history to be checked in full" in text
    assert "At least 13 free Sundays" in text


@pytest.mark.parametrize(("days_ahead", "warned"), [(27, True), (28, False)])
def test_publishing_later_than_the_law_asks_is_warned_of(ward, days_ahead, warned):
    Policy.objects.update_or_create(team=ward.team, defaults={"rule_pack": "nl"})
    period = ward.proposed(starts_on=ward.team.today() + timedelta(days=days_ahead))
    review = ward.review(ward.draft(period))
    for text in (page(ward, "period", period), page(ward, "review", review, member=ward.manager)):
        assert ("asks for 28 days" in text) == warned
