"""From a file to its text, however it was saved."""

import codecs
import unicodedata
from collections.abc import Collection
from pathlib import Path

from solver.formats.errors import FilePath, InputError
from solver.words import _

MOST_BYTES = 64 * 2**20

# UTF-32's little-endian mark begins with that of UTF-16, so it goes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("iso8859-15", "iso8859-2", "mac-roman", "cp850", "cp932", "gb18030", "cp949", "cp950"),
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
    if len(data) > MOST_BYTES:
        cause = _("The file is larger than %(size)d MB.") % {"size": MOST_BYTES >> 20}
        raise InputError(cause, file=path)
    return data


def decode(data: bytes, *, known: Collection[str] = ()) -> str:
    """The text, with plain line ends.

    Nothing in a file says which legacy code page it is in. The words that it is `known` to be made
    of tell; without them such a file is refused.
    """
    if data.startswith(_WORKBOOKS):
        raise InputError(_("This is a workbook or an archive. Save it as text, such as CSV."))
    encoding = _unicode_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if not known or encoding != "utf-8" or _is_mostly_utf8(data):
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            cause = _("A character here cannot be read. Save the file as UTF-8.")
            raise InputError(cause, line=line) from error
        text = _decode_legacy(data, known)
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


def is_legacy(data: bytes) -> bool:
    """Whether `decode` has to choose a code page for it."""
    try:
        data.decode(_unicode_encoding(data))
    except UnicodeDecodeError:
        return True
    return False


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


def _decode_legacy(data: bytes, known: Collection[str]) -> str:
    telling = {fold(word) for word in known if not word.isascii()}

    def words_found(text: str) -> int:
        folded = fold(text) if telling else ""
        return sum(word in folded for word in telling)

    return max((data.decode(page, "replace") for page in _CODE_PAGES), key=words_found)
