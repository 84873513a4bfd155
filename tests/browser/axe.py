"""axe-core on whatever a page shows."""

from axe_playwright_python.base import AXE_SCRIPT

from tests.browser.conftest import SCREENS

# What another colour scheme or width can change. The other rules need only one look.
BY_LOOKS = """color-contrast link-in-text-block scrollable-region-focusable link-name button-name
    summary-name""".split()  # noqa: SIM905
RUN = """async ([part, rules]) => {
    for (const details of document.querySelectorAll("main details")) details.open = true;
    const options = { resultTypes: ["violations"], preload: false };
    if (rules) options.runOnly = rules;
    const { violations } = await axe.run(part ?? document, options);
    return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
}"""
LOOKS = [("light", "desktop"), ("dark", "phone")]


class Axe:
    def __init__(self, page):
        self.page = page
        self._looks = list(LOOKS)
        self._take(*self._looks[0])
        page.emulate_media(reduced_motion="reduce")  # a sheet that is rising is half transparent
        page.add_init_script(AXE_SCRIPT)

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
