"""The team's settings and people's preferences, on their way through the cycle."""

from decimal import Decimal

import pytest

from preferences.actions import save_likes
from rostering.drafts.actions import set_cell
from rostering.drafts.standing import Standing
from rostering.kudos.ledger import balance
from rostering.policy.models import Policy
from solver.formats import settings_from_json
from solver.preferences import PARTS
from tests.cast import signed_in
from tests.ward import MONDAY, notices, tasks_run, text_of

DEFAULTS = {
    "from_preferences": False,
    "weighting": "root",
    "normalisation": "extreme",
    "tolerance_percent": "2",
    "recalculation": "best",
    "scaling": "multiply",
}


def choose(ward, **settings):
    return signed_in(ward.manager).post(ward.url("fairness-settings"), DEFAULTS | settings)


def likes(member, part):
    save_likes(member=member, likes={"part": dict.fromkeys(PARTS, 0) | {part: 1}}, by=member.user)


def test_the_settings_reach_a_run(ward):
    choose(ward, weighting="share", normalisation="social", tolerance_percent="7.5")
    used = settings_from_json(ward.optimise(ward.proposed()).run.settings)
    assert (used.weighting, used.normalisation, used.tolerance) == ("share", "social", 0.075)


@pytest.mark.parametrize(
    ("recalculation", "scaling", "after", "sentence"),
    [
        ("best", "add", "54.17", "by 7/6: +8.33. Levelling the team back to 50, by the same"),
        ("difference", "add", "50.50", "so you get 3.5 − 6: −2.50"),
        ("ratio", "multiply", "53.85", "multiplied by 3.5/6: −20.83"),
    ],
)
def test_the_settings_reach_the_settlement(ward, recalculation, scaling, after, sentence):
    choose(ward, recalculation=recalculation, scaling=scaling)
    draft = ward.draft(ward.proposed())
    set_cell(draft=draft, member_id=ward.employee.pk, day=3, code="L", by=ward.planner.user)
    ward.publish(draft)
    assert abs(balance(ward.employee) - Decimal(after)) <= Decimal("0.01")
    choose(ward)
    assert sentence in signed_in(ward.employee).get(ward.url("kudos")).text


@pytest.mark.parametrize("bad", [{"tolerance_percent": "-1"}, {"weighting": "cube"}])
def test_a_bad_setting_is_refused_at_its_field(ward, bad):
    assert list(choose(ward, scaling="add", **bad).context["form"].errors) == list(bad)
    assert Policy.of(ward.team).scaling == "multiply"


def test_a_period_with_proposals_in_it_is_still_made_from_them(ward):
    begun, empty = ward.period(), ward.period(starts_on=MONDAY.replace(day=14))
    ward.propose(begun, ward.employee, "EEEE...")
    assert "still made from proposals" in notices(choose(ward, from_preferences=True))
    assert list(ward.team.periods.filter(from_preferences=True)) == [empty]


def test_a_whole_cycle_without_proposals(ward):
    """Both like earlies, of which there are enough for one."""
    ward.demand("E", 1, 1, 1, 1, 0, 0, 0)
    ward.demand("L", 1, 1, 1, 1, 0, 0, 0)
    for member, kudos in ((ward.employee, 70), (ward.colleague, 30)):
        member.kudos_entries.create(kind="opening", amount=kudos)
    period = ward.period()
    choose(ward, from_preferences=True, weighting="share")
    planner, employee = signed_in(ward.planner), signed_in(ward.employee)
    home = employee.get(ward.url("home")).text
    assert "Have your say" in home
    assert "Propose your schedule" not in home
    likes(ward.employee, "early")
    assert "1 of 2 have stated preferences" in planner.get(period.get_absolute_url()).text
    likes(ward.colleague, "early")
    planner.post(ward.url("period-close", period))
    assert "Preferences are in" in planner.get(ward.url("home")).text
    with tasks_run():
        planner.post(ward.url("run-start", period), {"seconds": 5, "seed": 0, "work": 5})
    draft = period.drafts.get()
    assert text_of(draft.cells[str(ward.employee.pk)])[:4] == "EEEE"
    assert "Least satisfaction" in planner.get(draft.get_absolute_url()).text
    shown = Standing.of(draft).satisfaction
    assert shown[str(ward.employee.pk)] > shown[str(ward.colleague.pk)]

    settled = ward.publish(draft).settlement.appraised
    assert shown == pytest.approx({who: each.satisfaction for who, each in settled.items()})
    assert balance(ward.colleague) > 30
    assert balance(ward.colleague) + balance(ward.employee) == 100
    assert "This schedule suits you" in employee.get(ward.url("own-roster", period)).text
    assert "each shift scores from 0 to 2" in employee.get(ward.url("kudos")).text


def test_a_worker_finds_satisfaction_which_then_follows_edits_and_new_preferences(ward):
    ward.demand("L", *[1] * 7)
    likes(ward.employee, "early")
    draft, client = ward.draft(ward.proposed()), signed_in(ward.planner)

    def look():
        with tasks_run():
            page = client.get(draft.get_absolute_url())
        return page.context["standing"].satisfaction.get(str(ward.employee.pk))

    assert [look(), look()] == [None, pytest.approx(1)]
    set_cell(draft=draft, member_id=ward.employee.pk, day=3, code="L", by=ward.planner.user)
    # One late in four is about halfway to a lot, which gives one in two.
    assert look() == pytest.approx(0.5, abs=0.07)
    likes(ward.employee, "evening")
    assert [look(), look()] == [None, 0]
    review = signed_in(ward.manager).get(ward.url("review", ward.review(draft)))
    assert "suits them 0%" in review.text
