"""A hospital of 5,000 on deadline evening, with real processes on loopback. See docs/load.md."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from time import perf_counter

from benchmarks.services import installation

WEB_PROCESSES = 4
EVERYTHING = ("pages", "evening", "workers")


def run(data: Path, parts: tuple[str, ...] = EVERYTHING) -> Iterator[str]:
    with installation() as site:
        site.environment["EVENSHIFT_WEB_PROCESSES"] = str(WEB_PROCESSES)
        site.load_django()
        from benchmarks.load import evening, hospital, pages, workers

        site.start("web")
        hospital.found_hospital()
        small = pages.measure(site) if "pages" in parts else {}
        began = perf_counter()
        hospital.grow_hospital()
        print(f"4,500 employees and their history took {perf_counter() - began:.0f} s to add.\n")
        if "pages" in parts:
            yield from pages.compare(small, pages.measure(site))
        if "evening" in parts:
            yield from evening.run(site)
        if "workers" in parts:
            yield from workers.run(site)


PARTS = {name: partial(run, parts=(name,)) for name in EVERYTHING}
