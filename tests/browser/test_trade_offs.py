import re

from playwright.sync_api import expect

from rostering.drafts.actions import lock_cell
from tests.ward import text_of


def test_a_tap_on_the_chart_opens_a_fairer_draft(live_ward, page_of):
    ward = live_ward
    period = ward.proposed("EEEE...", "....EEE")
    draft = ward.draft(period)
    lock_cell(draft=draft, member_id=ward.employee.pk, day=0, locked=True, by=ward.planner.user)
    page = page_of(ward.planner, "phone", period.get_absolute_url())
    page.get_by_text("Other ways to make this roster").click()
    page.get_by_role("link", name="What does a fairer load cost").click()
    page.get_by_label("Extra in the weekend").fill("3")
    page.get_by_label("Keep of each proposal").fill("50")
    page.get_by_role("button", name="Find the trade-offs").click()
    expect(page.get_by_role("button", name="Open roster 2")).to_be_visible()
    expect(page.locator("#front")).to_contain_text("more wishes given up buy a spread smaller by")
    expect(page.locator("path.current")).to_have_count(1)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    for _ in range(2):
        page.goto(ward.url("trade-offs", period))
        page.locator("[data-point='2']").tap()
        expect(page.locator("h1")).to_contain_text(re.compile("Draft 2.*Trade-off 2"))
    opened = period.drafts.get(number=2)
    assert opened.locks == draft.locks
    assert opened.figures["broken"] == opened.figures["short"] == 0
    assert "E" in text_of(opened.cells[str(ward.employee.pk)])[5:]
