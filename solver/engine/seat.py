"""One person in a part, in the form that the kernels read."""

from typing import NamedTuple

from numba.typed import List

from solver.rowsearch.compiled import RuleArrays
from solver.rowsearch.kernel import kernel_allocating
from solver.rowsearch.menu import Array
from solver.rowsearch.plan import Layout


class Seat(NamedTuple):
    """Days count from the part's first, and needs are the part's own."""

    rules: RuleArrays
    layout: Layout
    costs: Array
    change_costs: Array
    covers: Array
    cap_prices: Array


def compiled_list(seats: list[Seat]) -> List:
    """So that one call serves them all, and the other threads need not wait for the interpreter."""
    listed = _list_of(seats[0])
    for seat in seats[1:]:
        _append(listed, seat)
    return listed


# The list's own methods would be compiled anew in each process.
@kernel_allocating
def _list_of(seat: Seat) -> List:
    listed = List()
    listed.append(seat)
    return listed


@kernel_allocating
def _append(listed: List, seat: Seat) -> None:
    listed.append(seat)
