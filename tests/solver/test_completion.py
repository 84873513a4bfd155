from collections import Counter
from itertools import product
from random import Random

import pytest

from solver import OFF, Absence, Wish, complete
from solver.checker import is_legal_row
from solver.rules import Rest, Run, Total, Weekends
from tests.solver.random_wards import SHIFTS, random_ward
from tests.solver.wards import person, row, ward

CONTRACT = (
    Rest(minutes=660),
    Run(of="work", most=6),
    Total(of="minutes", least=128 * 60, most=160 * 60),
    Weekends(most=2),
)
DEMAND = {"E": "3" * 28, "L": "1" * 28}


def completed(text, keep=(), name="Ada", **details):
    employee = person(name, **{"rules": CONTRACT} | details)
    problem = ward(employee, days=28, wanted=DEMAND)
    found = complete(problem, employee, wanted=row(text.ljust(28, ".")), keep=keep)
    assert found is None or is_legal_row(problem, employee, found)
    return found and "".join(code or "." for code in found)


def test_an_empty_row_gets_the_middle_of_the_hours_in_tidy_blocks():
    text = completed("")
    assert 28 - text.count(".") == 18
    assert not any(lone in text for lone in (".E.", ".L.", "EL"))


def test_a_team_gets_shifts_in_line_with_the_demand():
    shifts = Counter("".join(completed("", name=str(number)) for number in range(12)))
    assert shifts["N"] == 0
    assert 2 < shifts["E"] / shifts["L"] < 5


def test_filled_days_stay_and_the_rest_is_filled():
    text = completed("N.L.E", keep=range(5))
    assert text.startswith("N.L.E")
    assert 28 - text.count(".") == 18


def test_a_legal_row_is_copied_as_it_is():
    assert completed("N.L.E.." * 2 + "EEEEE.." * 2) == "N.L.E.." * 2 + "EEEEE.." * 2


def test_a_copy_changes_only_what_no_longer_fits():
    text = completed("EEEEE.." * 4, absences=(Absence(day=2),))
    assert text == "EE.EE.." + "EEEEE.." * 3


def test_wishes_are_heeded():
    wishes = (
        Wish(day=9, shift="N", wanted=True, weight=3),
        Wish(day=1, shift="E", wanted=False, weight=3),
    )
    text = completed("", wishes=wishes)
    assert text[9] == "N"
    assert text[1] != "E"


def test_without_contract_hours_the_aim_is_an_equal_share_of_the_work():
    problem = ward(person("Ada"), person("Bo"), days=14, wanted={"E": "1" * 14})
    assert complete(problem, problem.employees[0], wanted=problem.empty_row()).count("E") == 7


def test_rules_that_contradict_each_other_give_none():
    assert completed("", rules=(*CONTRACT, Total(of="duties", most=3))) is None


def test_a_row_of_another_length_is_refused():
    with pytest.raises(ValueError, match="3 days, and the period 7"):
        complete(ward(), person(), wanted=row("EEE"))


def test_as_few_kept_days_change_as_brute_force_finds():
    for seed in range(60):
        random = Random(seed)
        problem = random_ward(random, days=4)
        (employee,) = problem.employees
        wanted, keep = tuple(random.choices((OFF, *SHIFTS), k=4)), random.sample(range(4), 3)
        rows = product((OFF, *SHIFTS), repeat=4)
        lost = {
            each: sum(each[day] != wanted[day] for day in keep)
            for each in rows
            if is_legal_row(problem, employee, each)
        }

        found = complete(problem, employee, wanted=wanted, keep=keep)

        assert lost.get(found) == min(lost.values(), default=None), seed
