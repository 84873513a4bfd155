"""Working memory for the kernels, which allocate none. Each thread keeps its own."""

import threading
from typing import NamedTuple

import numpy as np

from solver.rowsearch.menu import Array


class Sizes(NamedTuple):
    days: int
    options: int
    lines: int
    line: int
    """The values in a line of the table."""
    values: int
    fields: int
    width: int


class Scratch(NamedTuple):
    """Each array may be larger than the search needs."""

    costs: Array
    """By day, whether the day before had a duty, and option: with the prices of the limits."""
    table: Array
    by_head: Array
    is_open: Array
    is_live: Array
    band: Array
    paid: Array
    labels: Array
    spent: Array
    tilt: Array
    place: Array
    came_from: Array
    heap: Array
    promise: Array
    seen: Array
    rows: Array
    totals: Array


_kept = threading.local()


def scratch_for(needed: Sizes) -> Scratch:
    """Fresh memory for each search would cost more in page faults than the search itself."""
    sizes = getattr(_kept, "sizes", needed)
    if sizes is needed or any(map(int.__gt__, needed, sizes)):
        _kept.sizes = Sizes(*map(max, needed, sizes))
        _kept.scratch = _allocate(_kept.sizes)
    return _kept.scratch


def _allocate(sizes: Sizes) -> Scratch:
    days, options, lines, line, values, fields, width = sizes
    return Scratch(
        costs=np.empty((days, 2, options)),
        table=np.empty(values, np.float32),
        by_head=np.empty(options * line, np.float32),
        is_open=np.empty(options, bool),
        is_live=np.empty(lines, bool),
        band=np.empty((days + 1, 2), np.int64),
        paid=np.empty(line),
        labels=np.empty((2, width, fields), np.int32),
        spent=np.empty((2, width)),
        tilt=np.empty((2, width)),
        place=np.empty((2, width), np.int64),
        came_from=np.empty((days, width), np.int32),
        heap=np.empty(width * options, np.int32),
        promise=np.empty(width * options),
        seen=np.empty(4 * width, np.int32),
        rows=np.empty((width, days), np.int16),
        totals=np.empty(width),
    )
