"""`make screenshots`: remake the manual's pictures by playing each role in a demo of its own."""

import argparse
import re
import shutil
from contextlib import closing
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageOps
from playwright.sync_api import Browser, Page, expect, sync_playwright

from tests.browser.installation import Installation
from tests.browser.people import sign_in

IMAGES = Path(__file__).parent / "images"
PHONE = {"viewport": {"width": 390, "height": 780}, "is_mobile": True, "has_touch": True}
DESKTOP = {"viewport": {"width": 1440, "height": 900}}
HEIGHT = 1170
"""Of every picture, in pixels, so that both screens can stand side by side."""
GAP = 24
PATIENCE_MS = 180_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", help="a demo's data folder to copy, which saves a minute")
    made = parser.parse_args().data
    expect.set_options(timeout=PATIENCE_MS)
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        site = Installation(Path(folder))
        # The demo is made in the folder, whatever installation this shell points to.
        site.environment |= {"DATABASE_URL": "", "REDIS_URL": ""}
        if made:
            shutil.copytree(made, site.data)
        try:
            site.start("--demo")
            chromium = shutil.which("chromium") or shutil.which("chromium-browser")
            with closing(playwright.chromium.launch(executable_path=chromium)) as browser:
                phones = employee(visit(browser, site, "employee"))
                draft = planner(visit(browser, site, "planner"))
                save("overview", draft, *phones)
                manager(visit(browser, site, "manager"))
                administrator(visit(browser, site, "administrator"))
                sick_call(visit(browser, site, "planner"))
        finally:
            site.stop()


def employee(page: Page) -> list[Image.Image]:
    home = shot(page)
    follow(page, "Write your schedule")
    for day, choice in [(1, "^L Late"), (2, "^L Late"), (2, "Pin this day"), (12, "I cannot work")]:
        tap(page, f"#day-{day}")
        page.get_by_role("dialog").get_by_role("button", name=re.compile(choice)).click()
        expect(page.get_by_role("dialog")).to_be_hidden()
    tap(page, "#day-3")
    choices = shot(page)
    page.keyboard.press("Escape")
    press(page, "Finish it for me")
    expect(page.locator("#verdict")).to_contain_text("keeps every rule")
    page.evaluate("scrollTo(0, 0)")
    finished = shot(page)
    save("employee-propose", home, choices, finished)
    press(page, "Submit")

    follow(page, "Home")
    follow(page, "See your moves|See the gaps")
    moves = shot(page)
    follow(page, "Me")
    preferences = shot(page)
    follow(page, "Kudos")
    save("employee-say", moves, preferences, shot(page))

    follow(page, "Roster")
    while not page.locator(".day.moved").count():
        follow(page, "Earlier period")
    roster = shot(page)
    tap(page, ".day.moved")
    reason = shot(page)
    page.keyboard.press("Escape")
    follow(page, "Trades.*")
    save("employee-roster", roster, reason, shot(page))
    return [finished, reason]


def planner(page: Page) -> Image.Image:
    follow(page, "Set-up")
    follow(page, "Demand")
    save("planner-demand", shot(page))

    follow(page, "Home")
    follow(page, "Make the roster")
    # By work and not by the clock, so that a busy machine shows as good a roster.
    page.get_by_text("Settings", exact=True).click()
    page.get_by_label("Time limit").fill("600")
    page.get_by_label("Work limit").fill("15")
    press(page, "Optimise")
    expect(page.get_by_role("heading", name="Draft 1 Least change")).to_be_visible()
    draft = shot(page)
    save("planner-draft", draft)
    press(page, "Send for review")

    follow(page, "Planning")
    follow(page, "Year plan")
    page.locator("main .rows a").first.click()
    save("planner-year", shot(page))
    return draft


def sick_call(page: Page) -> None:
    """Last, since it changes the hours that the draft carries over."""
    follow(page, "Someone is ill")
    page.get_by_label("Who").select_option(label="Noor Jansen")
    page.get_by_label("3", exact=True).check(force=True)
    press(page, "Record it and find cover")
    save("planner-cover", shot(page))


def manager(page: Page) -> None:
    follow(page, "Review")
    save("manager-review", shot(page))
    follow(page, "Planning")
    follow(page, "Fairness")
    save("manager-fairness", shot(page))
    follow(page, "Set-up")
    follow(page, "Rules")
    save("manager-rules", shot(page))


def administrator(page: Page) -> None:
    page.locator(".menu summary").click()
    follow(page, "Teams")
    save("administrator-teams", shot(page))
    follow(page, "System status")
    save("administrator-status", shot(page))


def visit(browser: Browser, site: Installation, role: str) -> Page:
    screen = PHONE if role == "employee" else DESKTOP
    scale = HEIGHT / screen["viewport"]["height"]
    page = browser.new_page(**screen, device_scale_factor=scale, locale="en-GB")
    page.set_default_timeout(PATIENCE_MS)
    return sign_in(page, site, role)


def follow(page: Page, link: str) -> None:
    page.get_by_role("link", name=re.compile(rf"^\s*({link})\s*$")).first.click()
    page.wait_for_load_state()


def press(page: Page, button: str) -> None:
    page.get_by_role("button", name=button, exact=True).click()
    page.wait_for_load_state()


def tap(page: Page, day: str) -> None:
    page.locator(day).first.click()
    expect(page.get_by_role("dialog")).to_be_visible()


def shot(page: Page) -> Image.Image:
    expect(page.locator(".spinner:visible")).to_have_count(0)
    page.mouse.move(0, 0)
    picture = Image.open(BytesIO(page.screenshot(animations="disabled"))).convert("RGB")
    return ImageOps.expand(picture, 2, "#c8cfd0")


def save(name: str, *shots: Image.Image) -> None:
    """Side by side, in a palette, which makes the file a third of the size."""
    width = sum(each.width + GAP for each in shots) - GAP
    sheet, left = Image.new("RGB", (width, max(each.height for each in shots)), "white"), 0
    for each in shots:
        sheet.paste(each, (left, 0))
        left += each.width + GAP
    path = IMAGES / f"{name}.png"
    sheet.quantize(256, Image.Quantize.FASTOCTREE).save(path, optimize=True)
    print(f"{path.name}: {path.stat().st_size // 1000} kB", flush=True)


if __name__ == "__main__":
    main()
