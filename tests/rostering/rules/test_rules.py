from dataclasses import replace

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.http import Http404
from django.test.utils import CaptureQueriesContext

from accounts.access import Refused
from rostering.rules import actions
from rostering.rules.catalogue import CATALOGUE, STARTING_RULES, entry_for
from rostering.rules.models import RuleSetting
from rostering.shifts.actions import add_usual_shift_types
from solver.rules import (
    DaysOffTogether,
    Night,
    Rest,
    Rotation,
    Run,
    Succession,
    Total,
    Weekends,
    WholeWeekends,
    Window,
)
from tests.cast import hire, signed_in
from tests.rostering.rules.pages import page_of, post, rules_of, store

REST = Rest(id="rest", minutes=660)
HOURS = {"of": "minutes", "with_absence": True}
NEVER = {"of": "duties", "most": 0, "own_team": True}
ANSWERS = {
    "rest": ({"hours": "11.5"}, Rest(id="rest", minutes=690)),
    "after": (
        {"shift": "N", "then": ["E", "L"]},
        Succession(id="after-N", first="N", then=("E", "L")),
    ),
    "work-run": ({"least": 2, "most": 5}, Run(id="work-run", of="work", least=2, most=5)),
    "off-run": ({"least": 2}, Run(id="off-run", of="off", least=2)),
    "week-hours": (
        {"most": "40"},
        Total(id="week-hours", window=Window("week"), most=2400, **HOURS),
    ),
    "period-hours": ({"most": "200"}, Total(id="period-hours", most=12000, own_team=True, **HOURS)),
    "contract-hours": (
        {"least": "0", "most": "71.83"},
        Total(id="contract-hours", least=0, most=4310, own_team=True, **HOURS),
    ),
    "cap": ({"shift": "N", "most": 0}, Total(id="cap-N", of="duties", shifts=("N",), most=0)),
    "weekends": (
        {"most": 2, "weeks": 4},
        Weekends(id="weekends", most=2, window=Window("week", 4)),
    ),
    "rotation": ({}, Rotation(id="rotation")),
    "no-lone-day": ({"weight": "5"}, Run(id="no-lone-day", of="work", least=2, weight=5)),
    "days-off-together": ({"days": 2}, DaysOffTogether(id="days-off-together")),
    "fixed-days-off": ({"weekdays": [0, 2]}, Total(id="fixed-days-off", weekdays=(0, 2), **NEVER)),
    "whole-weekends": ({"weight": "150"}, WholeWeekends(id="whole-weekends", weight=150)),
    "other-weekend": ({}, Weekends(id="other-weekend", most=1, window=Window("week", 2))),
    "no-nights": ({"weight": "30"}, Total(id="no-nights", night=Night(), weight=30, **NEVER)),
}


@pytest.fixture(autouse=True)
def _shifts(cast):
    add_usual_shift_types(team=cast.team, by=cast.planner.user)


@pytest.mark.parametrize("slug", ANSWERS)
def test_each_entry_makes_its_rule_and_is_filled_in_again_from_it(cast, slug):
    answers, rule = ANSWERS[slug]
    here = page_of(cast, None if CATALOGUE[slug].for_team else cast.employee)
    client = signed_in(cast.manager)
    assert f'href="{here}set/{slug}/"' in client.get(here).text
    change = f"{here}set/{slug}/?key={rule.id}"
    assert change in post(cast, f"{here}set/{slug}/", **answers).text
    assert rules_of(cast.employee) == [rule]
    shown = {field.name: field.value() for field in client.get(change).context["form"]}
    assert {name: str(value) for name, value in shown.items() if value is not None} == {
        name: str(value) for name, value in ({"weight": "must"} | answers).items()
    }


@pytest.mark.parametrize(
    ("slug", "answers", "reason"),
    [
        ("work-run", {}, "at least one of the two"),
        ("work-run", {"least": 5, "most": 2}, "less than the lower limit"),
        ("after", {"shift": "N"}, "Tick at least one"),
        ("cap", {"shift": "X", "most": 1}, "valid choice"),
        ("rotation", {"weight": "nan"}, "valid choice"),
        ("rest", {"hours": "NaN"}, "Enter a number"),
        ("contract-hours", {"most": 10}, "cannot be set here"),
    ],
)
def test_senseless_answers_are_refused(cast, slug, answers, reason):
    assert reason in post(cast, f"{page_of(cast)}set/{slug}/", **answers).text
    assert rules_of(cast.employee) == []


def test_a_change_keeps_the_shift_and_the_weight(cast):
    cap = Total(id="cap-N", of="duties", shifts=("N",), most=4, weight=3)
    store(cast, cap)
    post(cast, f"{page_of(cast)}set/cap/?key=cap-N", shift="E", most=2)
    assert rules_of(cast.employee) == [replace(cap, most=2)]


@pytest.mark.parametrize("slug", ANSWERS)
def test_each_entry_can_be_a_should_and_a_must_again(cast, slug):
    answers, rule = ANSWERS[slug]
    here = page_of(cast, cast.employee if CATALOGUE[slug].for_contract else None)
    post(cast, f"{here}set/{slug}/", **answers | {"weight": "30"})
    assert rules_of(cast.employee) == [replace(rule, weight=30)]
    post(cast, f"{here}set/{slug}/?key={rule.id}", **answers | {"weight": "must"})
    assert rules_of(cast.employee) == [replace(rule, weight=None)]


def test_a_rule_keeps_a_retired_shift_that_it_names(cast):
    store(cast, Succession(id="after-N", first="N", then=("E",)))
    cast.team.shift_types.exclude(code="L").update(is_retired=True)
    post(cast, f"{page_of(cast)}set/after/?key=after-N", then=["E", "L"])
    assert rules_of(cast.employee)[0].then == ("E", "L")


@pytest.mark.parametrize(
    "rule",
    [
        Rest(id="a/../b?", minutes=600),
        Weekends(id="weekends", most=1, window=Window("day", 10)),
        Total(id="cap-N", of="duties", shifts=("N", "L"), most=3),
        Total(id="cap-N", of="duties", shifts=("N",), least=1, most=3),
    ],
)
def test_what_the_catalogue_cannot_edit_is_shown_and_can_be_removed(cast, rule):
    store(cast, rule)
    page = signed_in(cast.manager).get(page_of(cast))
    [row] = page.context["rows"]
    assert row.sentence in page.text
    assert "?key=" not in page.text
    post(cast, page_of(cast) + "remove/", key=rule.id)
    assert rules_of(cast.employee) == []


def test_a_contract_changes_lifts_and_restores_a_rule_for_itself_alone(cast):
    store(cast, REST)
    here = page_of(cast, cast.employee)
    assert "In place of: At least 11 h" in post(cast, here + "set/rest/?key=rest", hours=12).text
    assert rules_of(cast.employee) == [replace(REST, minutes=720)]
    assert "Lifted" in post(cast, here + "lift/", key="rest").text
    assert (rules_of(cast.employee), rules_of(cast.colleague)) == ([], [REST])
    assert here in signed_in(cast.planner).get(page_of(cast)).text
    post(cast, here + "remove/", key="rest")
    assert rules_of(cast.employee) == [REST]


def test_a_contract_that_says_the_same_as_the_team_follows_the_team(cast):
    store(cast, REST)
    store(cast, REST, cast.employee)
    store(cast, replace(REST, minutes=720))
    assert rules_of(cast.employee) == [replace(REST, minutes=720)]


def test_a_lift_does_not_outlive_its_rule_but_an_own_rule_does(cast):
    store(cast, REST)
    store(cast, replace(REST, minutes=720), cast.colleague)
    post(cast, page_of(cast, cast.employee) + "lift/", key="rest")
    post(cast, page_of(cast) + "remove/", key="rest")
    store(cast, REST)
    assert rules_of(cast.employee) == [REST]
    assert rules_of(cast.colleague) == [replace(REST, minutes=720)]


def test_a_contracts_hours_cannot_be_lifted(cast):
    page = post(cast, page_of(cast, cast.employee) + "lift/", key="contract-hours")
    assert "no such rule" in page.text
    assert not RuleSetting.objects.exists()


def test_the_starting_rules_are_editable_and_never_overwrite(cast):
    post(cast, page_of(cast) + "start/")
    assert rules_of(cast.employee) == list(STARTING_RULES)
    assert all(map(entry_for, STARTING_RULES))
    assert "already has rules" in post(cast, page_of(cast) + "start/").text


def test_planners_read_and_managers_change(cast):
    store(cast, REST)
    planner = signed_in(cast.planner)
    page = planner.get(page_of(cast)).text
    assert "At least 11 h of rest" in page
    assert "set/rest" not in page
    assert planner.post(page_of(cast) + "remove/", {"key": "rest"}).status_code == 403
    with pytest.raises(PermissionDenied):
        actions.set_rule(team=cast.team, rule=REST, by=cast.planner.user)
    assert signed_in(cast.manager).get(page_of(cast, cast.outsider)).status_code == 404
    with pytest.raises(Http404):
        store(cast, REST, cast.outsider)
    assert rules_of(cast.outsider) == []


@pytest.mark.parametrize(
    "rule", [Rest(minutes=1), Rest(id="r", minutes=-1), Succession(id="s", first="X", then=("E",))]
)
def test_a_rule_that_could_not_be_read_back_is_not_stored(cast, rule):
    with pytest.raises(Refused):
        store(cast, rule)


def test_queries_do_not_grow(cast):
    client = signed_in(cast.manager)

    def queries(name):
        store(cast, REST, hire(cast.team, name))
        with CaptureQueriesContext(connection) as captured:
            assert name in client.get(page_of(cast)).text
        return len(captured)

    assert queries("One More") == queries("Two More")
