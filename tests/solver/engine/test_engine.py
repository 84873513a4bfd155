from dataclasses import replace

import pytest

from benchmarks.dutch_ward import dutch_ward, with_own_proposals
from solver import Settings, Wish, evaluate, solve
from solver.engine import crew
from solver.rules import Run, Total, Weekends, WholeWeekends
from tests.solver.wards import person, row, ward


def best(problem, **settings):
    return solve(problem, Settings(method="best", **settings))


def changes(problem, result):
    return [len(each.changed_days(result.roster[each.id])) for each in problem.employees]


@pytest.fixture(scope="module")
def dutch():
    return with_own_proposals(dutch_ward(staff=20, weeks=4))


def test_it_does_better_than_the_swaps_under_the_dutch_pack(dutch):
    result = best(dutch, work=10)
    assert result.score.legal
    assert result.score.least_kept >= 0.8
    swapped = solve(dutch, Settings(method="swaps")).score
    assert (result.score.short, result.score.changed_days) < (swapped.short, swapped.changed_days)
    assert result.bound <= result.cost
    assert sum(len(move.days) for move in result.moves) == result.score.changed_days


def test_a_seed_with_a_work_limit_repeats_a_run_on_any_number_of_cores(dutch, monkeypatch):
    rosters = []
    for seed, cores in ((1, 1), (1, 4), (2, 4)):
        monkeypatch.setattr(crew, "cores", lambda cores=cores: cores)
        result = best(dutch.with_proposals({}), work=4, seed=seed)
        assert result.ending == "work-limit"
        rosters.append(result.roster)
    assert rosters[0] == rosters[1] != rosters[2]


@pytest.mark.parametrize("limit", [{"work": 2}, {"seconds": 1}])
def test_a_long_period_is_improved_a_stretch_at_a_time(limit):
    days = 140
    rules = (
        Run(of="work", least=2, most=5),
        Run(of="off", least=2),
        Total(of="duties", least=days * 4 // 7 - 2, most=days * 4 // 7 + 2),
        Total(of="duties", shifts=("N",), most=days // 4),
        Weekends(most=13),
    )
    problem = ward(*(person(str(number), rules=rules) for number in range(5)), days=days)
    result = best(problem, **limit)
    assert result.score.legal
    assert result.cost == pytest.approx(result.score.cost.total)
    assert result.bound is None
    if "work" in limit:
        assert result.cost < best(problem, seconds=0).cost


def test_changes_are_spread_evenly_between_equals():
    problem = ward(
        *(person(name, "EEEE") for name in "AB"), days=4, wanted={"E": "1111", "L": "1111"}
    )
    assert changes(problem, best(problem, keep=0)) == [2, 2]


def test_whoever_holds_fewer_kudos_gives_way_up_to_the_kept_share():
    people = person("A", "EEEE", kudos=70), person("B", "EEEE", kudos=30)
    problem = ward(*people, days=4, wanted={"E": "1111", "L": "1111"})
    assert changes(problem, best(problem, keep=0.25)) == [1, 3]


def test_a_chain_is_found_and_explained():
    no_nights = Total(of="duties", shifts=("N",), most=0)
    people = (
        person("A", "E.", rules=(no_nights,)),
        person("B", "E.", pinned=(0, 1)),
        person("C", ".E", rules=(Total(of="duties", most=1),)),
    )
    result = best(ward(*people, days=2, wanted={"E": "11", "N": "01"}), keep=0)
    assert result.score.short == 0
    (chain,) = (move for move in result.moves if move.cause == "chain")
    assert (chain.employee, chain.took.day, chain.serves.code) == ("A", 1, "N")


def test_nobody_is_moved_for_a_wish_a_surplus_or_a_should_that_they_chose_to_break():
    wish = Wish(day=0, shift="L", wanted=True, weight=3)
    ada = person(proposal="EE...E.", wishes=(wish,), rules=(WholeWeekends(weight=30),))
    result = best(ward(ada, wanted={"E": "1000010"}), keep=0)
    assert result.roster["Ada"] == row("EE...E.")


def test_from_scratch_sets_the_proposals_aside_but_not_their_pins_or_the_locks():
    ada = person(proposal="EEEE", pinned=(1,), locked={3: "N"})
    problem = ward(ada, days=4, wanted={"L": "1111"})
    result = best(problem, from_scratch=True)
    assert result.roster["Ada"] == row("LELN")
    assert result.cost == result.bound == evaluate(problem, result.roster).cost.total


def test_no_bound_is_claimed_when_someone_has_no_legal_row():
    impossible = person("A", rules=(Total(of="duties", least=9),))
    result = best(ward(impossible, person("B"), days=3))
    assert (result.score.legal, result.bound) == (False, None)
    assert all(result.roster["B"])


def test_costs_of_another_size_give_the_same_cover(dutch):
    demands = (replace(each, under_cost=1e5, over_cost=1e3) for each in dutch.demands)
    people = (
        replace(
            each, rules=tuple(r for r in each.rules if r.weight is None or r.kind == "stand-in")
        )
        for each in dutch.employees
    )
    plain = replace(dutch, employees=tuple(people))
    scaled = replace(plain, demands=tuple(demands))
    one, other = best(plain, work=6), best(scaled, work=6)
    assert other.bound == pytest.approx(1000 * one.bound, rel=0.03)
    # At either size, another seed alone moves the shortage by up to three.
    assert abs(one.score.short - other.score.short) <= 3
