"""axe-core on every page of the route table, so that a new page is covered by itself."""

import html
import re
from dataclasses import dataclass
from datetime import timedelta
from urllib.parse import urlsplit

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.template.loader import render_to_string
from django.urls import reverse

from accounts.forms.signing_in import FirstStartForm
from accounts.invitations import invite
from accounts.models import Member
from tests.browser.axe import Axe
from tests.cast import hire, signed_in
from tests.routes import ADMITTED, ANYONE, all_routes, set_the_scene
from tests.ward import MONDAY

ROLES = ("employee", "manager", "administrator")
SEEN_BY_EVERY_ROLE = ("home",)
WITH_LEVELS_ONLY = {"draft-cover", "draft-shift", "roster-cover"}  # test_levels.py checks these


@dataclass
class Reply:
    role: str
    url: str
    text: str

    @property
    def is_whole_page(self):
        return "<html" in self.text

    def asks_for(self, other):
        addresses = re.findall(r'(?:hx-get|data-cell)="([^"?]+)', self.text)
        shapes = {re.sub(r"\d+", "", html.unescape(each)) for each in addresses}
        return self.role == other.role and re.sub(r"\d+", "", urlsplit(other.url).path) in shapes


class Walk:
    def __init__(self, page, ward):
        administrator = hire(ward.outsider.team, "Ada Administrator", is_employee=False)
        administrator.user.is_administrator = True
        administrator.user.save()
        people = dict(zip(ROLES, (ward.employee, ward.manager, administrator), strict=True))
        self.cookies = {role: signed_in(each).cookies for role, each in people.items()}
        self.page, self.axe, self.role, self.faults = page, Axe(page), None, {}
        self._signed_in_as = None

    def become(self, role):
        self.role = role
        if role != self._signed_in_as:
            self._signed_in_as = role
            self.page.context.clear_cookies()
            for name, cookie in self.cookies.get(role, {}).items():
                where = {"domain": urlsplit(self.page.url).hostname, "path": "/"}
                self.page.context.add_cookies([{"name": name, "value": cookie.value, **where}])

    def fetch(self, role, url):
        """Where the address leads, unless it is for forms alone or is no page."""
        self.become(role)
        reply = self.page.request.get(url)
        if reply.status not in (200, 204, 405) and role != "nobody":  # theirs may need a secret
            self.faults[f"{role} {url}"] = [f"Status {reply.status}: the scene has nothing for it."]
        if reply.ok and "html" in reply.headers["content-type"] and reply.text().strip():
            return Reply(role, reply.url, reply.text())
        return None

    def check(self, label, part=None):
        self.faults[f"{self.role} {label}"] = self.axe.faults(part)

    def visit(self, role, url):
        self.become(role)
        self.page.goto(url)
        self.check(url)

    def check_all(self, replies):
        """A sheet, or another part of a page, is checked in the page that asks for it."""
        pages = [each for each in replies if each.is_whole_page]
        parts = [each for each in replies if not each.is_whole_page]
        for page in pages:
            self.role = page.role
            self.axe.show_page(page.text)
            self.check(page.url)
            for part in [each for each in parts if page.asks_for(each) or page is pages[-1]]:
                parts.remove(part)
                self.check(part.url, self.axe.show_part(part.text))


def addresses(ward):
    """Each route with a role that may reach it, and the period's page at its other stages."""
    scene = set_the_scene(ward)
    newcomer = Member.objects.create(team=ward.team, name="Nina New")
    link = invite(member=newcomer, site_url="/", by=ward.manager.user)
    user = ward.planner.user
    secrets = {"uidb36": user_pk_to_url_str(user), "key": default_token_generator.make_token(user)}
    special = {
        "invitation": link,
        "account_reset_password_from_key": reverse(
            "account_reset_password_from_key", kwargs=secrets
        ),
    }
    for name in ANYONE:
        if name in special or not all_routes()[name]:
            yield "nobody", special.get(name) or scene.url(name)
    seen = set(WITH_LEVELS_ONLY)
    for role in ROLES:
        for name in sorted(ADMITTED[role] - seen):
            yield role, scene.url(name)
        seen |= ADMITTED[role] - set(SEEN_BY_EVERY_ROLE)
    in_review = ward.proposed(starts_on=MONDAY + timedelta(weeks=20))
    yield "manager", ward.url("review", ward.review(ward.draft(in_review)))
    by_stage = {period.stage: period for period in ward.team.periods.all()}
    for period in by_stage.values():
        yield "manager", period.get_absolute_url()


def go_through_the_questionnaire(walk, ward):
    """Its later pages have an address only once the earlier ones are answered."""
    walk.become("employee")
    walk.page.goto(ward.url("preferences-rank", "part"))
    for answer in ("This is my order", "In between…", "Save", "Small"):
        walk.page.get_by_role("button", name=answer, exact=True).click()
        walk.page.wait_for_load_state()
        walk.check(f"questionnaire, after {answer}")
    walk.visit("employee", ward.url("preferences"))


def test_no_page_has_a_serious_fault_in_light_or_dark(live_ward, page_of):
    page = page_of(live_ward.employee, "desktop", "/healthz")
    to_visit = list(addresses(live_ward))
    walk = Walk(page, live_ward)
    replies = {(each.role, each.url): each for at in to_visit if (each := walk.fetch(*at))}
    walk.visit("employee", "/no-such-page/")
    walk.check_all(list(replies.values()))

    go_through_the_questionnaire(walk, live_ward)
    walk.visit("employee", live_ward.url("people"))  # not allowed
    walk.become("manager")
    page.goto(live_ward.url("add-shift-type"))
    with page.expect_navigation():
        page.locator("main form").first.evaluate("form => form.submit()")
    assert page.locator(".errorlist").count()
    page.locator(".menu summary").click()
    walk.check("a form with errors, and the menu")
    for template in ("500.html", "429.html", "403_csrf.html", "accounts/first_start.html"):
        walk.axe.show_page(render_to_string(template, {"form": FirstStartForm()}))
        walk.check(template)

    assert sum("/days/" in label for label in walk.faults) >= 2, "The walk missed the sheets."
    assert len(walk.faults) > len(all_routes()) / 2, "The walk missed many pages."
    found = [f"{label}: {fault}" for label, faults in walk.faults.items() for fault in faults]
    assert not found, "\n\n".join(found)


def test_a_nameless_button_and_text_that_fades_only_in_the_dark_are_found(shared_site, desktop):
    axe = Axe(desktop)
    desktop.goto(shared_site.url + reverse("account_login"))
    text = desktop.request.get(shared_site.url + reverse("offline")).text()
    axe.show_page(text.replace("Try again", ""))
    desktop.locator("h1").evaluate("title => title.style.color = '#222'")
    found = [re.match(r"\('(\w+)'.*?: ([\w-]+)", each).groups() for each in axe.faults()]
    assert found == [("light", "button-name"), ("dark", "button-name"), ("dark", "color-contrast")]

    sheet = axe.show_part('<div><h2 id="sheet-title">Monday</h2><input></div>')
    assert [each for each in axe.faults(sheet) if ": label: <input>" in each]
