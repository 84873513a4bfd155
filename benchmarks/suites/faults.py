"""Real processes are killed, restarted and raced, and nothing may be lost. See docs/faults.md."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.services import installation

SEED = 0
LEAST_FAULTS = 100


def run(data: Path) -> Iterator[str]:
    return _weather(most_each=LEAST_FAULTS, least=LEAST_FAULTS)


def once(data: Path) -> Iterator[str]:
    """Each kind of fault one time."""
    return _weather(most_each=1, least=0)


def _weather(*, most_each: int, least: int) -> Iterator[str]:
    with installation() as site:
        site.load_django()
        from benchmarks.faults.storm import weather

        yield from weather(site, seed=SEED, most_each=most_each, least=least)


PARTS = {"once": once}
