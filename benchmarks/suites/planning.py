"""The planner's methods, each beside its baseline and its paper's figures."""

import pkgutil
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from benchmarks import planning

PARTS = {
    each.name: import_module(f"{planning.__name__}.{each.name}").run
    for each in pkgutil.iter_modules(planning.__path__)
}


def run(data: Path) -> Iterator[str]:
    for part in PARTS.values():
        yield from part(data)
