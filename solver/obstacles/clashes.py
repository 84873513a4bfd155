"""For someone who can have no legal row: a smallest set of the things that cannot all hold."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from time import monotonic

from solver.checker import is_legal_row
from solver.obstacles.parts import Part, bound_by, parts_of
from solver.problem import Employee, Problem
from solver.words import _

ROWS_REMEMBERED = 6


@dataclass(frozen=True, kw_only=True)
class Clash:
    employee: str
    parts: tuple[Part, ...] = ()
    proven: bool = False
    """No row keeps all the parts. Otherwise the search only failed to find one."""
    irreducible: bool = False
    """Without any one of them, there is a row that keeps the others."""
    smallest: bool = False
    """No fewer parts clash."""

    def headline(self, problem: Problem) -> str:
        if not self.parts:
            text = _("The search for a legal schedule for %(name)s failed.")
        elif not self.proven:
            text = _(
                "No schedule was found for %(name)s that keeps all of this, "
                "though the search could not prove that there is none:"
            )
        elif len(self.parts) == 1:
            text = _("No schedule for %(name)s can keep this, with the shifts that they can work:")
        elif self.irreducible:
            text = _("No schedule for %(name)s can keep all of these. One of them has to give:")
        else:
            text = _(
                "No schedule for %(name)s can keep all of these, though some may play no part:"
            )
        return text % {"name": problem.employees_by_id[self.employee].label}

    def details(self, problem: Problem) -> list[str]:
        sentences = [part.describe(problem) for part in self.parts]
        # With no rule or absence among them, only what always holds can set two shifts at odds.
        if len(self.parts) > 1 and all(p.kind in ("pin", "lock", "fixed") for p in self.parts):
            sentences.append(_("Two shifts cannot overlap."))
        return sentences


def find_clash(problem: Problem, employee: Employee, *, seconds: float = 3) -> Clash | None:
    """None for someone who can have a legal row. After `seconds`, the set is narrowed no more."""
    trials = _Trials(problem, employee)
    if not trials.clash(trials.parts):
        return None
    deadline = monotonic() + seconds
    parts, irreducible = _narrowed(trials, deadline)
    smallest = False
    if irreducible:
        parts, smallest = _fewest(trials, parts, deadline)
    proven = trials.is_proven(parts)
    return Clash(
        employee=employee.id,
        parts=tuple(parts),
        proven=proven,
        irreducible=irreducible,
        smallest=smallest and proven,
    )


class _Trials:
    """Parts clash if they leave no row, both alone and with all of the person's circumstances.

    Alone they could clash only because the hours that leave counts for were left out.
    """

    def __init__(self, problem: Problem, employee: Employee) -> None:
        from solver.rowsearch import Menu

        self.parts = parts_of(problem, employee)
        self._problem, self._employee, self._menu = problem, employee, Menu(problem)
        self._rows = [problem.empty_row()]
        self._verdicts: dict[frozenset[Part], bool | None] = {}

    def clash(self, parts: Sequence[Part]) -> bool:
        return not any(map(self._has_row, self._settings(parts)))

    def is_proven(self, parts: Sequence[Part]) -> bool:
        return all(self._has_row(each) is False for each in self._settings(parts))

    def _settings(self, parts: Sequence[Part]) -> list[list[Part]]:
        return [list(parts), [p for p in self.parts if p.is_circumstance or p in parts]]

    def _has_row(self, parts: list[Part]) -> bool | None:
        """None where the search finds neither a row nor a proof."""
        key = frozenset(parts)
        if key not in self._verdicts:
            self._verdicts[key] = self._search(bound_by(self._employee, parts))
        return self._verdicts[key]

    def _search(self, employee: Employee) -> bool | None:
        import numpy as np

        from solver.rowsearch import RowSearch, compile_rules
        from solver.rowsearch.search import WIDTHS

        if any(is_legal_row(self._problem, employee, row) for row in self._rows):
            return True
        search, costs = RowSearch(compile_rules(self._menu, employee)), np.zeros(self._menu.shape)
        found = search.search(costs, width=WIDTHS[0])
        if found.bound == np.inf:
            return False
        row = found.rows[0] if len(found.rows) else search.best(costs)
        if row is None:
            return False if search.search(costs, width=WIDTHS[-1]).bound == np.inf else None
        self._rows[1:] = [self._menu.decode(row), *self._rows[1:ROWS_REMEMBERED]]
        return True


def _narrowed(trials: _Trials, deadline: float) -> tuple[list[Part], bool]:
    """Drop halves, then quarters, and at last single parts until none can go."""
    parts = trials.parts
    size = max(len(parts) // 2, 1)
    while True:
        before = parts
        for start in reversed(range(0, len(parts), size)):
            if monotonic() > deadline:
                return parts, False
            if trials.clash(fewer := parts[:start] + parts[start + size :]):
                parts = fewer
        if size == 1 and parts == before:
            return parts, True
        size = max(size // 2, 1)


def _fewest(trials: _Trials, parts: list[Part], deadline: float) -> tuple[list[Part], bool]:
    for size in range(1, len(parts)):
        for fewer in combinations(trials.parts, size):
            if monotonic() > deadline:
                return parts, False
            if trials.clash(fewer):
                return list(fewer), True
    return parts, True
