from dataclasses import replace
from itertools import product
from random import Random

import numpy as np
import pytest

from solver import Settings, Wish, check_row, evaluate, solve
from solver.checker import is_legal_row
from solver.formats import problem_from_json, problem_to_json
from solver.rowsearch import Menu, compile_rules, judge
from solver.rules import Apart, Rest, Run, Total
from solver.stages.locking import lock_what_holds
from tests.solver.random_wards import random_ward
from tests.solver.wards import person, row, ward

STAGES = ["weekends", "days-off", "days-nights"]


def test_the_checker_the_row_search_and_the_file_agree_on_loose_locks():
    ada = person(locked={0: ":work", 1: ":day", 2: ":night"})
    problem = problem_from_json(problem_to_json(ward(ada, days=3)))
    menu, rows = Menu(problem), list(product(".ELN", repeat=3))
    legal = [each for each in rows if is_legal_row(problem, problem.employees[0], row(each))]
    assert legal == list(product("ELN", "EL", "N"))
    costs = judge(compile_rules(menu, ada), np.array([menu.encode(row(each)) for each in rows]))
    assert [each for each, cost in zip(rows, costs, strict=True) if cost < np.inf] == legal
    assert [each.rule for each in check_row(problem, ada, row("ENN"))] == ["lock"]


@pytest.mark.parametrize("first", STAGES[1:])
def test_two_stages_reach_what_brute_force_does(first):
    rules = Rest(minutes=660), Run(of="work", least=2), Total(of="duties", most=3)
    wish = Wish(day=0, shift="", wanted=True, weight=3)
    people = person("A", rules=rules, wishes=(wish,)), person("B", rules=rules)
    problem = ward(*people, days=4, wanted={"E": "1100", "L": "0110", "N": "0011"})
    rows = [e for e in map(row, product(".ELN", repeat=4)) if is_legal_row(problem, people[1], e)]
    rows = [each for each in rows if each.count("") == 1]
    best = min(evaluate(problem, {"A": a, "B": b}).cost.total for a, b in product(rows, rows))
    result = solve(problem, Settings(first=first, work=2))
    assert (result.score.cost.total, result.score.legal, result.bound) == (best, True, None)
    expected = {
        "days-off": ["", ":work", ":work", ":work"],
        "days-nights": ["", ":day", ":night", ":night"],
    }
    assert list(result.settled.locks["A"].values()) == expected[first]


def test_a_day_that_no_real_shifts_can_fill_is_left_open_and_named():
    """Merged, the shifts forbid nothing. In truth only an early could follow the late."""
    problem = ward(person(rules=(Rest(minutes=660),)), days=2, wanted={"L": "10", "E": "01"})
    real = tuple(each for each in problem.duties if (each.day, each.shift) in [(0, "L"), (1, "E")])
    wanted = {"Ada": {0: ":work", 1: ":work"}}
    locks, roster = lock_what_holds(replace(problem, duties=real), Settings(), wanted)
    assert [day for day, code in enumerate(roster["Ada"]) if code] == list(locks["Ada"]) != []
    assert len(locks["Ada"]) == 1


def test_a_proposal_is_mended_only_where_it_truly_breaks_a_rule():
    rules = (Total(id="hours", of="minutes", least=960, most=960),)
    people = person("A", "EE..", rules=rules), person("B", "..E.", rules=rules)
    result = solve(
        ward(*people, days=4, wanted={"E": "1110"}), Settings(first="days-off", keep=0.7)
    )
    assert (result.score.legal, result.score.changed_days, result.settled.loosened) == (True, 1, {})


def test_locks_give_way_to_a_must_of_the_team():
    problem = ward(person("A"), person("B"), days=2, wanted={"N": "20"})
    problem = replace(problem, team_rules=(Apart(one="A", other="B"),))
    result = solve(problem, Settings(first="days-nights", work=1))
    assert result.score.legal
    assert result.settled.loosened == {"A": (0,), "B": (0,)}


@pytest.mark.parametrize("first", STAGES)
def test_no_stage_costs_anyone_a_legal_row_a_pin_or_their_kept_share(first):
    for seed in range(8):
        random = Random(seed)
        problem = random_ward(random, days=9, staff=3, skills=random.choice((("",), ("a", "b"))))
        direct = solve(problem.with_proposals({}), Settings(seconds=0)).roster
        problem = problem.with_proposals({w: e for w, e in direct.items() if random.random() < 0.5})
        before = solve(problem, Settings(seconds=0))
        result = solve(problem, Settings(first=first, work=1, stage_only=seed % 2 == 0))
        for each in problem.with_locks(result.settled.locks).employees:
            if is_legal_row(problem, problem.employees_by_id[each.id], before.roster[each.id]):
                assert is_legal_row(problem, each, result.roster[each.id]), seed
                assert is_legal_row(
                    problem, problem.employees_by_id[each.id], result.roster[each.id]
                )
                assert result.score.kept.get(each.id, 1) >= min(
                    0.8, before.score.kept.get(each.id, 1)
                )
