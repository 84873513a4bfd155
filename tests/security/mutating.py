"""Seeded damage to sound files, and a cap on what reading one may cost."""

import copy
import io
import json
import os
import re
import resource
import signal
import traceback
from contextlib import contextmanager
from pathlib import Path
from random import Random
from zipfile import ZipFile

DEPTH = int(os.environ.get("FUZZ_DEPTH", "1"))
SEED = os.environ.get("FUZZ_SEED", "0")
MOST_SECONDS, MOST_MEMORY = 5, 512 * 2**20

NUMBERS = [
    0,
    -1,
    1,
    2,
    7,
    366,
    1441,
    32768,
    10**6,
    2**31,
    2**63,
    10**30,
    0.5,
    1e308,
    -1e308,
    1e-320,
]
WORDS = [
    *map(str, NUMBERS),
    *["", " ", "nan", "inf", "-0", "1e999", "9" * 5000, "²", "٣", "1_0", "50%", "true", "E:"],
    *["0001-01-01", "9999-12-31", "2041-02-30", "9999-12-31 23:59", "0001-01-01T00:00+14:00"],
    *["24:00", "25:61", "00:00", "2041-03-31 02:30", "0900+9999", "0900+60.%00", "../../etc"],
    *["\0", "\x1b[2J", "\u202e", "\ufeff", "\udc80", "%s{0}", "=1+1", '"', "İß", "é" * 300],
    *["[" * 2000, "a" * 140_000, "1 " * 3000, "\n", "UTC/", "Europe"],
]
VALUES = [*NUMBERS, *WORDS, None, True, [], {}, [[]], [None], {"": {}}, float("nan")]
TOKEN = re.compile(r"[^\s,;|=<>\"\[\]+]+|[^,;\n]+")
CELL = re.compile(r"[^,;\n\r]*")


def damaged_text(random, data):
    text = data.decode(errors="ignore")
    for _ in range(random.choice([1, 1, 2, 4])):
        spans = [each.span() for each in random.choice([TOKEN, CELL]).finditer(text)] or [(0, 0)]
        (start, end), (other, other_end) = random.choice(spans), random.choice(spans)
        lines = text.splitlines(keepends=True) or [""]
        match random.randrange(8):
            case 0:
                text = text[:start] + text[other:other_end] + text[end:]
            case 1:
                lines.insert(random.randrange(len(lines)), random.choice(lines))
                text = "".join(lines)
            case 2:
                del lines[random.randrange(len(lines))]
                text = "".join(lines)
            case _:
                text = text[:start] + random.choice(WORDS) + text[end:]
    data = text.encode(random.choice(["utf-8"] * 9 + ["utf-16"]), "surrogatepass")
    return damaged_bytes(random, data) if random.random() < 0.15 else data


def damaged_bytes(random, data):
    at, size = random.randrange(len(data) + 1), random.choice([1, 1, 4, 64])
    filling = random.choice([random.randbytes(size), b"\xff" * size, bytes(size)])
    return data[:at] + random.choice([b"", *[filling + data[at + size :]] * 4])


def damaged_json(random, data):
    if random.random() < 0.1:
        return damaged_text(random, data)
    whole = json.loads(data)
    for _ in range(random.choice([1, 1, 2])):
        by_key = {}  # so that a long list does not take all the damage
        for holder, key, name in _places(whole, ""):
            by_key.setdefault(name, []).append((holder, key))
        if not by_key:
            break
        holder, key = random.choice(random.choice(list(by_key.values())))
        alike = {int: NUMBERS, float: NUMBERS, str: WORDS}.get(type(holder[key]), VALUES)
        if random.random() < 0.15:
            del holder[key]
        else:
            holder[key] = copy.deepcopy(random.choice(random.choice([alike, alike, VALUES])))
    return json.dumps(whole).encode()


def _places(holder, name):
    for key, value in holder.items() if isinstance(holder, dict) else enumerate(holder):
        own = f"{name}.{key if isinstance(key, str) else ''}"
        yield holder, key, own
        if isinstance(value, dict | list):
            yield from _places(value, own)


def damaged_zip(random, data):
    """Mostly inside one part, which a checksum would otherwise keep from its reader."""
    if random.random() < 0.3:
        return damaged_bytes(random, data)
    archive, out = ZipFile(io.BytesIO(data)), io.BytesIO()
    chosen = random.choice([name for name in archive.namelist() if "theme" not in name])
    with ZipFile(out, "w") as copied:
        for name in archive.namelist():
            part = archive.read(name)
            copied.writestr(name, damaged_text(random, part) if name == chosen else part)
    return out.getvalue()


class TooSlow(BaseException):
    """Not an Exception, which a reader might take for a damaged file."""


@contextmanager
def capped():
    def give_up(*_arguments):
        raise TooSlow

    limits, handler = resource.getrlimit(resource.RLIMIT_AS), signal.signal(signal.SIGPROF, give_up)
    if (statm := Path("/proc/self/statm")).exists():
        in_use = int(statm.read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (in_use + MOST_MEMORY, limits[1]))
    signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)  # of CPU, so a busy machine does not matter
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, handler)
        resource.setrlimit(resource.RLIMIT_AS, limits)


def crashes(read, samples, damage, *, tries, refusal, folder):
    """One line for each kind of failure, with a file that causes it."""
    found = {}
    for sample in samples:
        read(sample)  # or the damage would prove nothing
    for number in range(tries * DEPTH):
        random = Random(f"{SEED}/{number}")
        data = damage(random, random.choice(samples))
        try:
            with capped():
                read(data)
        except (Exception, TooSlow) as error:
            text = str(error)
            if isinstance(error, refusal) and 0 < len(text) < 2000 and "\x1b" not in text:
                continue
            frames = traceback.extract_tb(error.__traceback__)
            ours = [each for each in frames if not re.search("/lib/|/tests/", each.filename)]
            place = (ours or frames)[-1]
            kind = f"{type(error).__name__} at {place.filename}:{place.lineno}"
            if kind not in found:
                (path := folder / str(number)).write_bytes(data)
                found[kind] = f"{kind}: {text[:150]!r}, by {path}"
    return list(found.values())
