from random import Random

import numpy as np
import pytest

from solver.rowsearch import Menu, RowSearch, compile_rules, judge
from solver.rowsearch.stretch import stretch_of
from tests.solver.random_wards import random_ward


def test_a_stretch_judges_a_change_as_the_whole_row_does():
    days, free, verdicts = range(3, 27), range(12, 17), []
    for seed in range(150):
        numbers, menu = np.random.default_rng(seed), Menu(random_ward(Random(seed), days=30))
        rules = compile_rules(menu, *menu.problem.employees)
        found = RowSearch(rules).search(numbers.normal(size=menu.shape), width=32).rows
        if not len(found):
            continue
        rows = np.tile(found[0], (20, 1))
        rows[1:, free] = numbers.integers(menu.shape[1], size=(19, 5)) * (
            numbers.random((19, 5)) < 0.5
        )
        whole = judge(rules, rows)
        part = judge(stretch_of(rules, rows[0], days, free), np.ascontiguousarray(rows[:, days]))
        assert part - part[0] == pytest.approx(whole - whole[0]), seed
        verdicts += list(whole < np.inf)
    assert 0.1 < np.mean(verdicts) < 0.9
