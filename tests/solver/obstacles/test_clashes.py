from dataclasses import replace
from functools import cache
from itertools import combinations, product
from random import Random

import pytest

from solver import OFF, Absence
from solver.checker import is_legal_row
from solver.obstacles import explain_obstacles, find_clash
from solver.obstacles.parts import bound_by, parts_of
from solver.rules import Rest, Run, Total
from tests.solver.random_wards import random_ward
from tests.solver.wards import duty, person, ward

REST = Rest(minutes=660, source="Act, art. 3")


def told(employee, **options):
    problem = ward(employee, **options)
    clash = find_clash(problem, employee, seconds=60)
    assert clash.proven
    assert clash.smallest
    return clash.details(problem)


def test_an_illegal_pinned_pair_is_named_without_the_other_pins_and_rules():
    rules = (Run(of="work", most=5), REST)
    assert told(person(proposal="E.LE..E", pinned=(0, 2, 3, 6), rules=rules)) == [
        "Pinned: L on Wed 7 Jan.",
        "Pinned: E on Thu 8 Jan.",
        "At least 11 h of rest between shifts. (Act, art. 3)",
    ]


def test_pinned_shifts_that_overlap_need_no_rule():
    early = replace(duty(ward().calendar, 0, "E", elsewhere=True), end=16 * 60)
    parts = told(person(proposal="L......", pinned=(0,), fixed=(early,)))
    assert parts[-1] == "Two shifts cannot overlap."


def test_days_of_leave_in_a_row_are_one_part():
    leave = tuple(Absence(day=day, kind="absent") for day in (0, 1, 2, 3, 6))
    assert told(person(rules=(REST, Total(of="minutes", least=1920)), absences=leave)) == [
        "At least 32 h of work in a period.",
        "Absent: Mon 5 Jan – Thu 8 Jan.",
    ]


def test_a_minimum_that_the_hours_of_leave_meet_is_not_blamed():
    hours = Total(of="minutes", least=4000, with_absence=True)
    leave = (Absence(day=6, kind="absent", credit=3000),)
    parts = told(person(proposal="LE.....", pinned=(0, 1), rules=(hours, REST), absences=leave))
    assert [part.split()[0] for part in parts] == ["Pinned:", "Pinned:", "At"]


def test_the_night_before_the_period_is_a_part():
    night = duty(ward().calendar, -1, "N")
    parts = told(person(locked={0: "L"}, rules=(REST,), fixed=(night,)))
    assert parts[-1] == "What they work just before or after this period, or in another team."


def test_without_time_the_clash_says_that_it_was_not_narrowed():
    employee = person(proposal="E.LE..E", pinned=(0, 2, 3, 6), rules=(REST,))
    problem = ward(employee)
    clash = find_clash(problem, employee, seconds=-1)
    assert (clash.proven, clash.irreducible, len(clash.parts)) == (True, False, 5)
    assert "may play no part" in clash.headline(problem)
    assert "could not prove" in replace(clash, proven=False).headline(problem)


def test_the_report_has_shortages_and_clashes_in_sentences():
    problem = ward(person(locked={0: "L", 1: "E"}, rules=(REST,)), days=2, wanted={"L": "20"})
    shortage, clash = explain_obstacles(problem, problem.proposed())
    assert shortage == "L needs 2 people on Mon 5 Jan, and 1 is available."
    assert "Ada can keep all of these. One of them has to give: Locked: L on Mon 5 Jan." in clash


@pytest.mark.parametrize("seed", range(60))
def test_a_clash_is_as_small_as_trying_every_row_and_set_finds(seed):
    random = Random(seed)
    problem = random_ward(random, days=4)
    pinned = tuple(random.sample(range(4), random.randrange(4)))
    employee = replace(problem.employees[0], pinned=pinned)
    rows = list(product(*([OFF, *duties] for duties in problem.duties_by_day)))
    everything = parts_of(problem, employee)
    circumstances = {part for part in everything if part.is_circumstance}

    @cache
    def has_row(parts):
        bound = bound_by(employee, parts)
        return any(is_legal_row(problem, bound, row) for row in rows)

    def clashes(parts):
        return not (has_row(frozenset(parts)) or has_row(frozenset(parts) | circumstances))

    clash = find_clash(problem, employee, seconds=60)
    assert (clash is None) == any(is_legal_row(problem, employee, row) for row in rows)
    if clash:
        assert (clash.proven, clash.irreducible, clash.smallest) == (True, True, True)
        assert clashes(clash.parts)
        for size in range(len(clash.parts)):
            assert not any(map(clashes, combinations(everything, size)))
