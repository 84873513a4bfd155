from playwright.sync_api import expect

from rostering.models import Sketch
from tests.ward import text_of


def test_taps_outlast_an_outage_and_are_saved_in_their_order(live_ward, page_of, faults):
    period = live_ward.period()
    page = page_of(live_ward.employee, "phone", live_ward.url("propose", period))
    days, kept = page.locator("button.day"), page.get_by_text("your choice is kept")
    days.nth(0).tap()
    early = page.get_by_role("button", name="Early")
    expect(early).to_be_visible()

    page.route("**/days/**", lambda route: route.fulfill(status=503, body="away"))
    early.tap()
    expect(kept).to_be_visible()
    expect(page.locator("dialog")).to_be_hidden()
    expect(page.get_by_text("That was not saved")).to_be_hidden()
    for day, letter in ((0, "l"), (1, "n")):
        days.nth(day).press(letter)
    page.unroute("**/days/**")
    expect(kept).to_be_hidden()
    assert text_of(Sketch.objects.get(period=period).shifts) == "LN....."
    expect(days.nth(1)).to_contain_text("N")

    assert all("Status 503" in each for each in faults)
    faults.clear()
