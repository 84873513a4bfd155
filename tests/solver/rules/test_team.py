from dataclasses import replace

import pytest

from solver.checker import check_row, check_team
from solver.rules import Apart, Presence, StandIn, Together
from tests.solver.wards import person, row, ward

SENIOR = ("senior",)
PAIR = {"one": "Ada", "other": "Bo"}


def days_broken(rule, wanted=None, **rows):
    people = [person(name, skills=() if name == "Cy" else SENIOR) for name in rows]
    problem = replace(ward(*people, days=len(rows["Ada"]), wanted=wanted), team_rules=(rule,))
    found = check_team(problem, {name: row(text) for name, text in rows.items()})
    return [(each.days[0], each.cost) for each in found]


def test_presence_counts_those_with_the_skill_on_shifts_that_need_anyone():
    rows = {"Ada": "EE..", "Bo": "EL..", "Cy": "EEEE"}
    wanted = {"E": "1110"}
    assert days_broken(Presence(skill="senior"), wanted, **rows) == [(2, None)]
    two = Presence(skill="senior", least=2, weight=3)
    assert days_broken(two, wanted, **rows) == [(1, 3), (2, 6)]
    assert days_broken(replace(two, shifts=("L",)), wanted, **rows) == []


def test_two_people_are_apart_on_different_shifts():
    assert days_broken(Apart(**PAIR), Ada="EE..", Bo="ELE.") == [(0, None)]


@pytest.mark.parametrize(("both_ways", "days"), [(False, [1]), (True, [1, 2])])
def test_two_people_are_together(both_ways, days):
    found = days_broken(Together(both_ways=both_ways, **PAIR), Ada="EE..", Bo="E.E.")
    assert found == [(day, None) for day in days]


def test_a_pair_lapses_without_one_of_them():
    assert days_broken(Together(**PAIR), Ada="EE") == []


@pytest.mark.parametrize(
    ("skills", "weight", "found"),
    [
        (SENIOR, 20, [("stand-in", 20)]),
        (SENIOR, None, [("skill", None), ("stand-in", None)]),
        (("junior",), 20, []),
        ((), 20, [("skill", None)]),
    ],
)
def test_a_senior_stands_in_at_a_cost(skills, weight, found):
    ada = person(skills=skills, rules=(StandIn(skill="senior", place="junior", weight=weight),))
    problem = ward(ada, days=1, skills=("senior", "junior"))
    assert [(each.rule, each.cost) for each in check_row(problem, ada, ("E:junior",))] == found
