from datetime import time

import pytest
from django.core.exceptions import PermissionDenied
from pytest_django.asserts import assertContains, assertNotContains

from preferences import actions
from preferences.models import Profile
from rostering.problems.build import build_problem
from rostering.wishes.offer import offer_of
from tests.cast import signed_in

PARTS = "early evening night"


def route_of(page):
    return page.resolver_match.url_name


def test_the_longest_questionnaire_has_25_questions_and_gives_every_subject_a_scale(nurse, ward):
    ward.team.shift_types.create(code="D", name="Day", starts=time(9), ends=time(17))
    nurse.learn(*(f"{letter} ward" for letter in "ABCDEFGHI"))
    assertContains(nurse.get("preferences"), "25 short questions")
    assert len(nurse.finish()) == 25
    assert set(nurse.profile.preferences) == {"part", "day", "hours", "work"}
    assert len(nurse.shares("work")) == 9


def test_a_subject_without_a_choice_is_not_asked(nurse, ward):
    ward.employee.contracts.update(hours_under=0, hours_over=0)
    nurse.learn("ICU")
    nurse.skip("day")
    assert nurse.finish() == ["part"] * 3
    assertContains(nurse.get("preferences-rank", "hours"), "nothing for you to choose")
    assert nurse.get("preferences-rank", "weather").status_code == 404


def test_looking_stores_nothing(nurse):
    for route in ("preferences", "preferences-next", "preferences-likes", "preferences-weeks"):
        assert nurse.get(route).status_code == 200
    assert nurse.get("preferences-skip", "part").status_code == 405
    assert not Profile.objects.exists()


def test_each_answer_counts_at_once_and_another_device_goes_on_from_there(nurse, ward):
    nurse.answer("part", "night early evening", 5)
    shares = nurse.shares("part")
    assert shares["night"] > shares["early"] > shares["evening"]
    nurse.client = signed_in(ward.employee)
    assert nurse.get("preferences-next").context["statement"].pair == ("early", "evening")


@pytest.mark.parametrize(("sizes", "middle"), [((1, 3), 0.75), ((3, 1), 0.25), ((0, 4), 1)])
def test_words_set_the_distances(nurse, sizes, middle):
    nurse.answer("part", PARTS, *sizes)
    assert nurse.shares("part") == pytest.approx({"early": 1, "evening": middle, "night": 0})


def test_strong_words_win_nothing(nurse):
    nurse.answer("part", PARTS, 1, 1)
    mild = nurse.shares("part")
    nurse.judge("part", "early", "evening", 6)
    nurse.judge("part", "evening", "night", 6)
    assert nurse.shares("part") == pytest.approx(mild)


def test_not_sure_and_a_range_given_backwards_are_answers(nurse):
    nurse.answer("part", PARTS)
    nurse.judge("part", "early", "evening", 0, 6)
    page = nurse.judge("part", "evening", "night", 5, 3)
    assertContains(page, "Early over Late: <b>not sure</b>")
    assertContains(page, "Late over Night: <b>moderate to very big</b>")
    assert 0 < nurse.shares("part")["evening"] < 1


def test_more_is_asked_only_on_request(nurse):
    page = nurse.answer("part", PARTS, 2, 2)
    assertContains(page, "better=early&amp;worse=night")
    assert nurse.get("preferences-next").context["topic"].key == "day"
    assertNotContains(nurse.judge("part", "early", "night", 4), "Ask me one more")


def test_a_new_order_keeps_the_answers_that_still_apply(nurse):
    nurse.answer("part", PARTS, 2, 4)
    page = nurse.rank("part", "night", "early", "evening")
    assert page.context["topic"].answers.sizes == {("early", "evening"): (2, 2)}
    assert page.context["statement"].pair == ("night", "early")


def test_the_same_order_keeps_every_answer_and_equals_may_change_places(nurse):
    nurse.answer("part", PARTS, 0, 4)
    said = nurse.judge("part", "early", "night", 4).context["topic"].answers.sizes
    assert nurse.answer("part", PARTS).context["topic"].answers.sizes == said
    assert not nurse.answer("part", "evening early night").context["topic"].to_go


def test_a_contradiction_is_shown_at_once_and_each_repair_mends_it(nurse):
    nurse.answer("part", PARTS, 4, 2)
    before = nurse.profile.scales
    page = nurse.judge("part", "early", "night", 1)
    assertContains(page, "do not fit together")
    assertContains(page, "Early over Late: <b>big</b>")
    assertContains(page, "Early over Night: <b>very small</b>")
    assert nurse.profile.scales == before
    assertContains(nurse.get("home"), "One tap mends it")

    repairs, broken = page.context["clash"].repairs, nurse.profile.answers
    assert repairs
    for repair in repairs:
        Profile.objects.update(answers=broken)
        better, worse, low = zip(*((*each.pair, each.size[0]) for each in repair), strict=True)
        assertContains(nurse.judge("part", better, worse, low), "Does this look like you?")


def test_a_contradiction_goes_with_the_shift_that_it_was_about(nurse, ward):
    nurse.answer("part", PARTS, 4, 2)
    nurse.judge("part", "early", "night", 1)
    ward.team.shift_types.filter(code="N").update(is_retired=True)
    assertContains(nurse.get("preferences-topic", "part"), "Does this look like you?")


def test_subjects_are_weighed_by_their_own_best_and_worst(nurse):
    nurse.skip("day")
    nurse.answer("part", PARTS, 2, 2)
    nurse.answer("hours", "fewer contract more", 2, 2)
    assertContains(nurse.get("preferences-next"), "Early instead of Night")
    nurse.answer("weights", "hours part", 3, 1)
    picture = nurse.get("preferences").context["picture"]
    assert [(each.subject, each.weight) for each in picture] == [
        ("hours", pytest.approx(0.8)),
        ("part", pytest.approx(0.2)),
    ]


def test_a_skipped_subject_stops_counting_but_keeps_its_answers(nurse):
    nurse.answer("part", PARTS, 1, 3)
    shares = nurse.shares("part")
    nurse.skip("part")
    assert "part" not in nurse.profile.preferences
    assert route_of(nurse.rank("part", *PARTS.split())) == "preferences-topic"
    assert nurse.shares("part") == shares


def test_answers_carry_over_to_every_period_and_only_what_is_new_is_asked(nurse, ward):
    assertContains(nurse.get("home"), "Say what matters to you")
    nurse.skip("day", "hours")
    assertContains(nurse.get("home"), "3 questions to go")
    nurse.answer("part", PARTS, 1, 3)
    assertNotContains(nurse.get("home"), "your preferences")
    first = ward.period()
    for period in (first, ward.period(starts_on=first.starts_on.replace(month=2))):
        stated = {each.name: each.preferences or {} for each in build_problem(period).employees}
        assert stated == {"Emma Employee": nurse.profile.preferences, "Cas Colleague": {}}

    ward.team.shift_types.create(code="D", name="Day", starts=time(9), ends=time(17))
    assertContains(nurse.get("preferences"), "something new to choose")
    assert nurse.finish() == ["part"] * 2


@pytest.mark.parametrize(
    ("answer", "reason"),
    [
        (("early", "evening", 7), "between none and extreme"),
        (("early", "evening", "big"), "Choose how big"),
        (("early", "evening", ()), "Choose how big"),
        ((["early", "evening"], "night", 2), "Choose how big"),
        (("night", "early", 2), "Your order has changed"),
    ],
)
def test_a_bad_answer_is_refused_with_its_reason(nurse, answer, reason):
    nurse.answer("part", PARTS)
    before = nurse.profile.answers
    assertContains(nurse.judge("part", *answer), reason)
    assert nurse.profile.answers == before


@pytest.mark.parametrize("order", ["early night", "early early night", "early day evening night"])
def test_an_order_of_other_options_is_refused(nurse, order):
    assertContains(nurse.answer("part", order), "The list has changed")
    assert not Profile.objects.exists()


def test_names_stay_text(nurse):
    nurse.learn("<i>ICU</i>", "A&E")
    nurse.answer("work", "<i> a&e")
    for page in (nurse.get("preferences-rank", "work"), nurse.judge("work", "<i>", "a&e", 3)):
        assertContains(page, "&lt;i&gt;ICU")
        assertNotContains(page, "<i>ICU")


def test_nobody_answers_for_someone_else(ward):
    member = ward.employee
    for other in (ward.colleague, ward.manager):
        with pytest.raises(PermissionDenied):
            actions.skip(member=member, offer=offer_of(member), topic="part", by=other.user)
