"""The content security policy, as a browser holds it."""

from urllib.parse import urlsplit

from playwright.sync_api import expect

INJECT = """() => {
    const script = Object.assign(document.createElement("script"), { text: "window.ran = 1" });
    document.body.append(script);
    document.body.setAttribute("style", "display: none");
}"""


def test_injected_code_does_not_run_and_fails_the_test(live_ward, page_of, faults):
    page = page_of(live_ward.employee, "phone")
    with page.context.expect_event("weberror", lambda event: "style-src" in str(event.error)):
        page.evaluate(INJECT)
    expect(page.locator("body")).to_be_visible()
    assert page.evaluate("window.ran") is None
    assert ["script-src" in each for each in faults] == [True, False]
    faults.clear()


def test_a_form_still_leads_to_the_provider_and_tells_it_no_secret(
    phone, client, live_db, settings, monkeypatch
):
    """Both sites are played here, ours with its real replies."""
    there = "https://login.example.org/authorize"
    settings.OIDC = {
        "issuer": "https://id.example.org",
        "client_id": "a",
        "secret": "b",
        "label": "",
    }
    config = {"authorization_endpoint": there, "token_endpoint": there}
    monkeypatch.setattr("accounts.provider.Client.openid_config", config)
    monkeypatch.setattr("accounts.views.signing_in.is_first_start", lambda: False)
    replies = {"GET": client.get("/account/sign-in/"), "POST": client.post("/account/oidc/")}
    referrers = []

    def answer(route):
        request = route.request
        if not request.is_navigation_request():
            route.abort()
        elif urlsplit(request.url).hostname == "localhost":
            reply = replies[request.method]
            route.fulfill(status=reply.status_code, headers=dict(reply.headers), body=reply.content)
        else:
            referrers.append(request.headers.get("referer"))
            route.fulfill(content_type="text/html", body="<h1>The provider</h1>")

    phone.route("**/*", answer)
    phone.goto("http://localhost/account/sign-in/")
    phone.get_by_role("button", name="Sign in with your work account").click()
    expect(phone.get_by_role("heading", name="The provider")).to_be_visible()
    assert referrers == [None]
