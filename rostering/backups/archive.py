"""The backup file: gzip around lines of JSON.

First a header; then for each table an object that describes it, and an array for each row; last an
object with the number of rows. gzip's checksum covers all of it.
"""

import gzip
import io
import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from itertools import groupby
from typing import IO, Any
from uuid import UUID

from solver.formats import InputError

FORMAT = "evenshift-backup"
VERSION = 1
_OPENING = f'{{"format":"{FORMAT}"'.encode()

Row = Sequence[Any]
Migrations = frozenset[tuple[str, str]]


@dataclass(frozen=True)
class Header:
    release: str
    made_at: datetime
    migrations: Migrations


@dataclass(frozen=True)
class Table:
    name: str
    columns: list[str]
    last_id: int
    """The highest that was ever given out, so that a deleted row's id is not used again."""
    rows: Iterable[Row]


def write(file: IO[bytes], header: Header, tables: Iterable[Table]) -> int:
    """Returns the number of rows."""
    encode = json.JSONEncoder(separators=(",", ":"), default=_as_text).encode
    packed = gzip.GzipFile(filename="", fileobj=file, mode="wb", compresslevel=4, mtime=0)
    count = 0
    with io.TextIOWrapper(packed, encoding="ascii", newline="\n") as lines:
        opening = {"format": FORMAT, "version": VERSION, "release": header.release}
        state = {"made_at": header.made_at, "migrations": sorted(header.migrations)}
        print(encode(opening | state), file=lines)
        for table in tables:
            about = {"table": table.name, "columns": table.columns, "last_id": table.last_id}
            print(encode(about), file=lines)
            for row in table.rows:
                lines.write(encode(row) + "\n")
                count += 1
        print(encode({"rows": count}), file=lines)
    return count


def is_backup(file: IO[bytes]) -> bool:
    """By its first bytes alone."""
    file.seek(0)
    try:
        return gzip.GzipFile(fileobj=file, mode="rb").read(len(_OPENING)) == _OPENING
    except (gzip.BadGzipFile, EOFError, zlib.error):
        return False


def verify(file: IO[bytes]) -> tuple[Header, int]:
    """Read it to its end. Returns its header and its number of rows."""
    if not is_backup(file):
        raise InputError(
            "This is not a file that `evenshift backup` made, or its start is damaged."
        )
    lines = _lines(file)
    first = last = next(lines)
    count = 0
    for last in lines:
        count += last.startswith(b"[")
    try:
        opening = json.loads(first)
        if opening["version"] > VERSION:
            raise too_new(opening["release"])
        if json.loads(last) != {"rows": count}:
            raise damaged("rows are missing")
        migrations = frozenset((app, name) for app, name in opening["migrations"])
        made_at = datetime.fromisoformat(opening["made_at"])
        return Header(opening["release"], made_at, migrations), count
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, RecursionError):
        raise damaged("its first or last line cannot be read") from None


def tables(file: IO[bytes]) -> Iterator[Table]:
    """Of a verified file. The rows of each must be read before the next is asked for."""
    about: dict[str, Any] = {}

    def owner(entry: Any) -> dict[str, Any]:
        nonlocal about
        about = entry if isinstance(entry, dict) else about
        return about

    for table, entries in groupby(map(_parsed, _lines(file)), owner):
        if table.keys() == {"table", "columns", "last_id"}:
            name, columns, last_id = table["table"], table["columns"], table["last_id"]
            is_named = isinstance(columns, list) and {*map(type, [name, *columns])} == {str}
            if not (is_named and type(last_id) is int and 0 <= last_id < 2**63):
                raise damaged("a table's description cannot be read")
            rows = (each for each in entries if isinstance(each, list))
            yield Table(name, columns, last_id, rows)


def damaged(how: str) -> InputError:
    return InputError(f"This backup is damaged: {how}. Use another copy, or an earlier backup.")


def too_new(release: str) -> InputError:
    return InputError(
        f"A newer Evenshift than this one made this backup (release {release!s:.40}). "
        "Upgrade Evenshift, then restore it."
    )


def _lines(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    try:
        yield from io.BufferedReader(gzip.GzipFile(fileobj=file, mode="rb"), 2**16)
    except EOFError:
        raise damaged("it is cut off") from None
    except (gzip.BadGzipFile, zlib.error):
        raise damaged("it has changed since it was written") from None


def _parsed(line: bytes) -> Any:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        raise damaged("a line cannot be read") from None


def _as_text(value: object) -> str:
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, Decimal | UUID):
        return str(value)
    raise TypeError(f"A backup has no form for a {type(value).__name__}.")
