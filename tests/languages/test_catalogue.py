import re
from html.parser import HTMLParser

import pytest
from babel.messages import Catalog
from django.conf import settings

from tools import catalogue

pytestmark = pytest.mark.standalone

DJANGO = re.compile(
    r"{% blocktrans.*?{% endblocktrans\w* %}|{% block (?:width|class)\w* %}.*?{% endblock %}"
    r"|<(code|style)>.*?</\1>|{%.*?%}|{{.*?}}|{#.*?#}",
    re.DOTALL,
)
READ_ALOUD = {"title", "alt", "placeholder", "aria-label", "hx-confirm", "data-confirm"}
# With seconds, and the letters of a sample cell.
THE_SAME_EVERYWHERE = {"CSV", "Evenshift", "Excel", "OpenAPI", "s", "E", "L"}


def test_each_catalogue_is_whole_and_compiled():
    files = catalogue.catalogue_files()
    assert {path.parts[-3] for path in files} == {
        code for code, _name in settings.LANGUAGES if not code.startswith("en")
    }
    for path in files:
        updated = catalogue.updated(path)
        assert len(updated) > 1000
        assert list(catalogue.faults(updated)) == [], "Run `make translations`."
        stored = catalogue.read(path)
        assert path.with_suffix(".mo").read_bytes() == catalogue.compiled(stored)
        assert "Model-translated" in stored.header_comment


@pytest.mark.parametrize(
    ("text", "flags"),
    [("", ()), ("Hoi %(name)s", ("fuzzy",)), ("Hoi %(naam)s", ()), ("Hoi %(name)s, 5%", ())],
)
def test_a_translation_that_would_not_work_is_a_fault(text, flags):
    texts = Catalog()
    texts.add("Hello %(name)s", text, flags=flags)
    texts.add("Bye %(name)s", "Dag %(name)s")
    assert len(list(catalogue.faults(texts))) == 1


def bare_words(template):
    found = []
    parser = HTMLParser()
    parser.handle_data = found.append
    parser.handle_starttag = lambda _tag, attributes: found.extend(
        value for name, value in attributes if name in READ_ALOUD and value
    )
    parser.feed(DJANGO.sub(" ", template))
    parser.close()
    return set(re.findall(r"[A-Za-z]+", " ".join(found))) - THE_SAME_EVERYWHERE


def test_templates_hold_no_bare_words_or_fixed_clocks():
    assert bare_words('<a title="Go" id="x">{% translate "To" %} bed</a>') == {"Go", "bed"}
    paths = (catalogue.ROOT / "templates").rglob("*.*")
    templates = {str(path): path.read_text() for path in paths}
    assert {name: words for name, text in templates.items() if (words := bare_words(text))} == {}
    assert [name for name, text in templates.items() if re.search("[HG]:i", text)] == []
