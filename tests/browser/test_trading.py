"""Two people at once, each on their own phone."""

from playwright.sync_api import expect

from rostering.open_shifts.actions import mark_urgent


def test_a_trade(live_ward, page_of):
    ward = live_ward
    period = ward.published("EEEE...", "...L.EE")
    emma = page_of(ward.employee, "phone", ward.url("own-roster", period))
    emma.get_by_role("button", name="Thursday 10 January").click()
    emma.get_by_role("link", name="Exchange").click()
    emma.get_by_label("Cas Colleague").check()
    emma.get_by_label("Message").fill("School play")
    emma.get_by_role("button", name="Ask for the exchange").click()
    expect(emma.get_by_text("Waiting for a colleague")).to_be_visible()

    cas = page_of(ward.colleague, "phone", ward.url("home"))
    cas.get_by_role("link", name="Answer").click()
    expect(cas.get_by_text("School play")).to_be_visible()
    cas.get_by_role("button", name="Accept").click()
    expect(cas.get_by_text("Waiting for approval")).to_be_visible()

    manager = page_of(ward.manager, "desktop", ward.url("home"))
    manager.get_by_role("link", name="Decide").click()
    manager.get_by_role("button", name="Approve").click()
    expect(manager.get_by_text("The trade has gone through.")).to_be_visible()
    emma.get_by_role("link", name="Schedule").click()
    expect(emma.get_by_role("button", name="Thursday 10 January: Late")).to_be_visible()


def test_an_open_shift(live_ward, page_of):
    ward = live_ward
    period = ward.published("EEE....", "L...EE.")
    mark_urgent(period=period, day=3, code="E", by=ward.planner.user)
    emma, cas = (
        page_of(each, "phone", ward.url("home")) for each in (ward.employee, ward.colleague)
    )
    for page in (emma, cas):
        page.on("dialog", lambda question: question.accept())
        page.get_by_role("link", name="See open shifts").click()
        page.get_by_role("button", name="Ask Early on Sun").click()
        expect(page.get_by_text("It is given out on")).to_be_visible()

    cas.get_by_role("button", name="Take it").click()
    expect(cas.get_by_role("status")).to_contain_text("It is yours, and you earned 1.00 kudos.")
    emma.get_by_role("button", name="Take it").click()
    expect(emma.get_by_role("status")).to_contain_text("A colleague was ahead of you")

    mark_urgent(period=period, day=6, code="E", by=ward.planner.user)
    for page in (emma, cas):
        page.reload()
    expect(cas.get_by_text("Going before a colleague cost you 0.50 kudos")).to_be_visible()
    expect(emma.get_by_text("Kudos decided")).to_be_visible()
