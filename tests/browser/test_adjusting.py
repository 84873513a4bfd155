from playwright.sync_api import expect


def test_a_volunteers_move_is_seen_live_by_a_colleague(live_ward, page_of):
    ward = live_ward
    planner = page_of(ward.planner, "desktop", ward.adjusting().get_absolute_url())
    emma, cas = (page_of(each, "phone") for each in (ward.employee, ward.colleague))
    for page in (emma, cas):
        page.get_by_role("link", name="See your moves").click()
        expect(page.locator("#tally")).to_contain_text("3 places open")
        assert page.evaluate("document.documentElement.scrollWidth") == 390

    emma.get_by_role("link", name="Early: 1 too few").last.click()
    expect(emma.get_by_role("heading", name="Your moves to Sun 13 Jan")).to_be_visible()
    emma.get_by_role("button", name="Take it").first.click()
    expect(emma.locator("#taken")).to_contain_text("+20.00 kudos")

    expect(cas.locator("#tally")).to_contain_text("2 places open")
    expect(cas.get_by_role("link", name="Early: 1 too few")).to_have_count(2)
    expect(cas.locator(".offer", has_text="Sun 13 Jan").first).to_contain_text("Just filled")
    expect(planner.locator("#tally")).to_contain_text("1 of 3 filled")
    expect(cas.locator("main")).not_to_contain_text(ward.employee.name)

    emma.get_by_role("button", name="Undo").click()
    expect(emma.locator("#tally")).to_contain_text("3 places open")
