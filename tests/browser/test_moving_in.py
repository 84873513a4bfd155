"""From an empty installation and two untidy workbooks to a published roster, by the pages alone."""

import re
from datetime import date, time

import xlsxwriter
from playwright.sync_api import expect

from tests.accounts.visits import PASSWORD

STAFF = [
    ["Birch ward: who works here"],
    [],
    [" start DATE", "HOURS per week ", "e-mail", "  name "],
    [date(2021, 3, 4), "31,5", " Noor@Example.org ", " Noor  Jansen "],
    [date(2019, 11, 1), 32, "sam@example.org", "Sam de Wit"],
    [],
    [date(2024, 2, 12), " 28,8", "", "Ines Kaya "],
    [date(2022, 7, 25), "36", "", "Tom Berg"],
    [date(2023, 1, 9), "24,0", "", "Lin Zhou"],
]
DEMAND = [
    ["", "Cover that we need"],
    ["", "Agreed on", date(2026, 1, 5)],
    [],
    ["", "END ", " shift", "start", "sun", "MON", "Tue ", "wednesday", "thu", "FRI", "Sat"],
    ["", time(15), " Early ", time(7), 1, 2, "1,0", " 1", 1, 1, 1],
    ["", "22:00", "Late", " 14.00", "-", 1, 1, 1, "1 ", 1, "-"],
]


def workbook(path, rows):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        looks = {date: "dd-mm-yyyy", time: "hh:mm"}
        looks = {kind: book.add_format({"num_format": look}) for kind, look in looks.items()}
        for down, row in enumerate(rows):
            for across, cell in enumerate(row):
                sheet.write(down, across, cell, looks.get(type(cell)))
    return path


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def make_account(page, button):
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    press(page, button)


def bring_in(page, link, file, landing):
    press(page, link, "link")
    page.locator("[type=file]").set_input_files(file)
    press(page, "Preview")
    press(page, "Import")
    expect(page.locator("main")).to_contain_text(landing)
    press(page, "Back to the checklist", "link")


def test_a_ward_moves_in(site, new_page, tmp_path):
    page = new_page("desktop", timezone_id="Europe/Amsterdam")
    page.on("dialog", lambda question: question.accept())
    page.goto(site.setup_url)
    page.get_by_label("Your name").fill("Ada Admin")
    page.get_by_label("Email").fill("ada@example.org")
    make_account(page, "Make the administrator")
    press(page, "New team", "link")
    page.get_by_label("Name").fill("Birch ward")
    press(page, "Make the team")

    expect(page.get_by_text("0 of 6 steps done")).to_be_visible()
    bring_in(page, "Import a staff list", workbook(tmp_path / "staff.xlsx", STAFF), "28.8")
    bring_in(page, "Import the demand", workbook(tmp_path / "demand.xlsx", DEMAND), "104")
    press(page, "Start from a preset", "link")
    page.get_by_role("button", name="24-hour ward").click()
    expect(page.get_by_label("Working-time law")).to_have_value("nl")
    press(page, "Use this preset")
    press(page, "Invite people", "link")
    expect(page.get_by_label("Noor Jansen")).to_have_value("noor@example.org")
    page.get_by_label("Make links").check()
    press(page, "Invite")
    link = page.get_by_label("Noor Jansen").input_value()
    press(page, "Done", "link")
    press(page, "Plan the period", "link")
    page.locator("main .primary").click()
    press(page, "Open for proposals")

    noor = new_page("phone")
    noor.goto(link)
    make_account(noor, "Make my account")
    expect(noor.get_by_role("link", name="Write your schedule")).to_be_visible()

    press(page, "Close, and skip the adjust round")
    page.get_by_text("Settings", exact=True).click()
    page.get_by_label("Time limit").fill("2")
    press(page, "Optimise")
    expect(page.locator("#broken")).to_have_text("0", timeout=120_000)
    press(page, "Send for review")
    press(page, "Home", "link")
    expect(page.get_by_text("Getting started")).to_be_hidden()
    press(page, "Review", "link")
    press(page, "Publish")
    expect(page.get_by_role("status").first).to_contain_text(re.compile("published", re.I))

    noor.reload()
    press(noor, "See your roster", "link")
    expect(noor.locator("[id^=day-]", has_text=re.compile("Early|Late")).first).to_be_visible()
    press(noor, "Team", "link")
    expect(noor.locator("tbody tr")).to_have_count(5)
