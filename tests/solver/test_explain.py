from dataclasses import astuple, replace
from random import Random

import pytest

from solver import OFF, Absence, Duty, Settings, check_row, musts
from solver.explain import explain
from solver.moves import Colleagues, Move, Place
from solver.rules import Run, Succession, Total
from tests.solver.random_wards import random_ward
from tests.solver.wards import person, row, ward

NO_EARLY_AFTER_NIGHT = Succession(id="after-N", first="N", then=("E",))


def moves(problem, keep=0.0, **rows):
    changed = {who: row(text) if isinstance(text, str) else text for who, text in rows.items()}
    return explain(problem, problem.proposed() | changed, Settings(keep=keep))


def where(place):
    return place and f"{place.code}{place.day}"


def stories(problem, **rows):
    return [
        (move.employee, where(move.left), where(move.took), move.cause, where(move.serves))
        for move in moves(problem, **rows)
    ]


def test_from_a_full_shift_to_a_short_one():
    problem = ward(person("A", "E.."), person("B", "E..", kudos=60), days=3, wanted={"E": "101"})
    assert moves(problem) == ()
    assert moves(problem, A="..E") == (
        Move(
            employee="A",
            left=Place(day=0, code="E", wanted=1, proposed=2, staffed=1),
            took=Place(day=2, code="E", wanted=1, proposed=0, staffed=1),
            days=(0, 2),
            cause="gap",
            colleagues=Colleagues(more_kudos=1),
        ),
    )


def test_pairs_the_same_day_then_full_with_short_then_the_nearest():
    problem = ward(person("A", "E.E.E.."), wanted={"E": "0001100", "L": "1000000"})
    assert [(left, took) for _, left, took, *_ in stories(problem, A="L..E..N")] == [
        ("E0", "L0"),
        ("E2", "E3"),
        ("E4", "N6"),
    ]
    problem = ward(person("A", "E.E...."), wanted={"E": "0011000"})
    assert stories(problem, A="...E...") == [
        ("A", "E0", "E3", "gap", None),
        ("A", "E2", None, "other", None),
    ]


def test_a_chain_is_followed_to_its_gap():
    people = person("A", "E..."), person("B", ".E.."), person("C", "..E.")
    assert stories(ward(*people, days=4, wanted={"E": "0111"}), A=".E..", B="..E.", C="...E") == [
        ("A", "E0", "E1", "chain", "E3"),
        ("B", "E1", "E2", "chain", "E3"),
        ("C", "E2", "E3", "gap", None),
    ]


def test_a_trade_that_serves_no_gap_claims_nothing():
    problem = ward(person("A", "E."), person("B", ".E"), days=2, wanted={"E": "11"})
    assert [move.cause for move in moves(problem, A=".E", B="E.")] == ["other", "other"]


def test_a_chain_passes_through_a_change_of_skill():
    problem = ward(
        replace(person("A", skills=("jr",)), proposal=("L:jr",)),
        replace(person("B", skills=("jr", "sr")), proposal=("E:jr",)),
        days=1,
        skills=("jr", "sr"),
        wanted={"E:jr": "1", "E:sr": "1"},
    )
    assert stories(problem, A=("E:jr",), B=("E:sr",)) == [("A", "L:jr0", "E:jr0", "chain", "E:sr0")]


def test_making_room_names_the_rule():
    problem = ward(person("A", ".E.", rules=(NO_EARLY_AFTER_NIGHT,)), days=3, wanted={"N": "100"})
    [room] = [move for move in moves(problem, A="NL.") if move.cause != "gap"]
    assert (room.cause, room.rule, where(room.serves)) == ("makes-room", "after-N", "N0")
    unruled = ward(person("A", ".E."), days=3, wanted={"N": "100"})
    assert [move.cause for move in moves(unruled, A="NL.")] == ["gap", "surplus"]


def test_the_days_that_make_a_block_long_enough_make_room():
    problem = ward(
        person("A", ".......", rules=(Run(of="work", least=3),)), wanted={"E": "0010000"}
    )
    assert stories(problem, A="..EEE..") == [
        ("A", None, "E2", "gap", None),
        ("A", None, "E3", "makes-room", "E2"),
        ("A", None, "E4", "makes-room", "E2"),
    ]


def test_a_rule_broken_by_another_change_is_not_blamed_on_the_gap():
    problem = ward(person("A", "....E..", rules=(NO_EARLY_AFTER_NIGHT,)), wanted={"L": "1000000"})
    assert [move.cause for move in moves(problem, A="L..NL..")] == ["gap", "other", "surplus"]


def test_a_proposal_that_no_longer_keeps_the_rules():
    ada = person("A", ".EE..LL", absences=(Absence(day=1),), rules=(Run(of="work", least=2),))
    found = moves(ward(ada), A=".....LN")
    assert [(move.days, move.cause, move.rule) for move in found] == [
        ((1,), "rule", "absence"),
        ((2,), "rule", "run"),
        ((6,), "gap", ""),
    ]


def test_the_planners_cell_and_what_follows_from_it():
    ada = person("A", ".E.", locked={0: "N"}, rules=(NO_EARLY_AFTER_NIGHT,))
    assert stories(ward(ada, days=3), A="N..") == [
        ("A", None, "N0", "planner", None),
        ("A", "E1", None, "makes-room", "N0"),
    ]


def test_rows_made_for_the_silent_count_but_are_no_moves():
    problem = ward(person("A", "E."), person("Silent"), days=2, wanted={"E": "11"})
    assert stories(problem, A="..", Silent="E.") == [("A", "E0", None, "surplus", None)]
    assert stories(problem, A="..") == [("A", "E0", None, "other", None)]
    assert stories(problem, A="EE", Silent=".E") == [("A", None, "E1", "other", None)]


def test_a_duty_that_covers_many_demands_shows_the_short_one():
    problem = ward(person("A", "."), person("B", "E"), days=1, wanted={"E": "1", "L": "2"})
    long = Duty(day=0, shift="X", start=420, end=1380, paid=960, covers=("0/E", "0/L"))
    [move] = moves(replace(problem, duties=(*problem.duties, long)), A="X")
    assert move.cause == "gap"
    assert move.took == Place(day=0, code="X", wanted=2, proposed=0, staffed=1)


@pytest.mark.parametrize(
    ("details", "now", "reason"),
    [
        ({"pinned": (1,)}, "L....", "moved_too"),
        ({"pinned": (1,)}, "E....", "held"),
        ({"locked": {0: "E"}}, "E....", "held"),
        ({}, "EN...", "barred"),
        ({"absences": (Absence(day=1),)}, "E....", "barred"),
        ({"rules": (Total(of="duties", most=0, shifts=("L",)),)}, "E....", "barred"),
        ({"rules": (Total(of="duties", most=0, shifts=("L",), weight=1),)}, "E....", "other"),
        ({"rules": (Total(of="duties", least=3),)}, "E....", "other"),
        ({"kudos": 70}, "E.NNN", "at_limit"),
        ({"kudos": 70}, "E..NN", "more_kudos"),
        ({}, "E..NN", "gave_as_much"),
        ({}, "E...N", "other"),
    ],
)
def test_why_not_a_colleague(details, now, reason):
    people = person("A", "E...."), person("B", "E....", **details), person("C", "L....")
    mine = moves(ward(*people, days=5), keep=0.2, A=".L...", B=now)[0]
    assert mine.colleagues == Colleagues(**{reason: 1})


@pytest.mark.parametrize("seed", range(60))
def test_every_claim_holds_on_any_roster(seed):
    random = Random(seed)
    problem = random_ward(random, days=8, staff=5)
    roster = {
        who: tuple(random.choice((code, code, OFF, *"ELN")) for code in proposal)
        for who, proposal in problem.proposed().items()
    }
    found = explain(problem, roster, Settings())
    for employee in problem.employees:
        own = [move for move in found if move.employee == employee.id]
        now = roster[employee.id]
        assert sorted(day for move in own for day in move.days) == employee.changed_days(now)
        for move in own:
            if move.left:
                assert sum(astuple(move.colleagues)) == move.left.proposed - 1
            if move.cause in ("gap", "chain"):
                gap = move.serves or move.took
                assert gap.proposed < gap.wanted
            if move.cause == "surplus":
                assert move.left.proposed > move.left.wanted <= move.left.staffed
            if move.cause in ("makes-room", "rule"):
                undone = [employee.proposal[d] if d in move.days else now[d] for d in range(8)]
                broken = musts(check_row(problem, employee, tuple(undone)))
                assert move.rule in {each.rule for each in broken}
