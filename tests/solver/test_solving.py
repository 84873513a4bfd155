import subprocess
import sys
from dataclasses import replace
from itertools import product
from random import Random

import numpy as np
import pytest

from solver import METHODS, Progress, Settings, complete, musts, solve
from solver.checker import is_legal_row
from solver.packs import find_pack
from solver.rowsearch import Menu, compile_rules, judge
from solver.rules import Apart, Presence, StandIn, Together
from tests.solver.random_wards import random_ward
from tests.solver.wards import person, ward

# The others hand such a problem to the engine.
OF_SHIFT_TYPES = [each for each in METHODS if each not in ("design", "blocks")]


class Listener(Progress):
    def __init__(self, patience=None):
        self.updates = []
        self.patience = patience

    def report(self, update):
        self.updates.append(update)

    def should_stop(self):
        return len(self.updates) >= (self.patience or np.inf)


def lopsided_ward():
    return ward(*(person(str(n), "E" * 15) for n in range(4)), days=15)


def test_importing_the_solver_loads_no_optimiser():
    code = "import solver, sys; print({'numba', 'numpy', 'pulp', 'highspy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_an_unknown_method_is_refused_with_the_choices():
    with pytest.raises(ValueError, match=r"no method 'magic'.*swaps"):
        solve(ward(), Settings(method="magic"))


@pytest.mark.parametrize("method", OF_SHIFT_TYPES)
class TestEveryMethod:
    def test_the_last_report_is_the_result(self, method):
        listener = Listener()
        result = solve(lopsided_ward(), Settings(method=method), listener)
        first, last, score = listener.updates[0], listener.updates[-1], result.score
        assert (last.short, last.changed_days) == (score.short, score.changed_days)
        assert last.cost == result.cost
        assert last.short < first.short
        assert result.ending == "finished"
        assert sum(len(move.days) for move in result.moves) == score.changed_days

    def test_stopping_keeps_the_best_so_far(self, method):
        listener = Listener(patience=2)
        result = solve(lopsided_ward(), Settings(method=method), listener)
        assert result.ending == "stopped"
        assert result.score.short == listener.updates[-1].short < listener.updates[0].short

    def test_without_time_there_is_still_a_legal_roster(self, method):
        result = solve(lopsided_ward(), Settings(method=method, seconds=0))
        assert result.ending == "time-limit"
        assert result.score.legal

    def test_a_seed_repeats_a_run(self, method):
        settings = Settings(method=method, seed=5, work=2)
        assert solve(lopsided_ward(), settings).roster == solve(lopsided_ward(), settings).roster

    def test_an_empty_team_and_an_empty_demand_are_solved(self, method):
        assert solve(ward(), Settings(method=method)).score.short == 21
        idle = replace(ward(person(), person("Bo", "." * 7)), demands=(), duties=())
        assert solve(idle, Settings(method=method)).roster == idle.proposed()

    def test_only_those_without_a_legal_row_break_a_rule(self, method):
        for seed in range(30):
            random = Random(seed)
            skills = random.choice((("",), ("a", "b")))
            problem = random_ward(random, days=10, staff=5, skills=skills)
            rows = {e.id: complete(problem, e, wanted=e.proposal) for e in problem.employees}
            # Some propose a legal row, some an illegal one, and some nothing.
            proposals = {
                e.id: random.choice((rows[e.id], e.proposal, None)) for e in problem.employees
            }
            problem = problem.with_proposals(proposals)

            score = solve(problem, Settings(method=method, seed=seed, work=1)).score

            illegal = musts(score.violations)
            for each in problem.employees:
                is_impossible = complete(problem, each, wanted=problem.empty_row()) is None
                assert any(v.employee == each.id for v in illegal) == is_impossible, seed
                if each.proposal and each.proposal == rows[each.id]:
                    assert score.kept[each.id] >= 0.8, seed
            assert not {v.rule for v in illegal} & {"absence", "skill", "overlap"}, seed


@pytest.mark.parametrize("method", OF_SHIFT_TYPES)
@pytest.mark.parametrize("proposed", [True, False])
def test_no_method_returns_a_row_that_the_checker_refuses_if_a_legal_one_exists(method, proposed):
    legal = 0
    for seed in range(60):
        random = Random(seed)
        problem = random_ward(random, days=5, staff=3, skills=random.choice((("",), ("a", "b"))))
        if not proposed:
            problem = problem.with_proposals({})
        roster = solve(problem, Settings(method=method, keep=0.6)).roster
        menu = Menu(problem)
        rows = np.array(list(product(range(menu.shape[1]), repeat=problem.days)))
        for employee in problem.employees:
            can_be_legal = (judge(compile_rules(menu, employee), rows) < np.inf).any()
            assert is_legal_row(problem, employee, roster[employee.id]) == can_be_legal, seed
            legal += can_be_legal
    assert 60 < legal < 180


@pytest.mark.parametrize("method", OF_SHIFT_TYPES)
@pytest.mark.parametrize("pack", ["eu", "nl", "uk", "de"])
def test_every_method_keeps_every_pack_when_the_ward_needs_all_that_it_can_get(method, pack):
    rules = find_pack(pack).rules
    wanted = {"E": "1" * 21, "L": "1" * 21, "N": "2" * 21}
    problem = ward(*(person(name, rules=rules) for name in "ABC"), days=21, wanted=wanted)
    score = solve(problem, Settings(method=method, work=1)).score
    assert score.legal
    assert score.short < 4 * 21 - 3 * 12


@pytest.mark.parametrize("method", OF_SHIFT_TYPES)
@pytest.mark.parametrize(
    "rule",
    [
        Apart(one="A", other="B"),
        Together(one="A", other="C", both_ways=True),
        Presence(skill="senior", shifts=("L",)),
    ],
)
def test_a_must_of_the_team_is_kept_even_beyond_the_kept_share(method, rule):
    people = person("A", "EEE..", skills=("senior",)), person("B", "EEE.."), person("C", ".LL..")
    problem = ward(*people, days=5, wanted={"E": "22200", "L": "01100"})
    result = solve(replace(problem, team_rules=(rule,)), Settings(method=method))
    assert result.score.legal
    assert "team" in {move.cause for move in result.moves}


@pytest.mark.parametrize("method", OF_SHIFT_TYPES)
@pytest.mark.parametrize(("weight", "short"), [(5, 0), (500, 1)])
def test_a_senior_stands_in_only_where_the_gap_costs_more(method, weight, short):
    rule = StandIn(skill="senior", place="junior", weight=weight)
    senior = person(skills=("senior",), rules=(rule,))
    problem = ward(senior, days=1, wanted={"E:junior": "1"}, skills=("senior", "junior"))
    assert solve(problem, Settings(method=method)).score.short == short
