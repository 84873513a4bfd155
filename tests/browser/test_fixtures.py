"""The page fixtures must notice what goes wrong, or every browser test would pass too easily."""

from playwright.sync_api import expect

from tests.cast import make_cast


def test_a_script_error_and_a_server_error_are_noticed(phone, faults):
    broken = {"status": 500, "content_type": "text/html", "body": "<script>missing()</script>"}
    phone.route("**/*", lambda route: route.fulfill(**broken))
    phone.goto("http://localhost/")
    assert len(faults) == 2
    assert "Status 500" in faults[0]
    assert "missing is not defined" in faults[1]
    faults.clear()


def test_people_are_signed_in_side_by_side_each_to_their_own_team(live_ward, page_of):
    period = live_ward.period_at("published")
    roster = live_ward.url("team-roster", period)
    for member, screen in ((live_ward.employee, "phone"), (live_ward.manager, "desktop")):
        page = page_of(member, screen, roster)
        expect(page.get_by_role("row", name="Cas Colleague")).to_be_visible()
    namesake = make_cast().employee
    assert page_of(namesake, "phone").goto(roster).status == 404
