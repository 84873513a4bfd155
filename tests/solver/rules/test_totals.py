from datetime import date

import pytest

from solver import Absence
from solver.rules import Total, Weekends, Window
from tests.solver.wards import broken, figures

THURSDAY = date(2026, 1, 8)
SUNDAY = date(2026, 1, 11)


def test_minutes_hold_to_the_minute():
    assert broken(Total(of="minutes", least=960, most=960), "E.L") == []
    assert figures(broken(Total(of="minutes", most=959), "E.L")) == [(960, 959)]
    (too_few,) = broken(Total(of="minutes", least=961), "E.L")
    assert too_few.unfinished


def test_a_cap_counts_only_its_shifts():
    assert broken(Total(of="duties", shifts=("N",), most=2), "ELNN") == []
    assert figures(broken(Total(of="duties", shifts=("N",), most=1), "ELNN")) == [(2, 1)]


@pytest.mark.parametrize(
    ("text", "beside"),
    [("E......", {"before": "EE."}), ("......E", {"after": "E..E"})],
)
def test_a_week_reaches_over_the_edges(text, beside):
    def breaks(most):
        rule = Total(of="duties", window=Window("week"), most=most)
        return figures(broken(rule, text, start=THURSDAY, **beside))

    assert breaks(3) == []
    assert breaks(2) == [(3, 2)]


def test_a_rolling_window_sees_what_calendar_weeks_miss():
    text = ".....EEEE....."
    assert broken(Total(of="duties", window=Window("week"), most=2), text) == []
    assert broken(Total(of="duties", window=Window("day", 4), most=4), text) == []
    assert figures(broken(Total(of="duties", window=Window("day", 4), most=3), text)) == [(4, 3)]


def test_the_least_applies_only_to_a_window_that_is_known_in_full():
    rule = Total(of="duties", window=Window("week"), least=2)
    assert broken(rule, "E...", start=THURSDAY, before="..") == []
    assert figures(broken(rule, "E...", start=THURSDAY, before="...")) == [(1, 2)]
    assert broken(rule, "E...", after="..") == []
    assert figures(broken(rule, "E...", after="...")) == [(1, 2)]


def test_the_most_applies_only_where_this_roster_adds_something():
    rule = Total(of="duties", window=Window("week"), most=2)
    assert broken(rule, "....", start=THURSDAY, before="EEE") == []


def test_other_teams_count_unless_the_rule_is_this_teams():
    assert figures(broken(Total(of="duties", most=1), "E..", others=[(2, "E")])) == [(2, 1)]
    assert broken(Total(of="duties", most=1, own_team=True), "E..", others=[(2, "E")]) == []


def test_an_absence_counts_as_worked_where_the_rule_says_so():
    leave = (Absence(day=1, kind="absent", credit=480),)
    assert broken(Total(of="minutes", least=960, with_absence=True), "E.", absences=leave) == []
    assert figures(broken(Total(of="minutes", least=960), "E.", absences=leave)) == [(480, 960)]


def test_a_should_of_minutes_costs_its_weight_for_each_hour():
    assert [each.cost for each in broken(Total(of="minutes", most=360, weight=3), "E")] == [6]


@pytest.mark.parametrize("text", [".....EE.....E.", "......E......E"])
def test_either_day_makes_one_weekend(text):
    assert broken(Weekends(most=2), text) == []
    assert figures(broken(Weekends(most=1), text)) == [(2, 1)]


@pytest.mark.parametrize("beside", [{"before": ".....E."}, {"after": "......E"}])
def test_weekends_reach_over_the_edges(beside):
    assert broken(Weekends(most=2, window=Window("week", 2)), ".....E.", **beside) == []
    rule = Weekends(most=1, window=Window("week", 2))
    assert figures(broken(rule, ".....E.", **beside)) == [(2, 1)]
    assert broken(rule, "EEEEE..", **beside) == []


def test_a_weekend_that_the_period_cuts_counts_once():
    assert broken(Weekends(most=1, window=Window("week")), "E..", start=SUNDAY, before="E") == []
