from dataclasses import replace

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from accounts.access import Refused
from rostering.problems.build import build_problem
from rostering.rules import actions, packs
from rostering.rules.figures import LESS, exception_in, figures_of, is_as_strict, without_exception
from rostering.rules.law_forms import LawRuleForm
from rostering.rules.models import RuleSetting
from solver.packs import find_pack
from solver.rules import Rest, Total
from tests.cast import signed_in
from tests.rostering.rules.pages import page_of, post, rules_of, store

LAWS = {
    f"{key}/{rule.id}": rule for key in ("eu", "nl", "uk", "de") for rule in find_pack(key).rules
}
OWN = 'name = "Ours"\nextends = "uk"\n[[rules]]\nid = "daily-rest"\nkind = "rest"\nminutes = "12 h"'


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(packs, "PACK_FOLDERS", [tmp_path])
    return tmp_path


def choose(cast, key):
    actions.choose_pack(team=cast.team, key=key, by=cast.manager.user)


def holding(member):
    return {rule.id: rule for rule in rules_of(member)}


def untouched(form):
    return {field.name: field.value() for field in form}


def change(cast, key, member=None, **answers):
    address = f"{page_of(cast, member)}law/change/?key={key}"
    form = signed_in(cast.manager).get(address).context["form"]
    return post(cast, address, **untouched(form) | answers).text


def lift(cast, key, member=None, **answers):
    return post(cast, f"{page_of(cast, member)}law/lift/?key={key}", **answers).text


@pytest.mark.parametrize("law", LAWS.values(), ids=list(LAWS))
def test_the_form_gives_back_any_rule_of_the_law_untouched(law):
    for current in (law, without_exception(law)):
        answers = untouched(LawRuleForm(None, law=law, current=current))
        form = LawRuleForm(answers, law=law, current=current)
        assert form.is_valid(), form.errors
        assert form.rule == current
        assert is_as_strict(current, law)


@pytest.mark.parametrize("law", LAWS.values(), ids=list(LAWS))
def test_each_figure_is_stricter_one_way_at_most(law):
    for figure in figures_of(law):
        if figure.unit != "clock":
            more, less = (figure.set(law, figure.of(law) + step) for step in (1, -1))
            assert is_as_strict(more, law) - is_as_strict(less, law) == figure.stricter
        else:
            assert figure.stricter == LESS
    assert not is_as_strict(replace(law, weight=1000), law)
    assert is_as_strict(law, without_exception(law)) == (not exception_in(law))


def test_a_rule_that_counts_less_is_not_as_strict():
    law = LAWS["nl/average-hours"]
    assert not is_as_strict(replace(law, most=1, own_team=True), law)
    assert not is_as_strict(replace(law, most=None), law)
    assert not is_as_strict(Rest(minutes=9999), law)


def test_a_team_is_urged_to_choose_and_then_reads_its_law(cast):
    assert "not checked against any law" in signed_in(cast.planner).get(page_of(cast)).text
    page = post(cast, page_of(cast) + "law/", pack="nl").text
    for text in ("46 h of rest after 3", "ATW art. 5:8(5)", "00:00 and 06:00", "on-call duty"):
        assert text in page
    assert "not checked against any law" not in page
    assert rules_of(cast.employee) == list(find_pack("nl").rules)
    assert rules_of(cast.outsider) == []


def test_only_a_manager_chooses_and_only_a_pack_that_exists(cast):
    with pytest.raises(PermissionDenied):
        actions.choose_pack(team=cast.team, key="nl", by=cast.planner.user)
    assert "file is missing" in post(cast, page_of(cast) + "law/", pack="fr").text
    assert packs.pack_of(cast.team) is None


def test_tightening_needs_no_reason_and_is_not_passed_off_as_the_law(cast):
    choose(cast, "nl")
    assert "Stricter" in change(cast, "daily-rest", minutes=12, exception="")
    source = "Changed from ATW art. 5:3(2)"
    assert holding(cast.employee)["daily-rest"] == Rest(id="daily-rest", minutes=720, source=source)
    change(cast, "daily-rest", minutes=11, exception="on")
    assert not RuleSetting.objects.exists()


def test_an_alternative_can_be_dropped(cast):
    choose(cast, "nl")
    change(cast, "night-workers-hours", exception="")
    rule = holding(cast.employee)["night-workers-hours"]
    assert (type(rule), rule.most) == (Total, 640 * 60)


@pytest.mark.parametrize("for_one", [False, True])
def test_loosening_needs_a_reason_that_is_shown(cast, for_one):
    choose(cast, "nl")
    member = cast.employee if for_one else None
    refused = change(cast, "night-series", member, most=8, reason=" ")
    assert "Say what allows it" in refused
    assert 'value="8"' in refused
    assert holding(cast.employee)["night-series"].most == 7
    page = change(cast, "night-series", member, most=8, reason="Agreement <2>")
    for text in ("Looser than the law", "Agreement &lt;2&gt;", "Max Manager, "):
        assert text in page
    assert holding(cast.employee)["night-series"].most == 8
    assert holding(cast.colleague)["night-series"].most == (7 if for_one else 8)


@pytest.mark.parametrize(
    ("answers", "reason"),
    [({"days": 0}, "from 1 to 56"), ({"minutes": 1}, "too far"), ({"minutes": ""}, "required")],
)
def test_a_senseless_figure_is_refused(cast, answers, reason):
    choose(cast, "nl")
    assert reason in change(cast, "weekly-rest", reason="Because", **answers)
    assert not RuleSetting.objects.exists()


def test_lifting_needs_a_reason_by_any_way(cast):
    choose(cast, "de")
    assert "required" in lift(cast, "free-sundays")
    post(cast, page_of(cast, cast.employee) + "lift/", key="free-sundays")
    assert "free-sundays" in holding(cast.employee)
    assert "By agreement" in lift(cast, "free-sundays", reason="By agreement")
    assert "free-sundays" not in holding(cast.employee)
    post(cast, page_of(cast) + "remove/", key="free-sundays")
    assert "free-sundays" in holding(cast.employee)


def test_an_opt_out_needs_consent_and_can_be_ended(cast):
    choose(cast, "uk")
    assert "Without their consent" in lift(cast, "average-hours", cast.employee, reason="Signed")
    page = lift(cast, "average-hours", cast.employee, reason="Signed", consent="on")
    assert "Opted out" in page
    assert "End opt-out" in page
    assert holding(cast.colleague).keys() - holding(cast.employee) == {"average-hours"}
    post(cast, page_of(cast, cast.employee) + "remove/", key="average-hours")
    assert holding(cast.employee) == holding(cast.colleague)


def test_another_pack_keeps_only_changes_to_rules_that_it_shares_and_says_so(cast, folder):
    (folder / "ours.toml").write_text(OWN)
    choose(cast, "uk")
    change(cast, "daily-rest", minutes=10, reason="By agreement")
    lift(cast, "average-hours", cast.employee, reason="Signed", consent="on")
    preview = signed_in(cast.manager).get(page_of(cast) + "law/?pack=ours")
    assert preview.context["dropped"] == [
        ("The whole team", "At least 10 h of rest between shifts.")
    ]
    assert [whose for whose, _ in preview.context["kept"]] == ["Emma Employee"]
    choose(cast, "ours")
    assert holding(cast.employee)["daily-rest"].minutes == 720
    assert "average-hours" not in holding(cast.employee)
    choose(cast, "eu")
    assert rules_of(cast.employee) == list(find_pack("eu").rules)


def test_a_house_rule_never_hides_a_new_law_of_the_same_key(cast):
    store(cast, Rest(id="daily-rest", minutes=60))
    choose(cast, "uk")
    rules = holding(cast.employee)
    assert (rules["daily-rest"].minutes, rules["daily-rest-2"].minutes) == (660, 60)


def test_no_nights_follows_the_pack(cast):
    choose(cast, "nl")
    post(cast, page_of(cast, cast.employee) + "set/no-nights/")
    for key in ("nl", "de"):
        choose(cast, key)
        assert holding(cast.employee)["no-nights"].night == find_pack(key).night
    assert "?key=no-nights" in signed_in(cast.manager).get(page_of(cast, cast.employee)).text


@pytest.mark.parametrize(
    ("text", "cause"),
    [("name = ", "not TOML"), (OWN.replace("daily-rest", "contract-hours"), "is kept for")],
)
def test_a_broken_file_is_named_and_not_offered(cast, folder, text, cause):
    (folder / "ours.toml").write_text(text)
    assert {pack.key for pack in packs.available_packs()} == {"de", "eu", "nl", "uk"}
    page = signed_in(cast.manager).get(page_of(cast)).text
    assert "ours.toml" in page
    assert cause in page
    assert str(folder) not in page


@pytest.mark.parametrize("spoil", [lambda path: path.unlink(), lambda path: path.write_text("[")])
def test_nothing_is_checked_without_the_teams_pack_but_another_can_be_chosen(ward, folder, spoil):
    (folder / "ours.toml").write_text(OWN)
    period = ward.period()
    choose(ward, "ours")
    lift(ward, "daily-rest", reason="By agreement")
    spoil(folder / "ours.toml")
    with pytest.raises(Refused, match=r"ours\.toml"):
        build_problem(period)
    for page in (page_of(ward), page_of(ward, ward.employee)):
        assert "cannot be read" in signed_in(ward.manager).get(page).text
    choose(ward, "uk")
    assert holding(ward.employee)["daily-rest"] == LAWS["uk/daily-rest"]


def test_an_employee_with_a_proposal_is_told_when_the_pack_is_gone(ward, folder):
    (folder / "ours.toml").write_text(OWN)
    ward.propose(ward.period(), ward.employee, "EEE....")
    choose(ward, "ours")
    (folder / "ours.toml").unlink()
    home = signed_in(ward.employee).get(reverse("home", args=[ward.team.pk]), follow=True)
    assert "cannot be read" in home.text
