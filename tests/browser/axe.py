"""axe-core on whatever a page shows."""

from axe_playwright_python.base import AXE_SCRIPT

from tests.browser.conftest import SCREENS

# What another colour scheme or width can change. The other rules need only one look.
BY_LOOKS = """color-contrast link-in-text-block scrollable-region-focusable link-name button-name
    summary-name""".split()  # noqa: SIM905
RUN = """async ([part, rules]) => {
    for (const details of document.querySelectorAll("main details")) details.open = true;
    const options = { resultTypes: ["violations"], preload: false };
    const slight = axe._audit.rules.filter(({ impact }) => ["minor", "moderate"].includes(impact));
    if (rules) options.runOnly = rules;
    else options.rules = Object.fromEntries(slight.map(({ id }) => [id, { enabled: false }]));
    const { violations } = await axe.run(part ?? document, options);
    return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
}"""
SHOW_PAGE = """async (text) => {
    const page = new DOMParser().parseFromString(text, "text/html");
    const styles = (root) => [...root.querySelectorAll("link[rel=stylesheet]")];
    const lacking = (links, others) => links.filter((a) => !others.some((b) => a.href === b.href));
    const [wanted, present] = [styles(page), styles(document)];
    for (const link of lacking(present, wanted)) link.remove();
    await Promise.all(lacking(wanted, present).map((link) => new Promise((onload, onerror) =>
        document.head.append(Object.assign(link, { onload, onerror })))));
    for (const each of document.querySelectorAll("head > :is(meta, title)")) each.remove();
    document.head.append(...page.querySelectorAll("head > :is(meta, title)"));
    document.documentElement.lang = page.documentElement.lang;
    document.body.replaceWith(page.body);
    scrollTo(0, 0);
}"""
SHOW_PART = """(text) => {
    const isSheet = text.includes("sheet-title");
    document.getElementById("shown")?.remove();
    const holder = document.createElement(isSheet ? "dialog" : "div");
    Object.assign(holder, { id: "shown", innerHTML: text });
    document.querySelector("main").append(holder);
    // With a page showing behind a sheet, axe cannot tell the contrast.
    document.body.style.visibility = isSheet ? "hidden" : "";
    holder.style.visibility = "visible";
    if (isSheet) {
        holder.setAttribute("aria-labelledby", "sheet-title");
        holder.showModal();
    }
}"""
LOOKS = [("light", "desktop"), ("dark", "phone")]


class Axe:
    def __init__(self, page):
        self.page = page
        self._looks = list(LOOKS)
        self._take(*self._looks[0])
        page.emulate_media(reduced_motion="reduce")  # a sheet that is rising is half transparent
        page.add_init_script(AXE_SCRIPT)

    def show_page(self, text):
        """In place of the present one, and without its scripts. Loading would start axe cold."""
        self.page.evaluate(SHOW_PAGE, text)

    def show_part(self, text):
        """Add a sheet or another piece to the page, and return its selector."""
        self.page.evaluate(SHOW_PART, text)
        return "#shown"

    def faults(self, part=None):
        """The serious and critical ones: in light on a desktop, and in dark on a phone."""
        first, second = self._looks
        found = [f"{first}: {each}" for each in self.page.evaluate(RUN, [part, None])]
        self._take(*second)
        found += [f"{second}: {each}" for each in self.page.evaluate(RUN, [part, BY_LOOKS])]
        self._looks.reverse()  # the next page begins as this one ends
        return found

    def _take(self, scheme, screen):
        self.page.emulate_media(color_scheme=scheme)
        self.page.set_viewport_size(SCREENS[screen]["viewport"])
