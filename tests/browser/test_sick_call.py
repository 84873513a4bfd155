from datetime import timedelta

from django.urls import reverse
from playwright.sync_api import expect

from tests.ward import MONDAY


def test_a_planner_takes_a_sick_call_and_a_colleague_learns_why_them(live_ward, page_of):
    ward = live_ward
    ward.published()
    planner = page_of(ward.planner, "phone", ward.url("home"))
    colleague = page_of(ward.colleague, "phone", ward.url("home"))

    planner.get_by_role("link", name="Someone is ill").click()
    planner.get_by_label("Who").select_option(label=ward.employee.name)
    planner.get_by_label("From").fill(str(MONDAY + timedelta(1)))
    planner.get_by_role("button", name="Record it and find cover").click()
    repair = planner.locator(".repair")
    expect(repair).to_contain_text("Cas Colleague")
    expect(repair).to_contain_text("Tue 8 Jan Early instead of a day off")
    repair.get_by_role("button", name="Apply and tell them").click()
    expect(planner.get_by_role("heading", name="Nothing is left to cover")).to_be_visible()

    colleague.goto(reverse("notifications"))
    news = colleague.locator("main")
    expect(news).to_contain_text("Your roster has changed, to cover an absence")
    expect(news).to_contain_text("It fits within your contract's hours.")
    expect(news).not_to_contain_text("Emma")
