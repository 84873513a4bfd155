"""Both grids, without a mouse."""

import re
from datetime import time, timedelta

from playwright.sync_api import expect

from tests.ward import MONDAY, text_of


def press(page, keys):
    for key in keys.split():
        page.keyboard.press(key)


def tab_to(page, element):
    for _ in range(40):
        page.keyboard.press("Tab")
        if element.evaluate("each => each === document.activeElement"):
            return
    raise AssertionError("Tab never gets there.")


def expect_focus(element):
    expect(element).to_be_focused()
    expect(element).to_have_css("outline-style", "solid")


def test_an_employee_writes_and_submits_a_schedule(live_ward, page_of):
    period = live_ward.period(starts_on=MONDAY + timedelta(days=2), days=14)  # from a Wednesday
    live_ward.team.shift_types.create(code="LD", name="Long day", starts=time(14), ends=time(22))
    live_ward.demand("LD", *[1] * 7)
    page = page_of(live_ward.employee, "desktop", live_ward.url("propose", period))
    day, sheet = page.locator(".month .day").nth, page.get_by_role("dialog")
    tab_to(page, day(0))
    moves = {"ArrowUp": 0, "End": 4, "ArrowRight": 5, "ArrowDown": 12, "Control+End": 13}
    for key, index in (moves | {"PageUp": 6, "Home": 5, "Control+Home": 0}).items():
        press(page, key)
        expect_focus(day(index))

    # Faster than the server answers. L waits for a D that may follow, until the arrow.
    press(page, "e ArrowRight Shift+E ArrowRight l ArrowRight l d ArrowRight n Delete Enter")
    expect_focus(sheet.get_by_role("button", name="Day off"))
    assert period.sketches.get().shifts[:5] == ["E", "E", "L", "LD", ""]
    press(page, "Escape")
    expect_focus(day(4))

    press(page, "ArrowDown ArrowLeft Space")
    expect_focus(sheet.get_by_role("button", name="Early"))
    press(page, "ArrowDown Enter")
    expect(day(10)).to_contain_text("Late")
    expect_focus(day(10))

    press(page, "Tab")  # the month is one stop
    expect_focus(page.get_by_role("button", name="Finish it for me"))
    press(page, "Enter")
    expect(page.locator("#verdict")).to_contain_text("keeps every rule")
    expect_focus(day(10))  # that button is gone
    press(page, "Tab Enter")
    expect(page.get_by_text("Your proposal is in.")).to_be_visible()


def test_a_planner_edits_a_draft(live_ward, page_of):
    draft = live_ward.draft(live_ward.proposed())
    page = page_of(live_ward.planner, "desktop", draft.get_absolute_url())
    cell, sheet = page.locator("tbody .cell").nth, page.get_by_role("dialog")
    tab_to(page, cell(0))
    moves = {"ArrowLeft": 0, "End": 6, "ArrowDown": 13, "Home": 7, "PageUp": 0, "Control+End": 13}
    for key, index in (moves | {"Control+Home": 0, "PageDown": 7}).items():
        press(page, key)
        expect_focus(cell(index))

    press(page, "Delete End n ArrowLeft l ArrowLeft e Control+z Space Enter")
    expect_focus(sheet.get_by_role("button", name="Day off"))
    draft.refresh_from_db()
    assert text_of(draft.cells[str(live_ward.employee.pk)]) == ".EEE.LN"
    press(page, "Escape")
    expect_focus(cell(11))
    expect(cell(11)).to_have_class(re.compile("locked"))

    press(page, "Enter")
    expect(sheet).to_be_visible()
    press(page, "ArrowUp Enter")
    expect(cell(11)).to_have_text("N")
    expect_focus(cell(11))

    press(page, "Shift+Tab Enter")  # the grid is one stop, and Undo keeps the focus
    expect(cell(11)).to_have_text("")
    expect_focus(page.get_by_role("button", name="Undo"))
    press(page, "Tab")
    expect_focus(cell(11))
