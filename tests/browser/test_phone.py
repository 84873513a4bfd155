"""Evenshift as an app, and on paper."""

from io import BytesIO

from playwright.sync_api import expect
from pypdf import PdfReader

from accounts.models import Member
from rostering.models import Version
from rostering.roster.printing import SIZES
from tests.browser.conftest import chromium_path
from tests.ward import row

KEPT = """async () => {
    const [name, ...others] = await caches.keys();
    const cache = await caches.open(name);
    const replies = await cache.matchAll();
    return [others, await Promise.all(replies.map((reply) => reply.text()))];
}"""


def test_chromium_finds_it_installable(browser, shared_site, tmp_path):
    # With a profile of its own, since nothing can be installed from a private window.
    with browser.browser_type.launch_persistent_context(
        tmp_path, executable_path=chromium_path()
    ) as context:
        page = context.pages[0]
        devtools = context.new_cdp_session(page)

        def errors_at(path):
            page.goto(shared_site.url + path)
            found = devtools.send("Page.getInstallabilityErrors")["installabilityErrors"]
            return [each["errorId"] for each in found]

        assert errors_at("/account/sign-in/") == []
        assert devtools.send("Page.getAppManifest")["errors"] == []
        assert "no-manifest" in errors_at("/healthz")


def test_offline_it_shows_nobodys_pages_and_comes_back_by_itself(live_ward, page_of):
    live_ward.published(colleague="..EEE..")
    page = page_of(live_ward.employee, "phone", live_ward.url("home"), service_workers="allow")
    page.wait_for_function("() => navigator.serviceWorker.controller")
    page.reload()
    page.get_by_role("button", name="Everyone on that day").tap()
    expect(page.get_by_role("dialog")).to_contain_text("You")
    page.get_by_role("button", name="Close").tap()
    other_caches, kept = page.evaluate(KEPT)
    assert (other_caches, len(kept)) == ([], 4)
    assert not any("Emma" in text or "Birch" in text or "CSRF" in text for text in kept)

    page.context.set_offline(True)
    page.get_by_role("button", name="Everyone on that day").tap()
    expect(page.get_by_text("That could not be opened")).to_be_visible()
    page.evaluate("""() => {
        const later = Date.now() + 3600_000;
        Date.now = () => later;
        document.dispatchEvent(new Event("visibilitychange"));
    }""")
    expect(page.get_by_text("The roster may have changed since")).to_be_visible()
    page.reload()
    expect(page.get_by_role("heading", level=1)).to_have_text("No connection")
    expect(page.get_by_role("button", name="Try again")).to_have_css("border-radius", "10px")

    page.context.set_offline(False)
    expect(page.locator("#next-shift")).to_contain_text("Monday 7 January at 06:00")


def test_four_weeks_fit_one_landscape_page_and_a_larger_team_keeps_its_headers(live_ward, page_of):
    period = live_ward.published()
    page = page_of(live_ward.planner, "desktop", live_ward.url("team-roster", period))
    page.get_by_role("link", name="Print four weeks").click()
    names = [f"Nurse {number:03} with a name too long for its column" for number in range(61)]
    staff = Member.objects.bulk_create(Member(team=live_ward.team, name=name) for name in names)

    def printed(people, paper):
        version = Version.objects.filter(period=period).last()
        version.pk, version.number = None, version.number + 1
        version.cells = {str(each.pk): row("EELLN..") for each in staff[:people]}
        Version.objects.bulk_create([version])
        page.reload()
        sheets = PdfReader(BytesIO(page.pdf(format=paper, prefer_css_page_size=True))).pages
        assert all(each.mediabox.width > each.mediabox.height for each in sheets)
        expect(page.locator("tbody tr")).to_have_count(people)
        return sheets

    for most in SIZES.values():
        assert len(printed(most, "A4")) == 1  # which is lower than Letter
    texts = [each.extract_text() for each in printed(61, "Letter")]
    assert len(texts) == 2
    assert sum(text.count("Nurse") for text in texts) == 61
    for words in ("Birch ward", "28 Jan", "Night 22:00"):
        assert all(words in text for text in texts)
