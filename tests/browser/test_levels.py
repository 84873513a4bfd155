"""From staffing levels to a published roster, and a trade."""

from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from rostering.models import Policy
from rostering.periods.actions import create_period
from tests.browser.axe import Axe
from tests.ward import MONDAY


def test_from_levels_to_a_trade(live_ward, page_of):
    ward = live_ward
    for member in (ward.employee, ward.colleague):
        member.contracts.update(weekly_hours=8, hours_under=8, hours_over=16)
    Policy.objects.create(team=ward.team, trades_need_approval=False)
    page = page_of(ward.manager, "desktop", ward.url("demand"))
    page.get_by_role("link", name="Staffing levels").click()
    page.get_by_role("button", name="Use staffing levels").click()
    for label, typed in (("From", "09:00"), ("Until", "14:00"), ("People", "1")):
        page.get_by_label(label, exact=True).first.fill(typed)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("img", name="People needed")).to_be_visible()
    page.get_by_label("Tue").check()
    page.get_by_role("button", name="Copy").click()
    expect(page.get_by_role("link", name="Tue 5 h")).to_be_visible()

    period = create_period(
        team=ward.team,
        starts_on=MONDAY,
        ends_on=MONDAY + timedelta(2),
        proposals_close_at=timezone.now(),
        by=ward.planner.user,
    )
    ward.team.periods.update(stage="optimise")
    page.goto(period.get_absolute_url())
    page.get_by_text("Settings", exact=True).click()
    page.get_by_label("Time limit").fill("1")
    page.get_by_role("button", name="Optimise", exact=True).click()
    expect(page.locator("#short")).to_have_text("0", timeout=120_000)
    expect(page.get_by_role("heading", name="Need and cover")).to_contain_text("Monday")

    judged = page_of(ward.manager, "desktop", "/healthz")
    axe = Axe(judged)
    judged.goto(page.url)
    assert axe.faults() == []
    sheet = ward.url("draft-shift", period.drafts.get()) + f"?member={ward.employee.pk}&day=2"
    assert axe.faults(axe.show_part(judged.request.get(sheet).text())) == []

    page.locator(f'[data-member="{ward.employee.pk}"] .cell').nth(2).click()
    page.get_by_label("Starts").fill("10:00")
    page.get_by_role("dialog").get_by_role("button", name="Save").click()
    expect(page.get_by_text("Say until when")).to_be_visible()
    page.get_by_label("Until 1").fill("14:30")
    page.get_by_role("dialog").get_by_role("button", name="Save").click()
    expect(page.get_by_role("heading", name="Need and cover")).to_contain_text("Wednesday")
    page.get_by_role("button", name="Send for review").click()
    page.get_by_role("button", name="Publish").click()
    page.get_by_role("link", name="See the roster").click()
    expect(page.get_by_role("img", name="Anyone")).to_be_visible()
    judged.goto(page.url)
    assert axe.faults() == []

    emma = page_of(ward.employee, "phone", ward.url("own-roster", period))
    emma.get_by_role("button", name="Wednesday 9 January: 10:00–14:30").click()
    emma.get_by_role("link", name="Give away").click()
    emma.get_by_label("Cas Colleague").check()
    emma.locator("main form button.primary").click()
    expect(emma.get_by_text("Waiting for a colleague")).to_be_visible()
    cas = page_of(ward.colleague, "phone", ward.url("trades"))
    cas.get_by_role("button", name="Accept").click()
    cas.get_by_role("link", name="Schedule").click()
    expect(cas.get_by_role("button", name="Wednesday 9 January: 10:00–14:30")).to_be_visible()
