from decimal import Decimal
from typing import get_args

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.kudos import Recalculation, Scaling, Standing, award, precedence, settle, weight


def team(*people):
    """Each person is (kudos, value, best), and then True if frozen."""
    return [Standing(f"e{n}", Decimal(kudos), *rest) for n, (kudos, *rest) in enumerate(people)]


def after(*people):
    return [str(each.after) for each in settle(team(*people))]


@pytest.mark.parametrize(
    ("scaling", "expected"), [("add", ["51.50", "48.50"]), ("multiply", ["51.61", "48.39"])]
)
def test_examples_5_3_and_5_4_of_the_thesis(scaling, expected):
    settled = settle(team((50, 7, 10), (50, 10, 10)), "difference", scaling)
    assert [each.before + each.earned for each in settled] == [48, 45]
    assert [str(each.after) for each in settled] == expected


@pytest.mark.parametrize(
    ("recalculation", "claims"),
    [
        ("difference", [53, 47]),
        ("ratio", [125, Decimal("31.25")]),
        ("bounded", [80, Decimal("31.25")]),
        ("best", [225, Decimal("56.25")]),
    ],
)
def test_each_recalculation_of_five_shifts_worth_2_and_8_where_9_was_possible(
    recalculation, claims
):
    standings = [Standing(str(value), Decimal(50), value, 9, shifts=5) for value in (2, 8)]
    assert [each.before + each.earned for each in settle(standings, recalculation)] == claims


@pytest.mark.parametrize(
    ("weighting", "expected"),
    [("sum", 84), ("product", 320), ("share", 20), ("square", 5), ("root", 40)],
)
def test_each_weighting(weighting, expected):
    assert weight(4, 16, 80, weighting) == expected


def test_adding_shares_out_what_the_limit_cuts_off():
    settled = settle(team((98, 0, 20), (40, 10, 20), (12, 20, 20)), "difference", "add")
    assert [each.after for each in settled] == [100, 44, 6]


def test_an_empty_balance_can_come_back():
    assert settle(team((0, 1, 10), (100, 10, 10)))[0].after > 0


def test_precedence_rises_with_kudos_within_limits():
    figures = [precedence(kudos) for kudos in (0, 20, 45, 50, 55, 90, 100)]
    assert figures == sorted(set(figures))
    assert figures[::3] == [pytest.approx(1 / 6, rel=0.06), 1, pytest.approx(6, rel=0.06)]
    assert precedence(90, "sum") == 1


@pytest.mark.parametrize(
    ("amount", "scaling", "expected"),
    [
        (6, "multiply", [56, Decimal("75.2"), Decimal("18.8")]),
        (6, "add", [56, 77, 17]),
        (70, "add", [100, 50, 0]),
        (-70, "add", [0, 100, 50]),
    ],
)
def test_the_others_pay_for_an_award(amount, scaling, expected):
    balances = {"a": Decimal(50), "b": Decimal(80), "c": Decimal(20)}
    assert [each.after for each in award(balances, "a", Decimal(amount), scaling)] == expected


def test_a_loss_earns_and_the_team_is_levelled():
    loser, winner = settle(team((50, 8, 10), (50, 10, 10)))
    assert (loser.earned, loser.levelling) == (Decimal("12.50"), Decimal("-6.94"))
    assert (loser.change, winner.change) == (Decimal("5.56"), Decimal("-5.56"))
    assert winner.earned == 0


def test_a_value_of_nothing_counts_as_one():
    assert settle(team((50, 0, 3), (50, 3, 3)))[0].earned == 100


@pytest.mark.parametrize(
    ("people", "expected"),
    [
        ([], []),
        ([(50, 1, 10)], ["50.00"]),
        ([(50, 5, 10), (50, 5, 10)], ["50.00", "50.00"]),
        ([(50, 0, 0), (50, 10, 10)], ["50.00", "50.00"]),
        ([(0, 10, 10), (0, 10, 10)], ["50.00", "50.00"]),
        ([(90, 1, 10), (40, 10, 10), (20, 10, 10)], ["100.00", "33.33", "16.67"]),
        ([(90, 1, 10), (0, 10, 10), (0, 10, 10)], ["100.00", "25.00", "25.00"]),
        ([(-5, 10, 10), (120, 10, 10)], ["0.00", "100.00"]),
        ([(70, 1, 10, True), (20, 1, 10, True)], ["70.00", "20.00"]),
        ([(70, 1, 10, True), (40, 8, 10), (40, 10, 10)], ["70.00", "44.44", "35.56"]),
        ([(0, 1, 1, True), (0, 1, 1, True), (50, 1, 1)], ["0.00", "0.00", "100.00"]),
        ([(100, 1, 1, True), (100, 1, 1, True), (50, 1, 1)], ["100.00", "100.00", "0.00"]),
    ],
)
def test_edges(people, expected):
    assert after(*people) == expected


def test_senseless_standings_are_refused():
    with pytest.raises(ValueError, match="not finite"):
        settle(team((50, float("nan"), 10)))
    with pytest.raises(ValueError, match="more than one"):
        settle(team((50, 1, 1)) * 2)


people = st.tuples(st.decimals(0, 100, places=2), st.floats(0, 56), st.floats(0, 56), st.booleans())


@settings(derandomize=True, deadline=None)
@given(
    st.lists(people, max_size=12),
    st.sampled_from(get_args(Recalculation)),
    st.sampled_from(get_args(Scaling)),
)
def test_nothing_leaks_and_order_is_kept(drawn, recalculation, scaling):
    standings = team(*drawn)
    settled = settle(standings, recalculation, scaling)
    assert settle(standings[::-1], recalculation, scaling) == settled[::-1]
    active = []
    for standing, each in zip(standings, settled, strict=True):
        assert each.before + each.earned + each.levelling == each.after
        assert 0 <= each.after <= 100
        if standing.frozen:
            assert each.earned == each.levelling == 0
        else:
            active.append(each)
    held = sum(each.kudos for each in standings if each.frozen)
    if 0 <= 50 * len(settled) - held <= 100 * len(active):
        assert sum(each.after for each in settled) == 50 * len(settled)
    ranked = [
        each.after
        for each in sorted(active, key=lambda each: (each.before + each.earned, each.after))
    ]
    assert ranked == sorted(ranked)


def test_weight_makes_each_further_loss_count_more():
    full, one_lost, two_lost = (weight(value, 10, 50) for value in (10, 8, 6))
    assert full == 50
    assert full - one_lost < one_lost - two_lost
    assert weight(4, 16, Decimal(80)) == 40
    assert weight(0, 0, 30) == 30
