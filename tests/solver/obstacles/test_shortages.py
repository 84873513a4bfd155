from dataclasses import replace
from itertools import product
from random import Random

import pytest

from solver import OFF, Absence, Names
from solver.checker import is_legal_row
from solver.obstacles import find_shortages
from solver.rules import Length, Night, Presence, StandIn, Total, Weekends, Window
from solver.score import staffing
from tests.solver.random_wards import random_ward
from tests.solver.wards import person, ward

SKILLS = ("senior", "junior")


def told(problem):
    return [shortage.message for shortage in find_shortages(problem)]


def staff(count, **details):
    return [person(f"P{number}", **details) for number in range(count)]


def test_a_night_that_runs_into_an_absence_leaves_one_senior():
    away = person("Bo", skills=("senior",), absences=(Absence(day=2),))
    problem = ward(person(skills=("senior",)), away, skills=SKILLS, wanted={"N:senior": "2200000"})
    problem = replace(problem, names=Names({"N": "Night"}, {"senior": "Senior"}))
    assert told(problem) == ["Night (Senior) needs 2 people on Tue 6 Jan, and 1 is available."]


def test_a_skill_that_nobody_has_unless_someone_may_stand_in():
    senior, wanted = person(skills=("senior",)), {"E:junior": "1111111"}
    assert told(ward(senior, skills=SKILLS, wanted=wanted)) == [
        "Nobody has the skill junior, which is needed every day."
    ]
    senior = replace(senior, rules=(StandIn(skill="senior", place="junior", weight=1),))
    assert told(ward(senior, skills=SKILLS, wanted=wanted)) == []


def test_shifts_that_compete_for_the_same_people_are_told_once_for_all_their_days():
    people = [*staff(2, skills=SKILLS), *(person(name, skills=("junior",)) for name in "XYZ")]
    wanted = {"E:senior": "2222200", "L:senior": "1111100", "N:junior": "1111111"}
    assert told(ward(*people, skills=SKILLS, wanted=wanted)) == [
        "E (senior) and L (senior) together need 3 people on 5 days between Mon 5 Jan and "
        "Fri 9 Jan, and 2 are available."
    ]


def test_a_shift_that_the_law_bars_for_everyone():
    rule = Length(most=420, night=Night(), source="Act, art. 8")
    assert told(ward(*staff(2, rules=(rule,)), days=14, wanted={"N": "0100000" * 2})) == [
        "Nobody may work N every Tuesday, because of this rule: "
        "At most 7 h of work in a night. (Act, art. 8)"
    ]


@pytest.mark.parametrize(
    ("rule", "enough", "needed", "allowed"),
    [
        (Total(of="minutes", most=3359), 3360, "112 h of work", "96 h"),
        (Total(of="duties", night=Night(), most=6), 7, "14 nights", "12"),
        (Total(of="duties", shifts=("N",), window=Window("week"), most=3), 4, "14 N shifts", "12"),
        (Weekends(most=0, window=Window("week", 2)), 1, None, None),
    ],
)
def test_caps_just_below_and_at_the_demand(rule, enough, needed, allowed):
    def with_rule(rule):
        return told(ward(*staff(2, rules=(rule,)), days=14, wanted={"N": "1" * 14}))

    (message,) = with_rule(rule)
    if needed:
        assert f"needs {needed}, and contracts and rules allow at most {allowed}." in message
    else:
        assert message.startswith("Nobody may work N on 4 days")
    assert with_rule(replace(rule, most=enough)) == []
    assert with_rule(replace(rule, weight=5)) == []


def test_every_other_weekend_needs_twice_the_people():
    rules, wanted = (Weekends(most=1, window=Window("week", 2)),), {"E": "0000021" * 4}
    assert told(ward(*staff(3, rules=rules), days=28, wanted=wanted)) == [
        "The period needs 8 weekends of work, and contracts and rules allow at most 6."
    ]
    assert told(ward(*staff(4, rules=rules), days=28, wanted=wanted)) == []


def test_hours_in_one_skill():
    senior = person(skills=("senior",), rules=(Total(of="minutes", most=1920),))
    wanted = {"E:senior": "1111111", "E:junior": "1000000"}
    (shortage,) = find_shortages(
        ward(senior, *staff(9, skills=SKILLS[1:]), skills=SKILLS, wanted=wanted)
    )
    assert "56 h of work in the skill senior" in shortage.message
    assert (shortage.needed, shortage.available) == (3360, 1920)


def test_one_senior_cannot_be_present_on_two_shifts():
    problem = ward(person(skills=("senior",)), *staff(3), wanted={"E": "1100000", "L": "0100000"})
    assert told(replace(problem, team_rules=(Presence(skill="senior"),))) == [
        "E and L together need 2 people with the skill senior on Tue 6 Jan, and 1 is available."
    ]


def test_a_duty_that_covers_two_demands_is_not_counted_twice():
    problem = ward(person(), days=1, wanted={"E": "1", "L": "1"})
    long_day = replace(problem.duties[0], covers=("0/E", "0/L"))
    assert told(replace(problem, duties=(long_day,))) == []


@pytest.mark.parametrize("seed", range(100))
def test_no_alarm_for_a_demand_that_legal_rows_meet_exactly(seed):
    random = Random(seed)
    problem = random_ward(random, days=7, staff=3, skills=random.choice((("",), SKILLS)))
    roster = {}
    for each in problem.employees:
        choices = [[OFF, OFF, *duties] for duties in problem.duties_by_day]
        row = problem.empty_row()
        for _round, day in product(range(4), range(7)):
            tried = (*row[:day], random.choice(choices[day]) or row[day], *row[day + 1 :])
            row = tried if is_legal_row(problem, each, tried) else row
        if is_legal_row(problem, each, row):
            roster[each.id] = row
    staffed = staffing(problem, roster)
    problem = replace(
        problem,
        demands=tuple(replace(each, wanted=staffed[each.id]) for each in problem.demands),
        employees=tuple(each for each in problem.employees if each.id in roster),
    )
    assert told(problem) == []
