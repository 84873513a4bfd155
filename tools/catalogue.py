"""`make translations`: bring each catalogue in step with the source, and compile it."""

import re
import tomllib
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ("accounts", "preferences", "rostering", "solver", "templates")
KEYWORDS = DEFAULT_KEYWORDS | {
    f"{name}_lazy": DEFAULT_KEYWORDS[name]
    for name in ("gettext", "ngettext", "pgettext", "npgettext")
}
KEYWORDS["gettext_noop"] = None
PLACEHOLDER = re.compile(r"%(?:\(\w+\)[\d.]*[a-z]|[sd%])")

Text = tuple[str | tuple[str, ...], str | None]
"""A string, or its singular and plural, and its context."""


def catalogue_files() -> list[Path]:
    return sorted(ROOT.glob("rostering/locale/*/LC_MESSAGES/django.po"))


def source_texts() -> Iterator[Text]:
    for path in sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob("*")):
        if path.suffix == ".py" and path.parent.name != "migrations":
            yield from _marked(path.read_text("utf-8"))
        elif path.is_file() and path.is_relative_to(ROOT / "templates"):
            code = templatize(path.read_text("utf-8"))
            yield from _marked("\n".join(line.strip() for line in code.splitlines()))
        elif path.suffix == ".toml":
            pack = tomllib.loads(path.read_text("utf-8"))
            yield from ((text, None) for text in (pack["name"], pack["law"], *pack["not_checked"]))


def _marked(code: str) -> Iterator[Text]:
    for _line, text, _comments, context in extract("python", BytesIO(code.encode()), KEYWORDS):
        yield text, context


def read(path: Path) -> Catalog:
    return read_po(BytesIO(path.read_bytes()), abort_invalid=True)


def updated(path: Path) -> Catalog:
    """With the source's new strings empty, and without those that it no longer has."""
    template = Catalog()
    for text, context in source_texts():
        template.add(text, context=context)
    catalogue = read(path)
    catalogue.update(template, no_fuzzy_matching=True, update_creation_date=False)
    return catalogue


def faults(catalogue: Catalog) -> Iterator[str]:
    for message in filter(lambda message: message.id, catalogue):
        sources, texts = _forms(message.id), _forms(message.string)
        if message.fuzzy or not all(texts):
            yield f"Not translated: {sources[0]!r}"
            continue
        allowed = [set(PLACEHOLDER.findall(source)) for source in sources]
        for text in texts:
            is_formatted = any(allowed) and "%" in PLACEHOLDER.sub("", text)
            if is_formatted or set(PLACEHOLDER.findall(text)) not in allowed:
                yield f"Other placeholders than in {sources[0]!r}: {text!r}"


def _forms(text: str | tuple[str, ...] | list[str] | None) -> list[str]:
    return list(text) if isinstance(text, tuple | list) else [text or ""]


def compiled(catalogue: Catalog) -> bytes:
    write_mo(data := BytesIO(), catalogue)
    return data.getvalue()


def save(catalogue: Catalog, path: Path) -> None:
    for message in catalogue:
        message.flags.discard("python-brace-format")
    write_po(data := BytesIO(), catalogue, width=0, sort_output=True, ignore_obsolete=True)
    path.write_bytes(data.getvalue().rstrip() + b"\n")
    path.with_suffix(".mo").write_bytes(compiled(read(path)))


if __name__ == "__main__":
    found = []
    for file in catalogue_files():
        save(updated(file), file)
        found += [f"{file.relative_to(ROOT)}: {fault}" for fault in faults(read(file))]
    raise SystemExit("\n".join(found) or None)
