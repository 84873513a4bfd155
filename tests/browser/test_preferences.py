"""A nurse answers the questionnaire on a phone, and the next roster follows the answers."""

import pytest
from playwright.sync_api import expect

# Two people share an early and a late on four days, and nobody proposes.
WARD = """
    from django.test import Client
    from tests.cast import make_cast
    from tests.ward import make_ward

    ward = make_ward(make_cast())
    for code in "EL":
        ward.demand(code, 1, 1, 1, 1, 0, 0, 0)
    period = ward.period("optimise")
    period.from_preferences = True
    period.save()
    for member in (ward.employee, ward.planner):
        client = Client()
        client.force_login(member.user)
        (cookie,) = client.cookies.values()
        print(cookie.key, cookie.value)
    print(ward.url("period", period))
"""


@pytest.fixture
def people(migrated, new_page):
    *sessions, period = migrated.python(WARD).splitlines()
    site = migrated.start()
    pages = new_page("phone"), new_page("desktop")
    for page, session, path in zip(pages, sessions, ("/", period), strict=True):
        name, value = session.split()
        page.context.add_cookies([{"name": name, "value": value, "url": site.url}])
        page.goto(site.url + path)
    return pages


def test_the_questionnaire_is_filled_in_and_repaired_and_changes_the_roster(people):
    nurse, planner = people
    before = optimise(planner, "Optimise", "Draft 1")
    # She turns out to like the shift of which she was given the fewest.
    liked, other = sorted(["Early", "Late"], key=lambda name: before.count(name[0]))

    follow(nurse, "Give your preferences", "Start")
    put_in_order(nurse, [liked, other, "Night"])
    tap(nurse, "This is my order", "Very big", "In between…", "Save")
    follow(nurse, "Ask me one more")
    tap(nurse, "Very small")
    expect(nurse.get_by_role("heading", level=1)).to_have_text("These answers do not fit together")
    expect(nurse.get_by_text(f"{liked} over {other}: very big")).to_be_visible()
    nurse.get_by_role("button", name=f"Make {liked} over Night").first.tap()
    follow(nurse, "Yes, go on")
    tap(nurse, "I don’t mind: skip")
    expect(nurse.get_by_role("heading", level=1)).to_have_text("How much do you like to work?")
    tap(nurse, "This is my order", "Not sure")
    expect(nurse.locator(".versus")).to_contain_text("More hours")
    tap(nurse, "Small")
    follow(nurse, "Yes, go on")
    tap(nurse, "This is my order", "Extreme", "Very small")
    follow(nurse, "Yes, show the result")
    expect(nurse.locator(".sample").first).to_contain_text(liked)
    tap(nurse, "Yes, that’s me")
    expect(nurse.get_by_text("You confirmed this")).to_be_visible()

    after = optimise(planner, "Optimise again", "Draft 2")
    assert after == liked[0] * 4 != before

    follow(nurse, "Wishes")
    day = nurse.locator(".day:enabled").last
    day.tap()
    tap(nurse, "Night: Rather not")
    expect(day).to_contain_text("Not Night")


def tap(page, *buttons):
    for name in buttons:
        page.get_by_role("button", name=name, exact=True).tap()


def follow(page, *links):
    for name in links:
        page.get_by_role("link", name=name, exact=True).tap()


def put_in_order(page, order):
    """By a finger's drag, by the keyboard and by the arrows."""
    names = page.locator(".ranking b")
    page.wait_for_url("**/order/")
    drag(page, names.nth(2), names.nth(0))
    expect(names).to_have_text(["Night", "Early", "Late"])
    page.get_by_role("button", name="Night: move with the arrow keys").focus()
    for _ in range(2):
        page.keyboard.press("ArrowDown")
    expect(page.locator("#moved")).to_have_text("Night is now number 3.")
    tap(page, "Move Early down", f"Move {order[0]} up")
    expect(names).to_have_text(order)


def drag(page, source, target):
    """Playwright's own drag is a mouse's."""
    touch = page.context.new_cdp_session(page)
    for kind, element in (("touchStart", source), ("touchMove", target), ("touchEnd", None)):
        boxes = [element.bounding_box()] if element else []
        points = [{"x": box["x"] + 5, "y": box["y"] + 5} for box in boxes]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


def optimise(page, button, draft):
    """The letters of her shifts."""
    page.get_by_text("Settings", exact=True).click()
    page.get_by_label("Work limit").fill("3")
    page.get_by_role("button", name=button, exact=True).click()
    expect(page.get_by_role("heading", name=draft, level=1)).to_be_visible()
    cells = page.get_by_role("row", name="Emma Employee").locator(".cell").all_inner_texts()
    return "".join(cell[0] for cell in cells if cell.startswith(("E", "L", "N")))
