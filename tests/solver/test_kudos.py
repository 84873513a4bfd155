from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.kudos import Standing, settle, weight


def team(*people):
    """Each person is (kudos, value, best), and then True if frozen."""
    return [Standing(f"e{n}", Decimal(kudos), *rest) for n, (kudos, *rest) in enumerate(people)]


def after(*people):
    return [str(each.after) for each in settle(team(*people))]


def test_scaling_gives_the_figures_of_the_thesis():
    assert after((48, 10, 10), (45, 10, 10)) == ["51.61", "48.39"]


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
        ([(0, 5, 10), (0, 10, 10)], ["50.00", "50.00"]),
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
@given(st.lists(people, max_size=12))
def test_nothing_leaks_and_order_is_kept(drawn):
    standings = team(*drawn)
    settled = settle(standings)
    assert settle(standings[::-1]) == settled[::-1]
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
