"""The manual's links lead somewhere, and each of its pages and pictures can be found."""

import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(DOCS.rglob("*.md"))]


def read(page):
    """Its anchors, as GitHub makes them, and the relative addresses of its links and images."""
    blocks = MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))
    anchors, addresses = set(), []
    for before, block in zip([None, *blocks], blocks, strict=False):
        words = block.children or ()
        addresses += [each.attrs[key] for each in words for key in {"href", "src"} & {*each.attrs}]
        if before and before.type == "heading_open":
            title = "".join(each.content for each in words).lower()
            anchors.add(re.sub(r"[^\w -]", "", title).replace(" ", "-"))
    return anchors, [url for url in map(urlsplit, addresses) if not url.scheme]


@pytest.mark.standalone
def test_every_link_leads_somewhere_and_every_page_is_in_the_index():
    anchors, links = {}, []
    for page in PAGES:
        anchors[page], urls = read(page)
        links += [(page, (page.parent / unquote(u.path or page.name)).resolve(), u) for u in urls]

    broken = [
        f"{page.name}: {url.geturl()}"
        for page, target, url in links
        if not target.exists() or (url.fragment and url.fragment not in anchors.get(target, ()))
    ]
    assert broken == []
    index = DOCS / "README.md"
    listed = {target for page, target, _ in links if page == index}
    assert set(DOCS.rglob("*.md")) - listed == {index}
    assert set((DOCS / "images").iterdir()) - {target for _, target, _ in links} == set()
