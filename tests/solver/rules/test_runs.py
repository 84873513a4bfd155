import pytest

from solver import Absence
from solver.rules import Run
from tests.solver.wards import broken, figures

RUNS_OF_THREE = [
    ("work", ".ELN.", {}),
    ("work", "E..", {"before": ".EE"}),
    ("work", "..E", {"after": "EE."}),
    ("work", ".E.E.", {"others": [(2, "L")]}),
    ("off", "E...E", {}),
    ("off", ".EE", {"before": "E.."}),
    ("off", "EE.", {"after": "..E"}),
]


@pytest.mark.parametrize(("of", "text", "beside"), RUNS_OF_THREE)
def test_a_run_holds_to_the_day(of, text, beside):
    assert broken(Run(of=of, least=3, most=3), text, **beside) == []
    assert figures(broken(Run(of=of, most=2), text, **beside)) == [(3, 2)]
    assert figures(broken(Run(of=of, least=4), text, **beside)) == [(3, 4)]


@pytest.mark.parametrize(("of", "text"), [("work", "E...E"), ("off", ".EEE.")])
def test_a_run_that_reaches_an_unknown_day_may_still_grow(of, text):
    assert broken(Run(of=of, least=2), text) == []


def test_a_short_run_beside_the_period_must_be_made_longer():
    rule = Run(of="work", least=2)
    assert [each.days for each in broken(rule, "...", before=".E", after="E.")] == [(-1,), (3,)]
    assert broken(rule, "E.E", before=".E", after="E.") == []


def test_a_long_run_of_fixed_duties_counts_only_once_this_roster_adds_to_it():
    rule = Run(of="work", most=2)
    assert broken(rule, "..", before="EEE", after="EEE") == []
    assert figures(broken(rule, "E.", before="EEE")) == [(4, 2)]


def test_an_absence_ends_a_long_run_of_days_off():
    assert broken(Run(of="off", most=2), "E.....E", absences=(Absence(day=3),)) == []
    assert figures(broken(Run(of="off", most=2), "E.....E", absences=(Absence(day=2),))) == [(3, 2)]


def test_a_should_costs_its_weight_for_each_day():
    assert [each.cost for each in broken(Run(of="work", most=2, weight=5), "EEEE")] == [10]
