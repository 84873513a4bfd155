"""A roster in two steps: weekends, then days off, then the rest."""

from playwright.sync_api import expect

from tests.ward import text_of


def test_a_planner_settles_the_weekends_and_the_days_and_then_the_rest(live_ward, page_of):
    period = live_ward.proposed("EEE..E.", "...EE.E")
    page = page_of(live_ward.planner, "desktop", period.get_absolute_url())
    page.get_by_text("Other ways to make this roster").click()
    page.get_by_role("link", name="Weekends first").click()
    page.get_by_role("button", name="Start the first step").click()
    expect(page.get_by_role("heading", name="The weekends are settled")).to_be_visible()
    expect(page.locator("#halves")).to_have_text("0")
    expect(page.locator("tbody .cell.locked")).to_have_count(4)

    page.get_by_role("link", name="settle something else too").click()
    page.get_by_label("Who works on which day", exact=True).check()
    page.get_by_role("button", name="Start the first step").click()
    expect(page.locator("tbody .cell.loose")).to_have_count(5)
    page.locator(f"tr[data-member='{live_ward.colleague.pk}'] .cell").first.click()
    page.get_by_role("button", name="Works", exact=True).click()
    expect(page.locator("tbody .cell.loose")).to_have_count(6)

    page.get_by_role("button", name="Make the rest").click()
    expect(page.get_by_role("heading", name="Draft 3")).to_be_visible()
    rows = period.drafts.last().cells
    assert rows[str(live_ward.colleague.pk)][0]
    assert sorted(text_of(row[5:]) for row in rows.values()) == ["..", "EE"]
