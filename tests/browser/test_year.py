from playwright.sync_api import expect


def test_a_year_is_planned_compared_accepted_and_seen_by_an_employee(live_ward, page_of):
    ward = live_ward
    ward.demand("L", *[1] * 7)
    page = page_of(ward.manager, "desktop", ward.url("periods"))
    page.get_by_role("link", name="Year plan").click()
    page.get_by_role("button", name="Work out the year").click()
    expect(page.locator("#hires")).to_contain_text("Hire 2 people")
    expect(page.locator("#method")).to_contain_text("mixed-integer program")

    page.get_by_role("button", name="Try a change in a copy").click()
    page.get_by_label("Name").fill("Busy January")
    page.get_by_label("Demand in January").fill("200")
    page.get_by_role("button", name="Save and work out").click()
    expect(page.locator("#gaps")).to_contain_text("Anyone, ")
    page.get_by_role("button", name="Accept this plan").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("In force")
    page.goto(ward.url("year-plans"))
    page.get_by_role("button", name="Compare").click()
    expect(page.locator(".chart")).to_have_count(2)

    phone = page_of(ward.employee, "phone", ward.url("kudos"))
    phone.get_by_role("link", name="Year", exact=True).click()
    expect(phone.locator(".year-own tbody tr").first).to_contain_text("+")
