"""The demo as it starts, and then the whole cycle on it, with a real server and real workers.

They share a file so that the demo is made only once.
"""

import re
import subprocess
from contextlib import suppress

import pytest
from django.utils import translation
from playwright.sync_api import TimeoutError, expect

from rostering.cli.main import main
from rostering.demo.seed import ensure_demo
from rostering.kudos.ledger import balances
from rostering.levels.shortages import level_shortages
from rostering.models import Period, Version
from rostering.problems.build import build_problem
from solver import check_row, evaluate, musts
from solver.packs import find_pack
from tests.browser.people import sign_in
from tests.solver.formats.samples import WEEK, saved


@pytest.fixture
def demo_db(demo_site, django_db_blocker):
    with demo_site.queried(django_db_blocker):
        yield


@pytest.fixture
def employee(demo_site, phone):
    return sign_in(phone, demo_site, "employee")


@pytest.fixture
def planner(demo_site, new_page):
    return sign_in(new_page("desktop"), demo_site, "planner")


@pytest.fixture
def manager(demo_site, new_page):
    return sign_in(new_page("desktop"), demo_site, "manager")


def test_the_demo_has_a_legal_past_and_gaps_to_close(demo_db):
    ensure_demo()  # a second start adds nothing
    calls = build_problem(Period.objects.get(demand_way="levels"))
    assert (len(calls.employees), level_shortages(calls)) == (12, [])
    ready = Period.objects.get(stage="optimise", demand_way="shifts")
    problem = build_problem(ready)
    assert len(problem.employees) == 30
    assert set(find_pack("nl").rules) <= set(problem.employees[0].rules)
    assert evaluate(problem, problem.proposed()).short > 10
    for employee in problem.employees:
        assert not employee.proposal or not musts(check_row(problem, employee, employee.proposal))
    assert Version.objects.filter(overridden=[], settlement__isnull=False).count() == 5
    kudos = balances(ready.employees()).values()
    assert sum(kudos) == 30 * 50
    assert len(set(kudos)) > 10
    assert sum(bool(each.preferences) for each in problem.employees) == 29
    seniors = [each.kudos for each in problem.employees if "senior" in each.skills]
    assert min(seniors) < 50 < max(seniors)


def test_the_wheel_alone_has_the_styles_the_translations_and_the_solver(
    demo_site, new_page, tmp_path
):
    python = demo_site.program.with_name("python")
    where = (
        "import importlib.util as u; print(u.find_spec('rostering').origin, u.find_spec('pytest'))"
    )
    found = subprocess.check_output([python, "-c", where], env=demo_site.environment, cwd=tmp_path)
    assert re.fullmatch(rf"{python.parents[1]}/\S+ None\n", found.decode())

    page = new_page("phone", locale="nl-NL")
    page.goto(demo_site.url)
    with translation.override("nl"):
        dutch = translation.gettext("Sign in")
    assert dutch != "Sign in"
    assert page.title().startswith(dutch)
    assert page.evaluate("getComputedStyle(document.body).getPropertyValue('--brand')")

    problem, grid = saved(tmp_path, WEEK, "week.txt"), tmp_path / "roster.csv"
    solved = demo_site.run("solve", problem, "--seconds", 1, "--out", grid)
    assert solved.returncode == 0, solved.stderr
    assert main(["check", str(problem), str(grid)]) == 0


def test_from_proposal_to_published_roster_and_kudos(employee, planner, manager):
    propose(employee)
    optimise_and_edit(planner)
    manager.reload()
    manager.get_by_role("link", name="Review").click()
    manager.get_by_label("What should change?").fill("Look at the nights once more.")
    manager.get_by_role("button", name="Send back").click()

    planner.reload()
    expect(planner.get_by_text("Look at the nights once more.")).to_be_visible()
    planner.get_by_role("link", name="Draft 2").click()
    planner.get_by_role("button", name="Send for review").click()

    manager.get_by_role("link", name="Home").first.click()
    manager.get_by_role("link", name="Review").click()
    expect(manager.get_by_text(re.compile("Every (rule|must) is kept"))).to_be_visible()
    manager.get_by_role("button", name="Publish").click()
    expect(manager.get_by_text("Kudos are settled.")).to_be_visible()
    read_the_outcome(employee)


def propose(page):
    page.get_by_role("link", name="Write your schedule").click()
    choose(page, 1, "Late")
    expect(page.locator("#hours")).to_have_text("8 h")
    choose(page, 2, "^E Early")
    expect(page.locator("#verdict")).to_contain_text("starts earlier in the day")
    expect(page.get_by_role("button", name="Submit")).to_be_disabled()
    choose(page, 2, "^L Late")
    choose(page, 2, "Pin this day")
    choose(page, 12, "I cannot work")
    page.reload()
    expect(page.locator("#day-2")).to_contain_text("Late, pinned")
    page.get_by_role("button", name="Finish it for me").click()
    expect(page.locator("#verdict")).to_contain_text("keeps every rule")
    page.get_by_role("button", name="Submit").click()
    expect(page.get_by_text("Your proposal is in.")).to_be_visible()


def choose(page, day, choice):
    page.locator(f"#day-{day}").click()
    page.get_by_role("dialog").get_by_role("button", name=re.compile(choice)).click()
    expect(page.get_by_role("dialog")).to_be_hidden()


def optimise_and_edit(page):
    page.get_by_role("link", name="See who is missing").click()
    expect(page.get_by_text("1 of 30 have proposed")).to_be_visible()
    page.once("dialog", lambda question: question.accept())
    page.get_by_role("button", name="Close proposals now").click()
    page.get_by_text("Settings", exact=True).click()
    page.get_by_label("Time limit").fill("600")
    page.get_by_role("button", name="Optimise").click()
    # The run ends by itself only if it proves its roster best. Either way there is a chart.
    expect(page.get_by_role("img", name="Cost over time")).to_be_visible()
    with suppress(TimeoutError):
        page.get_by_role("button", name="Stop and keep").click(timeout=2000)
    expect(page.get_by_role("heading", name="Draft 1 Least change")).to_be_visible()
    expect(page.locator("#broken")).to_have_text("0")

    # By keyboard: an early after her pinned late breaks a rule, and is undone.
    noor = page.get_by_role("row", name="Noor Jansen").locator(".cell")
    noor.nth(2).click()
    expect(page.get_by_role("dialog")).to_contain_text("Proposed: Late")
    page.keyboard.press("Escape")
    expect(noor.nth(2)).to_be_focused()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("e")
    expect(page.locator("#checks")).to_contain_text("starts earlier in the day")
    page.keyboard.press("Control+z")
    expect(page.locator("#broken")).to_have_text("0")

    noor.nth(1).click()
    page.get_by_label("Note to this person").fill("Your course is that afternoon.")
    page.get_by_role("button", name=re.compile("^E Early \\(Nurse\\)")).click()
    expect(noor.nth(1)).to_have_class(re.compile("locked.*changed"))

    page.get_by_text("Settings", exact=True).click()
    page.get_by_label("Time limit").fill("3")
    page.get_by_role("button", name="Optimise again").click()
    expect(page.get_by_role("heading", name="Draft 2 Least change")).to_be_visible()
    expect(noor.nth(1)).to_have_class(re.compile("locked.*changed"))
    page.locator(".crumb").click()
    page.get_by_role("button", name="Compare").click()
    page.get_by_role("link", name="Draft 2").click()
    page.get_by_role("button", name="Send for review").click()
    expect(page.get_by_text("Draft 2 is in review")).to_be_visible()


def read_the_outcome(page):
    page.get_by_role("link", name="Home").first.click()
    page.get_by_role("link", name="See your roster").click()
    page.locator("#day-1").click()
    story = page.get_by_role("dialog")
    expect(story).to_contain_text("The planner made this change by hand.")
    expect(story).to_contain_text("Your course is that afternoon.")
    expect(story).to_contain_text("You earned +")
    story.get_by_role("button", name="Close").click()
    expect(page.locator("#day-2")).to_contain_text("Late")
    expect(page.locator("#day-12")).to_contain_text("Day off")
    period = page.get_by_role("heading", level=1).inner_text()
    page.get_by_role("link", name="Team", exact=True).click()
    expect(page.locator("tbody tr")).to_have_count(30)
    page.get_by_role("link", name="Me", exact=True).click()
    page.get_by_role("link", name="Kudos").click()
    expect(page.get_by_role("img", name="Your kudos over time")).to_be_visible()
    expect(page.get_by_role("listitem").first).to_contain_text(period)
