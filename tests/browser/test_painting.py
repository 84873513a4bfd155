"""A week is painted by thumb, mouse and keyboard, and the roster follows it."""

from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from rostering.periods.actions import create_period
from tests.ward import MONDAY


def cell(page, day, start):
    return page.get_by_role("button", name=f"{day} {start}")


def middle(locator):
    box = locator.bounding_box()
    return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}


def drag_thumb(page, *over):
    touch, (first, *others) = page.context.new_cdp_session(page), map(middle, over)
    touch.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [first]})
    for point in others:
        touch.send("Input.dispatchTouchEvent", {"type": "touchMove", "touchPoints": [point]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def is_painted(reply):
    return reply.url.endswith("/paint/") and reply.ok


def expect_saved(page, preferred, impossible):
    counts = f"{preferred}. Possible: {6 - preferred - impossible}. Impossible: {impossible}."
    expect(page.locator("#paint-summary")).to_have_text(f"Saved. Preferred: {counts}")


def test_a_painted_week_decides_the_roster(live_ward, page_of):
    ward = live_ward
    for member in (ward.employee, ward.colleague):
        member.contracts.update(weekly_hours=0, hours_over=16)
    planner = page_of(ward.manager, "desktop", ward.url("demand"))
    planner.get_by_role("link", name="Blocks").click()
    planner.get_by_role("button", name="Use blocks").click()
    for number, times in enumerate((("08:00", "12:00"), ("12:00", "16:00")), 1):
        line = planner.get_by_role("group", name=f"Block {number}")
        for label, typed in zip(
            ("From", "Until", "Mon", "Tue", "Wed"), (*times, *"111"), strict=True
        ):
            line.get_by_label(label).fill(typed)
    planner.get_by_role("button", name="Save the blocks").click()
    expect(planner.get_by_text("The blocks are saved.")).to_be_visible()
    period = create_period(
        team=ward.team,
        starts_on=MONDAY,
        ends_on=MONDAY + timedelta(6),
        proposals_close_at=timezone.now() + timedelta(1),
        by=ward.planner.user,
    )
    ward.team.periods.update(stage="propose")

    emma = page_of(ward.employee, "phone", ward.url("propose", period))
    emma.get_by_role("link", name="Paint your week").tap()
    drag_thumb(emma, cell(emma, "Monday", "12:00"), cell(emma, "Wednesday", "12:00"))
    expect_saved(emma, 3, 0)
    emma.get_by_role("radio", name="Impossible").tap()
    cell(emma, "Monday", "08:00").tap()
    expect_saved(emma, 3, 1)
    emma.context.set_offline(True)
    cell(emma, "Tuesday", "08:00").tap()
    expect(emma.get_by_text("That was not saved")).to_be_visible()
    expect(cell(emma, "Tuesday", "08:00")).to_have_accessible_name("Tuesday 08:00–12:00: Possible")
    emma.context.set_offline(False)
    emma.get_by_label("At most").fill("3")
    emma.get_by_role("button", name="Save").tap()
    expect(emma.get_by_text("Your figures are saved.")).to_be_visible()
    expect(cell(emma, "Monday", "08:00")).to_have_accessible_name("Monday 08:00–12:00: Impossible")

    cas = page_of(ward.colleague, "desktop", ward.url("preferences"))
    cell(cas, "Monday", "08:00").drag_to(cell(cas, "Tuesday", "08:00"))
    expect_saved(cas, 2, 0)
    cell(cas, "Monday", "12:00").focus()
    for key in ("3", "Shift+ArrowRight", "Space"):
        with cas.expect_response(is_painted):
            cas.keyboard.press(key)
    expect_saved(cas, 2, 1)
    for _tick in range(2):
        with cas.expect_response(is_painted):
            cas.get_by_label("one straight after another").click()

    ward.team.periods.update(stage="optimise")
    planner.goto(period.get_absolute_url())
    planner.get_by_role("button", name="Optimise", exact=True).click()
    expect(planner.locator("#short")).to_have_text("0", timeout=120_000)
    planner.get_by_role("button", name="Send for review").click()
    planner.get_by_role("button", name="Publish").click()
    planner.get_by_role("link", name="See the roster").click()
    emma.goto(ward.url("own-roster", period))
    expect(emma.locator("#own-blocks")).to_contain_text("Preferred: 3 of your 3 blocks")
    expect(emma.locator("#own-blocks li")).to_contain_text(["12:00–16:00"] * 3)
