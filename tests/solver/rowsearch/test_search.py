from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import product
from random import Random

import numpy as np
import pytest

from solver import check_row, musts
from solver.rowsearch import Menu, RowSearch, compile_rules, judge
from solver.rules import Run, Total, Weekends, Window
from tests.solver.random_wards import random_ward
from tests.solver.wards import person, ward


def checked_cost(menu, employee, options):
    violations = check_row(menu.problem, employee, menu.decode(options))
    return np.inf if musts(violations) else sum(each.cost for each in violations)


@pytest.mark.parametrize("batch", range(4))
def test_the_compiled_rules_agree_with_the_checker(batch):
    verdicts = set()
    for seed in range(batch * 100, batch * 100 + 100):
        random, numbers = Random(seed), np.random.default_rng(seed)
        days, skills = random.choice((1, 3, 6, 9, 15)), random.choice((("",), ("",), ("a", "b")))
        menu = Menu(random_ward(random, days=days, skills=skills))
        (employee,) = menu.problem.employees
        rules = compile_rules(menu, employee)
        # Rows at random are nearly all illegal, so add legal ones and their near misses.
        found = RowSearch(rules).search(numbers.normal(size=menu.shape) * 9, width=8).rows
        wild = numbers.integers(menu.shape[1], size=(8, days)) * (numbers.random((8, days)) < 0.6)
        near = np.where(numbers.random(found.shape) < 1 / days, wild[: len(found)], found)
        rows = np.concatenate([found, near, wild])

        expected = [checked_cost(menu, employee, each) for each in rows]
        assert judge(rules, rows) == pytest.approx(expected), seed
        verdicts.update(np.sign(cost) + (cost == np.inf) for cost in expected)
    assert verdicts == {0, 1, 2}


@pytest.mark.parametrize("budget", [0, 2_000_000])
def test_the_search_agrees_with_brute_force(budget):
    solved = 0
    for seed in range(250):
        random, numbers = Random(seed), np.random.default_rng(seed)
        days = random.choice((1, 2, 5, 6))
        menu = Menu(random_ward(random, days=days))
        (employee,) = menu.problem.employees
        most = random.choice((None, 2, 4))
        rules = compile_rules(menu, employee, most_changes=most)
        costs = np.where(
            numbers.random(menu.shape) < 0.05, np.inf, numbers.normal(size=menu.shape) * 5
        )
        change_costs = np.arange(days + 5) ** 2 * (most is not None) / 2

        rows = np.array(list(product(range(menu.shape[1]), repeat=days)))
        changes = menu.changes(employee.proposal)[range(days), rows].sum(axis=1)
        totals = judge(compile_rules(menu, employee), rows) + change_costs[changes]
        totals += costs[range(days), rows].sum(axis=1)
        totals[changes > (days if most is None else most)] = np.inf
        truth = dict(zip(map(tuple, rows), totals, strict=True))

        search = RowSearch(rules, budget=budget)
        narrow = search.search(costs, change_costs, width=2)
        wide = search.search(costs, change_costs, width=len(rows))
        assert narrow.bound <= totals.min() + 1e-3, seed
        assert wide.bound == pytest.approx(totals.min(), abs=1e-3), seed
        assert wide.costs.min(initial=np.inf) == pytest.approx(totals.min()), seed
        for found in (narrow, wide):
            assert found.costs == pytest.approx([truth[tuple(each)] for each in found.rows]), seed
            assert len(set(map(tuple, found.rows))) == len(found.rows)
        solved += len(wide.rows) > 0
    assert 100 < solved < 250


def contract(days):
    return (
        Run(of="work", least=2, most=5),
        Run(of="off", least=2),
        Total(of="minutes", least=days * 280, most=days * 280 + 600),
        Weekends(most=days // 14),
    )


def test_one_label_finds_the_best_row_when_all_rules_fit_the_table():
    menu = Menu(ward(person(proposal="EEEE..." * 4, rules=contract(28)), days=28))
    search = RowSearch(compile_rules(menu, menu.problem.employees[0], most_changes=6))
    costs = np.random.default_rng(0).normal(size=menu.shape)
    change_costs = np.arange(7) ** 2 / 20

    narrow, wide = (search.search(costs, change_costs, width=width) for width in (1, 500))

    assert narrow.costs[0] == pytest.approx(wide.costs[0])
    assert narrow.bound == pytest.approx(wide.costs[0], abs=1e-3)


def test_a_year_is_solved_although_its_weekends_do_not_fit_the_table():
    menu = Menu(ward(person(rules=contract(364)), days=364))
    (employee,) = menu.problem.employees
    costs = np.zeros(menu.shape)
    costs[5::7, 1:] = -10

    best = RowSearch(compile_rules(menu, employee), budget=0).best(costs)

    assert checked_cost(menu, employee, best) == 0


def test_limits_that_cannot_bind_are_dropped():
    rules = (Total(of="duties", most=7), Total(of="minutes", window=Window("week", 52), most=9999))
    menu = Menu(ward(person(rules=rules)))
    assert compile_rules(menu, menu.problem.employees[0]).sums.limits == []


def test_threads_share_one_search():
    menu = Menu(ward(person(rules=contract(28)), days=28))
    search = RowSearch(compile_rules(menu, menu.problem.employees[0]))
    prices = np.random.default_rng(0).normal(size=(40, *menu.shape))

    with ThreadPoolExecutor(4) as pool:
        together = [found.rows.tolist() for found in pool.map(search.search, prices)]

    assert together == [search.search(costs).rows.tolist() for costs in prices]


def test_costs_of_the_wrong_shape_are_refused():
    menu = Menu(ward(person(proposal="E......")))
    search = RowSearch(compile_rules(menu, menu.problem.employees[0], most_changes=3))
    with pytest.raises(ValueError, match="shape"):
        search.search(np.zeros((2, 2)))
    with pytest.raises(ValueError, match="0 to 3 changed days"):
        search.search(np.zeros(menu.shape), np.zeros(2))


def test_caps_outside_the_table_do_not_hide_a_tight_contract():
    caps = (Total(of="duties", shifts=(shift,), most=75) for shift in "ELN")
    hours = Total(of="duties", least=225, most=225)
    menu = Menu(
        ward(person(rules=(Run(of="work", most=5), hours, Weekends(most=22), *caps)), days=308)
    )
    (employee,) = menu.problem.employees
    costs = np.tile([0.0, 1, 5, 9], (308, 1))

    best = RowSearch(compile_rules(menu, employee), budget=0).best(costs)

    assert checked_cost(menu, employee, best) == 0


def test_the_bound_holds_at_any_prices_and_with_hours_rounded():
    """Duties of odd lengths make the table round its hours, and a small budget makes it price."""
    tightened = 0
    for seed in range(60):
        random, numbers = Random(seed), np.random.default_rng(seed)
        rules = (
            Total(
                of="minutes", least=random.randrange(900, 1500), most=random.randrange(1900, 2500)
            ),
            Total(of="duties", shifts=("N",), most=1),
            Total(of="duties", shifts=("E",), window=Window("day", 3), most=1),
        )
        problem = ward(person(rules=rules), days=6)
        lengths = {"E": 451, "L": 479, "N": 533}
        duties = tuple(replace(duty, paid=lengths[duty.shift]) for duty in problem.duties)
        menu = Menu(replace(problem, duties=duties))
        compiled = compile_rules(menu, problem.employees[0])
        costs = numbers.normal(size=menu.shape) * 5 - [0, 5, 0, 5]
        rows = np.array(list(product(range(4), repeat=6)))
        least = (judge(compiled, rows) + costs[range(6), rows].sum(axis=1)).min()

        search = RowSearch(compiled, budget=0)
        assert search.layout.counters[0]["unit"] > 1
        prices = search.new_prices()
        bounds = [search.search(costs, width=1, prices=prices, scale=5).bound for _ in range(12)]
        assert max(bounds) <= least + 1e-3, seed
        assert search.search(costs, width=len(rows), prices=prices).costs[0] == pytest.approx(least)
        tightened += max(bounds) > bounds[0] + 1e-3
    assert tightened > 20
