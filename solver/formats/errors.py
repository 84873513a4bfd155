"""How input that cannot be used is refused."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from os import PathLike

from solver.words import _

FilePath = str | PathLike[str]
JsonPath = tuple[str | int, ...]


class InputError(ValueError):
    """Input that cannot be used: the cause, and as much of its place as is known."""

    def __init__(
        self, cause: str, *, file: FilePath = "", line: int | None = None, path: JsonPath = ()
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = str(file)
        self.line = line
        self.path = path

    def __str__(self) -> str:
        line = _("line %(number)d") % {"number": self.line} if self.line else ""
        steps = (f"[{step}]" if isinstance(step, int) else f".{_short(step)}" for step in self.path)
        place = ", ".join(filter(None, (self.file, line, "".join(steps).removeprefix("."))))
        return f"{place}: {self.cause}" if place else self.cause


@contextmanager
def located(*, file: FilePath = "", line: int | None = None, path: JsonPath = ()) -> Iterator[None]:
    """Add what the caller knows of the place to an error raised further in."""
    try:
        yield
    except InputError as error:
        error.file = error.file or str(file)
        error.line = error.line or line
        error.path = (*path, *error.path)
        raise


def quoted(value: object) -> str:
    """A user's value, short and with nothing in it that a terminal would act on."""
    return repr(_short(str(value)))


def _short(text: str) -> str:
    return text if len(text) <= 60 else text[:59] + "…"


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence to append that offers the nearest known word, if any is near."""
    for nearest in get_close_matches(word[:100], list(known), n=1, cutoff=0.7):
        return " " + _("Did you mean %(word)s?") % {"word": quoted(nearest)}
    return ""
