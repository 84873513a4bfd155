def sign_in(page, site, role):
    """As one of the demo's people."""
    page.goto(site.url)
    page.get_by_role("button", name=role).first.click()
    page.wait_for_load_state()
    if role in ("planner", "manager"):  # they also run the call centre
        page.get_by_role("link", name="Juniper ward").click()
    return page
