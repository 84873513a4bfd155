from datetime import date

import pytest

from solver.rules import Rest, Succession
from tests.solver.wards import broken, figures

PAIRS = [("LE", {}), ("E.", {"before": "L"}), (".L", {"after": "E"})]


@pytest.mark.parametrize(("text", "beside"), [*PAIRS, ("L.", {"others": [(1, "E")]})])
def test_rest_holds_to_the_minute(text, beside):
    assert broken(Rest(minutes=480), text, **beside) == []
    assert figures(broken(Rest(minutes=481), text, **beside)) == [(480, 481)]


def test_rest_reaches_over_a_day_off():
    assert broken(Rest(minutes=24 * 60), "N.E") == []
    assert [each.days for each in broken(Rest(minutes=24 * 60 + 1), "N.E")] == [(0, 2)]


@pytest.mark.parametrize(("eve", "hours"), [(date(2026, 3, 28), 7), (date(2026, 10, 24), 9)])
def test_rest_across_a_clock_change_is_true_time(eve, hours):
    place = {"start": eve, "timezone": "Europe/Amsterdam"}
    assert broken(Rest(minutes=hours * 60), "LE", **place) == []
    assert len(broken(Rest(minutes=hours * 60 + 1), "LE", **place)) == 1


def test_nobody_is_blamed_for_rest_between_fixed_duties():
    assert broken(Rest(minutes=660), "..", before="LE", after="LE") == []


def test_a_should_of_rest_costs_its_weight_for_each_hour():
    (violation,) = broken(Rest(minutes=660, weight=2), "LE")
    assert violation.cost == 6
    assert violation.message == (
        "Only 8 h of rest between L, Mon 5 Jan and E, Tue 6 Jan; it must be 11 h."
    )


@pytest.mark.parametrize(("text", "beside"), PAIRS)
def test_a_succession_is_forbidden_one_way(text, beside):
    assert len(broken(Succession(first="L", then=("E",)), text, **beside)) == 1
    assert broken(Succession(first="E", then=("L",)), text, **beside) == []


def test_a_succession_ends_at_a_day_off_and_ignores_other_teams():
    rule = Succession(first="L", then=("E",))
    assert broken(rule, "L.E") == []
    assert broken(rule, "L.", others=[(1, "E")]) == []
