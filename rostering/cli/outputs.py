"""What the commands that solve share: their output files, and the words for how they ended."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from solver.formats import InputError

ENDINGS = {
    "finished": "finished",
    "time-limit": "reached its time limit",
    "work-limit": "reached its work limit",
    "stopped": "was stopped",
}


def require_writable(out: Path, *, inputs: tuple[str | None, ...]) -> None:
    """Find out before the wait, and leave whatever is there untouched."""
    with writing(out):
        if not out.exists():
            out.touch()
            out.resolve().unlink()
        elif any(out.samefile(path) for path in inputs if path):
            raise InputError("--out would overwrite this input. Choose another file.", file=out)
        elif not out.is_fifo():
            out.open("ab").close()


@contextmanager
def writing(out: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"The file cannot be written: {error.strerror}.", file=out) from error
