from datetime import date

import pytest

from accounts.access import Refused
from accounts.skills import add_skill, remove_skill
from rostering.rules.layers import team_rules_of
from rostering.shifts.actions import add_usual_shift_types, delete_shift_type
from solver.rules import Apart, Presence, StandIn, Together
from tests.cast import signed_in
from tests.rostering.rules.pages import page_of, post, rules_of, store


@pytest.fixture(autouse=True)
def _shifts_and_skills(cast):
    add_usual_shift_types(team=cast.team, by=cast.planner.user)
    for name in ("Senior", "Junior"):
        add_skill(team=cast.team, name=name, by=cast.planner.user)


@pytest.fixture
def pair(cast):
    return {"one": str(cast.employee.pk), "other": str(cast.colleague.pk)}


def add(cast, slug, query="", **answers):
    return post(cast, f"{page_of(cast)}set/{slug}/{query}", **answers).text


def test_a_skill_can_be_asked_for_twice_and_each_rule_changed_or_removed(cast):
    add(cast, "presence", skill="senior", least=1)
    add(cast, "presence", skill="senior", least=2, shifts=["E"], weight="30")
    add(cast, "presence", "?key=presence-2", skill="senior", least=3, shifts=["L"], weight="30")
    second = Presence(id="presence-2", skill="senior", least=3, shifts=("L",), weight=30)
    assert team_rules_of(cast.team) == [Presence(id="presence-1", skill="senior"), second]
    assert rules_of(cast.employee) == []
    post(cast, page_of(cast) + "remove/", key="presence-1")
    assert team_rules_of(cast.team) == [second]


def test_a_pair_is_together_or_apart_and_never_both(cast, pair):
    assert "Emma Employee works only on shifts with Cas Colleague" in add(cast, "together", **pair)
    assert "a rule for these already" in add(cast, "apart", one=pair["other"], other=pair["one"])
    assert team_rules_of(cast.team) == [Together(id="together-1", **pair)]
    post(cast, page_of(cast) + "remove/", key="together-1")
    add(cast, "apart", weight="150", **pair)
    assert team_rules_of(cast.team) == [Apart(id="apart-1", weight=150, **pair)]


def test_a_pair_is_two_people_of_this_team(cast, pair):
    assert "two different people" in add(cast, "apart", one=pair["one"], other=pair["one"])
    assert "valid choice" in add(cast, "apart", one=pair["one"], other=cast.outsider.pk)
    with pytest.raises(Refused, match="in this team"):
        store(cast, Apart(id="a", one=pair["one"], other=str(cast.outsider.pk)))
    with pytest.raises(Refused, match="whole team"):
        store(cast, Apart(id="a", **pair), cast.employee)
    assert team_rules_of(cast.team) == []


def test_a_rule_on_a_leaver_says_so_and_can_still_be_changed(cast, pair):
    add(cast, "apart", **pair)
    cast.team.members.filter(pk=cast.colleague.pk).update(last_day=date(2021, 1, 1))
    assert "periods without Cas Colleague" in add(cast, "apart", "?key=apart-1", weight="5", **pair)
    assert team_rules_of(cast.team)[0].weight == 5


def test_standing_in_always_has_a_cost(cast):
    skills = {"skill": "senior", "place": "junior"}
    assert "two different skills" in add(cast, "stand-in", skill="senior", place="senior")
    assert "valid choice" in add(cast, "stand-in", weight="must", **skills)
    assert "Sparingly" in add(cast, "stand-in", **skills)
    assert "a rule for these already" in add(cast, "stand-in", weight="2", **skills)
    assert rules_of(cast.employee) == [StandIn(id="stand-in-1", weight=20, **skills)]


def test_a_rule_lapses_in_plain_sight_when_its_skill_is_removed(cast):
    add(cast, "presence", skill="senior", least=1)
    remove_skill(skill=cast.team.skills.get(code="senior"), by=cast.planner.user)
    assert team_rules_of(cast.team) == []
    assert "the skill senior was removed" in signed_in(cast.planner).get(page_of(cast)).text


def test_a_shift_that_a_team_rule_names_cannot_be_deleted(cast):
    add(cast, "presence", skill="senior", least=1, shifts=["N"])
    with pytest.raises(Refused, match="used in: rules"):
        delete_shift_type(shift=cast.team.shift_types.get(code="N"), by=cast.planner.user)
