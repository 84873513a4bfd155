"""From a file to its text, however it was saved."""

import codecs
import unicodedata
from collections.abc import Collection
from pathlib import Path

from solver.formats.code_pages import likeliest_page
from solver.formats.errors import FilePath, InputError, located, quoted
from solver.formats.limits import MOST_BYTES, check_size
from solver.words import _

# UTF-32's little-endian mark begins with that of UTF-16, so it goes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_STROKED = str.maketrans("øłđıħ", "oldih")
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_bytes(path: FilePath) -> bytes:
    try:
        with Path(path).open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        cause = _("The file cannot be read: %(reason)s.") % {"reason": error.strerror}
        raise InputError(cause, file=path) from error
    with located(file=path):
        check_size(data)
    return data


def is_workbook(data: bytes) -> bool:
    return data.startswith(_WORKBOOKS)


def code_page(data: bytes, *, known: Collection[str] = (), chosen: str = "") -> str:
    """The legacy code page that the text is most likely in, or nothing if it is Unicode."""
    if _unicode_encoding(data) != "utf-8" or data.startswith(codecs.BOM_UTF8):
        return ""
    try:
        data.decode()
    except UnicodeDecodeError:
        if chosen:
            return _named_page(chosen)
        return "" if _is_mostly_utf8(data) else _likeliest_page(data, known)
    return ""


def decode(data: bytes, *, known: Collection[str] = (), encoding: str = "") -> str:
    """The text, with plain line ends.

    Text that is not Unicode is refused, unless its `encoding` is given or some words are `known`.
    """
    if is_workbook(data):
        raise InputError(_("This is a workbook or an archive. Save it as text, such as CSV."))
    encoding = encoding or (code_page(data, known=known) if known else "")
    encoding = encoding or _unicode_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        if "\0" in before:
            raise InputError(_("This is not a text file.")) from error
        cause = _("A character here cannot be read. Save the file as UTF-8.")
        raise InputError(cause, line=before.count("\n") + 1) from error
    if "\0" in text:
        raise InputError(_("This is not a text file."))
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if not text.strip():
        raise InputError(_("The file is empty."))
    return text


def fold(text: str) -> str:
    """What is left of a word without its letter case, spacing and way of writing accents."""
    return " ".join(unicodedata.normalize("NFKC", text).replace("’", "'").casefold().split())


def unaccented(text: str) -> str:
    """Folded, and without its accents."""
    letters = unicodedata.normalize("NFD", fold(text).translate(_STROKED))
    return "".join(each for each in letters if not unicodedata.combining(each))


def _named_page(name: str) -> str:
    try:
        b"text".decode(name)
    except (LookupError, ValueError) as error:
        cause = _("There is no encoding %(name)s. Write one such as windows-1250.")
        raise InputError(cause % {"name": quoted(name)}) from error
    return name


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows in the zero byte that goes with each separator and digit.
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if even != odd and len(data) % 2 == 0:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _is_mostly_utf8(data: bytes) -> bool:
    """Then a stray byte is damage, and a code page would garble every other accent."""
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    accented = len(text) - len(text.encode("ascii", "ignore")) - broken
    return accented > 2 * broken


def _likeliest_page(data: bytes, known: Collection[str]) -> str:
    telling = {fold(word) for word in known if not word.isascii()}

    def words_found(text: str) -> int:
        folded = fold(text) if telling else ""
        return sum(word in folded for word in telling)

    return likeliest_page(data, words_found)
