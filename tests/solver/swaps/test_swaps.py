from dataclasses import replace

import pytest

from solver import Absence, Demand, Settings, musts, solve
from solver.rules import Rest, Run, Total
from tests.solver.wards import person, ward


def shifts(count):
    return Total(of="duties", least=count, most=count)


def never(*codes):
    return Total(of="duties", shifts=codes, most=0)


def swapped(*employees, keep=0, **wanted):
    problem = ward(*employees, days=len(next(iter(wanted.values()))), wanted=wanted)
    result = solve(problem, Settings(method="swaps", keep=keep))
    assert result.score.legal
    return ["".join(code or "." for code in result.roster[each.id]) for each in employees]


def test_a_primary_swap_moves_a_surplus_to_a_gap():
    assert swapped(person("Ada", "E..", rules=(shifts(1),)), E="001") == ["..E"]


def test_nobody_is_moved_for_a_surplus_alone_or_from_one_gap_to_another():
    assert swapped(person("Ada", "EEL"), E="100") == ["EEL"]
    assert swapped(person("Ada", "E..", rules=(shifts(1),)), E="202") == ["E.."]


def test_a_secondary_swap_passes_through_a_shift_that_is_exactly_staffed():
    ada, bo = person("Ada", "E", rules=(never("N"),)), person("Bo", "L")
    assert swapped(ada, bo, E="0", L="1", N="1") == ["L", "N"]


def test_a_chain_may_be_longer():
    def only(day):
        away = tuple(Absence(day=other) for other in range(5) if other not in (day, day + 1))
        return person(
            str(day), "." * day + "E" + "." * (4 - day), absences=away, rules=(shifts(1),)
        )

    assert swapped(*map(only, range(4)), E="01111") == [".E...", "..E..", "...E.", "....E"]


def test_a_block_moves_where_no_single_shift_may():
    ada = person("Ada", ".EE....", rules=(shifts(2), Run(of="work", least=2)))
    assert swapped(ada, E="0000110") == ["....EE."]


@pytest.mark.parametrize("kudos", [(49, 51, 50), (51, 50, 49), (100, 0, 1)])
def test_among_equal_moves_whoever_holds_fewest_kudos_is_moved(kudos):
    rows = swapped(*(person(str(k), "E", kudos=k) for k in kudos), E="2", L="1")
    assert rows == ["L" if each == min(kudos) else "E" for each in kudos]


def test_scores_are_compared_per_shift_worked():
    part_timer, full_timer = (
        person("Ada", "EL..", pinned=(1,)),
        person("Bo", "EEEE", pinned=(1, 2, 3)),
    )
    rows = swapped(part_timer, full_timer, E="1000", L="1200")
    assert rows == ["EL..", "LEEE"]


def test_the_set_widens_when_the_lowest_standing_has_no_swap():
    ada, bo = person("Ada", "E", kudos=1, pinned=(0,)), person("Bo", "E", kudos=99)
    assert swapped(ada, bo, E="1", L="1") == ["E", "L"]


def test_a_swap_avoids_a_lone_day():
    ada = person("Ada", ".EEE...", rules=(shifts(3),))
    assert swapped(ada, keep=0.7, E="0011101") == ["..EEE.."]


def test_a_should_that_weighs_more_than_the_gap_is_kept():
    def ada(weight):
        return person("Ada", "E", rules=(replace(never("N"), weight=weight),))

    assert swapped(ada(90), N="1") == ["N"]
    assert swapped(ada(110), N="1") == ["E"]


def test_the_kept_share_holds_for_each_employee():
    ada, bo = person("Ada", "E" * 10), person("Bo", "E" * 10, pinned=tuple(range(10)))
    rows = swapped(ada, bo, keep=0.8, L="1" * 10)
    assert [each.count("L") for each in rows] == [2, 0]


def test_a_lock_is_held_and_the_row_is_mended_around_it():
    ada = person("Ada", "EEEEE", locked={2: "L"}, rules=(Rest(minutes=660), shifts(5)))
    assert swapped(ada, keep=1, E="11111") == ["EELLL"]


def test_an_illegal_proposal_is_mended_with_the_fewest_changes_towards_a_gap():
    ada = person("Ada", "EEE...", absences=(Absence(day=1),), rules=(shifts(3),))
    assert swapped(ada, keep=1, E="101000", L="000010") == ["E.E.L."]


def test_whoever_proposed_nothing_fills_the_gaps_before_anyone_is_moved():
    ada, bo = person("Ada", "EEEE", kudos=0), person("Bo", kudos=100, rules=(shifts(2),))
    assert swapped(ada, bo, keep=0, E="0011", L="1100") == ["EEEE", "LL.."]


def test_the_same_shift_in_another_skill_is_no_change():
    ada = replace(person(skills=("a", "b"), pinned=(0,)), proposal=("E:a",))
    result = solve(
        ward(ada, days=1, skills=("a", "b"), wanted={"E:b": "1"}), Settings(method="swaps", keep=1)
    )
    assert result.roster == {"Ada": ("E:b",)}
    assert result.score.changed_days == 0


def test_a_duty_may_cover_several_demands():
    problem = ward(person("Ada", "E"), days=1, wanted={"L": "1"})
    noon = Demand(id="noon", day=0, shift="E", wanted=1)
    duties = (
        replace(d, covers=(*d.covers, "noon")) if d.shift != "N" else d for d in problem.duties
    )
    problem = replace(problem, demands=(*problem.demands, noon), duties=tuple(duties))
    assert solve(problem, Settings(method="swaps", keep=0)).score.short == 0


def test_someone_without_a_legal_row_gets_a_best_effort_and_the_rest_are_solved():
    ada = person("Ada", "EE.", rules=(shifts(3),), absences=(Absence(day=1),))
    problem = ward(ada, person("Bo", "..L"), days=3, wanted={"E": "111"})

    result = solve(problem, Settings(method="swaps", keep=0))

    assert result.roster["Ada"] == ("E", "", "E")
    assert [(each.employee, each.rule) for each in musts(result.score.violations)] == [
        ("Ada", "total")
    ]
    assert result.score.short == 0


def test_a_pin_gives_way_before_a_rule():
    ada = person("Ada", "LE", pinned=(0, 1), rules=(Rest(minutes=660),))
    score = solve(ward(ada, days=2), Settings(method="swaps")).score
    assert [each.rule for each in score.violations] == ["pin"]
