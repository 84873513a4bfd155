"""MACBETH's linear programme, kept warm while judgments are changed and values are fixed."""

from collections.abc import Mapping

import highspy
import numpy as np

from solver.macbeth.judgments import EXTREME, Pair, Range

_INFINITY = highspy.kHighsInf
_DIGITS = 9


class Programme:
    """Columns: the values v, then the thresholds t.

    Each judged pair has a row v(better) - v(worse) - t(k) for every category k from 1 up, so that
    another judgment is only other bounds. "None" needs no case of its own: it asks for at most
    t(1) - 1/2 = 0, and the ranking for at least 0.
    """

    def __init__(self, items: int, judgments: Mapping[Pair, Range]) -> None:
        self.items = items
        self.judgments = judgments
        self.solves = 0
        self._pairs = list(judgments)
        self._first_row = {pair: EXTREME * place for place, pair in enumerate(judgments)}
        self._changed: Mapping[Pair, Range] = {}
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")
        columns = items + EXTREME
        self._highs.addVars(columns, np.zeros(columns), np.full(columns, _INFINITY))
        self._highs.changeColBounds(items - 1, 0, 0)
        self._highs.changeColBounds(items, 0.5, 0.5)
        self._highs.changeColCost(0, 1)
        thresholds = range(items, columns)
        self._add_rows([(*pair, t) for pair in judgments for t in thresholds], least=-_INFINITY)
        self._add_rows([(item, item + 1) for item in range(items - 1)], least=0)
        self._add_rows([(t + 1, t) for t in thresholds[:-1]], least=1)
        for pair, said in judgments.items():
            self._judge(pair, said)

    def fits(self, changed: Mapping[Pair, Range] | None = None) -> bool:
        """Whether a scale exists, with `changed` in place of what was said of those pairs."""
        changed = dict(changed or {})
        for pair in sorted(self._changed.keys() | changed.keys()):
            if changed.get(pair) != self._changed.get(pair):
                self._judge(pair, changed.get(pair, self.judgments[pair]))
        self._changed = changed
        return self._solve()

    def clash(self) -> frozenset[Pair]:
        """After `fits` said no: judgments that cannot all hold, from the proof of that."""
        _, proved, ray = self._highs.getDualRay()
        if not proved:
            return frozenset(self._pairs)
        rows = np.flatnonzero(np.abs(ray[: EXTREME * len(self._pairs)]) > 1e-9)
        return frozenset(self._pairs[row // EXTREME] for row in rows)

    def scale(self) -> list[float]:
        """After `fits` said yes: the least top value, then each next in the middle of its range."""
        self._highs.changeColCost(0, 0)
        values = []
        for item in range(self.items - 1):
            value = self._furthest(item, cost=1)
            if item:
                value = (value + self._furthest(item, cost=-1)) / 2
            self._highs.changeColBounds(item, value, value)
            values.append(abs(round(value, _DIGITS)))
        return [*values, 0.0]

    def _furthest(self, item: int, *, cost: int) -> float:
        self._highs.changeColCost(item, cost)
        if not self._solve():
            raise ArithmeticError(f"Rounding left no value for item {item + 1}.")
        value = float(self._highs.getSolution().col_value[item])
        self._highs.changeColCost(item, 0)
        return value

    def _solve(self) -> bool:
        self.solves += 1
        self._highs.run()
        return bool(self._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal)

    def _judge(self, pair: Pair, said: Range) -> None:
        low, high = said
        for category in range(1, EXTREME + 1):
            self._highs.changeRowBounds(
                self._first_row[pair] + category - 1,
                0.5 if category == low else -_INFINITY,
                -0.5 if category == high + 1 else _INFINITY,
            )

    def _add_rows(self, rows: list[tuple[int, ...]], *, least: float) -> None:
        """In each, the first column less the others is at least `least`."""
        if not rows:
            return
        columns = np.array(rows, dtype=np.int32)
        signs = np.full(columns.shape, -1.0)
        signs[:, 0] = 1
        self._highs.addRows(
            len(rows),
            np.full(len(rows), least, dtype=float),
            np.full(len(rows), _INFINITY),
            columns.size,
            np.arange(0, columns.size, columns.shape[1], dtype=np.int32),
            columns.ravel(),
            signs.ravel(),
        )
