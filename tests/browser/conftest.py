"""Pages in the system's Chromium.

A JavaScript error, a breach of the content security policy or a 5xx reply fails the test.
"""

import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.cast import make_cast, signed_in
from tests.ward import make_ward

SCREENS = {
    "phone": {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True},
    "desktop": {"viewport": {"width": 1440, "height": 900}},
}
USUAL = {"locale": "en-GB", "service_workers": "block"}  # each context would install its own
TIMEOUT_MS = 30_000
# As an error of the page, which is noted as any other.
REPORT_BREACHES = """addEventListener("securitypolicyviolation", (breach) => {
    throw new Error(`Content security policy: ${breach.violatedDirective} refuses
        ${breach.blockedURI} at ${breach.sourceFile || breach.documentURI}:${breach.lineNumber}`);
}, true)"""
FAULTS = pytest.StashKey[list]()


def pytest_itemcollected(item):
    if "browser" in item.fixturenames:
        item.add_marker(pytest.mark.browser)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    try:
        return (yield)
    finally:
        if browser := getattr(item, "funcargs", {}).get("browser"):
            for context in browser.contexts:
                context.cookies()  # events reach us only during a call
        # Even after another failure, which is often only the symptom.
        if faults := item.stash.get(FAULTS, None):
            pytest.fail("\n".join(faults), pytrace=False)


def chromium_path():
    return next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)


@pytest.fixture(scope="module")
def browser():
    """Per file, not per session: Django refuses queries while Playwright's event loop is up."""
    path = chromium_path()
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH.")
    expect.set_options(timeout=TIMEOUT_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
        yield browser
        browser.close()


@pytest.fixture
def faults(request):
    """What has gone wrong in this test's pages. A test that expects a fault clears the list."""
    return request.node.stash.setdefault(FAULTS, [])


@pytest.fixture
def new_page(browser, faults):
    """`new_page("phone")` or `new_page("desktop")`: each is another person, with own cookies."""
    contexts = []

    def note_reply(reply):
        if reply.status >= 500:
            faults.append(f"Status {reply.status} from {reply.request.method} {reply.url}")

    def open_page(screen, **options):
        context = browser.new_context(**USUAL | SCREENS[screen] | options)
        contexts.append(context)
        context.set_default_timeout(TIMEOUT_MS)
        context.add_init_script(REPORT_BREACHES)
        context.on("weberror", lambda event: faults.append(f"JavaScript error: {event.error}"))
        context.on("response", note_reply)
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def phone(new_page):
    return new_page("phone")


@pytest.fixture
def desktop(new_page):
    return new_page("desktop")


@pytest.fixture
def live_db(shared_site, browser, django_db_blocker):
    """The test's own queries go to the shared site's database, and are committed there."""
    earlier = len(shared_site.output)
    with shared_site.queried(django_db_blocker):
        yield
    print(shared_site.output[earlier:])  # shown when a test fails


@pytest.fixture
def live_ward(live_db):
    """Like `ward`, on the shared site. Each test has a team and people of its own."""
    return make_ward(make_cast())


@pytest.fixture
def page_of(live_db, shared_site, new_page):
    """`page_of(member, "phone", path)`: signed in, and at that path. `goto` takes paths too."""

    def open_page(member, screen, path="/", **options):
        page = new_page(screen, base_url=shared_site.url, **options)
        page.context.add_cookies(
            [
                {"name": name, "value": cookie.value, "url": shared_site.url}
                for name, cookie in signed_in(member).cookies.items()
            ]
        )
        page.goto(path)
        return page

    return open_page
