from dataclasses import replace
from random import Random

import pytest

from solver import evaluate
from solver.formats import InputError, problem_from_json, problem_to_json
from solver.problem import Volunteered
from solver.rules import Rest, Run, Total
from solver.volunteering import Volunteer
from tests.solver.wards import person, ward


def offered(problem):
    volunteer = Volunteer(problem, problem.employees[0])
    rows = map(volunteer.row_with, volunteer.best(99))
    return {"".join(code or "." for code in row) for row in rows}


def shifts(least, most):
    return Total(of="duties", least=least, most=most)


def test_another_shift_another_day_or_one_more_but_never_a_pinned_day():
    ada = person(proposal="EEE.", rules=(shifts(3, 4),), pinned=(0,))
    problem = ward(ada, days=4, wanted={"E": "0011", "L": "0100"})
    assert offered(problem) == {"ELE.", "E.EE", "EEEE"}


def test_a_block_moves_only_where_a_single_day_may_not():
    rules = (shifts(2, 2), Run(of="work", least=2))
    ada = person(proposal=".EE.....", rules=rules)
    assert offered(ward(ada, days=8, wanted={"N": "00000110"})) >= {".....NN."}
    free = replace(ada, rules=rules[:1])
    assert ".....NN." not in offered(ward(free, days=8, wanted={"N": "00000110"}))


@pytest.mark.parametrize("seed", range(8))
def test_every_move_keeps_the_rules_and_fills_a_gap_without_opening_one(seed):
    random = Random(seed)
    rules = (shifts(3, 5), Rest(minutes=660), Run(of="work", least=2, most=3))
    rows = ["EE..LL.", ".NN..EE", "LLL....", "..EE.NN"]
    people = [person(str(n), random.choice(rows), rules=rules) for n in range(5)]
    problem = ward(*people, wanted={each: "".join(random.choices("011", k=7)) for each in "ELN"})
    before, moves = evaluate(problem, problem.proposed()), 0
    for each in people:
        volunteer = Volunteer(problem, each)
        for edit in volunteer.best(4):
            after = evaluate(problem, problem.proposed() | {each.id: volunteer.row_with(edit)})
            assert after.legal
            assert after.short < before.short
            for demand in problem.demands:
                assert after.staffed[demand.id] >= min(before.staffed[demand.id], demand.wanted)
            moves += 1
    assert moves


def test_moves_survive_json_and_are_absent_from_it_without_any():
    plain = ward(person(proposal="E......"))
    assert "volunteered" not in problem_to_json(plain)["employees"][0]
    move = Volunteered(cells={0: "", 3: "L"}, kudos=4.25)
    problem = ward(person(proposal="E......", volunteered=(move,)))
    data = problem_to_json(problem)
    assert problem_from_json(data) == problem
    data["employees"][0]["volunteered"][0]["cells"]["9"] = "L"
    with pytest.raises(InputError, match="volunteered"):
        problem_from_json(data)
