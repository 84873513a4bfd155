import subprocess
import sys
from dataclasses import replace
from random import Random

import pytest

from solver import METHODS, Progress, Settings, complete, musts, solve
from tests.solver.random_wards import random_ward
from tests.solver.wards import person, ward


class Listener(Progress):
    def __init__(self, patience=None):
        self.updates = []
        self.patience = patience

    def report(self, update):
        self.updates.append(update)

    def should_stop(self):
        return len(self.updates) == self.patience


def lopsided_ward():
    return ward(*(person(str(n), "E" * 15) for n in range(4)), days=15)


def test_importing_the_solver_loads_no_optimiser():
    code = "import solver, sys; print({'numba', 'numpy', 'pulp', 'highspy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_an_unknown_method_is_refused_with_the_choices():
    with pytest.raises(ValueError, match=r"no method 'magic'.*swaps"):
        solve(ward(), Settings(method="magic"))


@pytest.mark.parametrize("method", METHODS)
class TestEveryMethod:
    def test_the_last_report_is_the_result(self, method):
        listener = Listener()
        result = solve(lopsided_ward(), Settings(method=method), listener)
        first, last, score = listener.updates[0], listener.updates[-1], result.score
        assert (last.short, last.changed_days) == (score.short, score.changed_days)
        assert last.cost == pytest.approx(score.cost.total)
        assert last.short < first.short
        assert result.ending == "finished"
        assert sum(len(move.days) for move in result.moves) == score.changed_days

    def test_stopping_keeps_the_best_so_far(self, method):
        listener = Listener(patience=2)
        result = solve(lopsided_ward(), Settings(method=method), listener)
        assert result.ending == "stopped"
        assert result.score.short == listener.updates[1].short

    def test_without_time_there_is_still_a_legal_roster(self, method):
        result = solve(lopsided_ward(), Settings(method=method, seconds=0))
        assert result.ending == "time-limit"
        assert result.score.legal

    def test_a_seed_repeats_a_run(self, method):
        settings = Settings(method=method, seed=5)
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

            score = solve(problem, Settings(method=method, seed=seed)).score

            illegal = musts(score.violations)
            for each in problem.employees:
                is_impossible = complete(problem, each, wanted=problem.empty_row()) is None
                assert any(v.employee == each.id for v in illegal) == is_impossible, seed
                if each.proposal and each.proposal == rows[each.id]:
                    assert score.kept[each.id] >= 0.8, seed
            assert not {v.rule for v in illegal} & {"absence", "skill", "overlap"}, seed
