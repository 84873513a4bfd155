"""Which legacy code page a file is in. Nothing in it says so, and a few names are little to go on.

The words that are expected count first, then whether the words could be spelled so in any one
language, and then the statistics of chardet, which alone takes "José García" for Greek.
"""

import codecs
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress

WESTERN = "windows-1252"
CODE_PAGES = (
    *(f"windows-{number}" for number in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257)),
    *("iso-8859-15", "iso-8859-2", "mac-roman", "cp850", "cp852", "cp866", "koi8-r"),
    *("cp932", "euc-jp", "gb18030", "cp949", "cp950"),
)
_ALPHABETS = (
    *("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíóúñü", "áàâãçéêíóôõú", "àèéìòùïíóúç", "åäöæøéü"),
    *("áðéíóúýþæö", "ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ"),
    *("čćđšž", "çğıöşüâîİ", "āčēģīķļņšūž", "ąčęėįšųūž", "äöõüšž"),
)
_SCRIPTS = (
    {"CYRILLIC"},
    {"GREEK"},
    {"HEBREW"},
    {"ARABIC"},
    {"HANGUL"},
    {"CJK", "HIRAGANA", "KATAKANA", "KATAKANA-HIRAGANA", "IDEOGRAPHIC"},
)
# No code page uses these bytes within a character.
_RUN = re.compile(rb"[^\x00-\x2f\x3a-\x3f]+")
_WORD = re.compile(r"[^\x00-@\[-`{-\x7f\xa0\u3000–—’€]+")
_MOST_RUNS = 500
_HEAD = 200_000
_WESTERN_ODDS = 1.25


def likeliest_page(data: bytes, expected_in: Callable[[str], int]) -> str:
    """`expected_in` counts the words in a text that the file is known to hold."""
    import chardet  # slow to load, and most files are Unicode

    runs = dict.fromkeys(run[0][:200] for run in _RUN.finditer(data) if not run[0].isascii())
    sample = list(runs)[:_MOST_RUNS]
    guesses = chardet.detect_all(b" ".join(sample), ignore_threshold=True)
    confidence: dict[str, float] = {}
    for guess in guesses:
        with suppress(LookupError):
            confidence.setdefault(codecs.lookup(guess["encoding"] or "").name, guess["confidence"])
    confidence.setdefault("cp950", confidence.get("big5", 0))

    def merit(page: str) -> tuple[int, int, float]:
        words = [run.decode(page, "replace") for run in sample]
        odds = confidence.get(codecs.lookup(page).name, 0) * _WESTERN_ODDS ** (page == WESTERN)
        return expected_in(data[:_HEAD].decode(page, "replace")), sum(map(_is_spelled, words)), odds

    return max(CODE_PAGES, key=merit)


def _is_spelled(text: str) -> bool:
    return all(word.isascii() or _is_word(word) for word in _WORD.findall(text))


def _is_word(word: str) -> bool:
    if not word.isalpha() or re.search(r".þ", word):
        return False
    if not (word.isupper() or word[1:] == word[1:].lower() or word.startswith(("Mc", "Mac"))):
        return False
    scripts = {unicodedata.name(letter, "?").split()[0] for letter in word}
    if scripts != {"LATIN"}:
        return any(scripts <= each for each in _SCRIPTS)
    accented = [letter for letter in word if not letter.isascii()]
    if len(accented) == len(word) > 1:
        return False
    return any(
        all(letter in alphabet or letter.lower() in alphabet for letter in accented)
        for alphabet in _ALPHABETS
    )
