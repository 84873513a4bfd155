"""The picture with its sample weeks, and the quick grid."""

import pytest
from pytest_django.asserts import assertContains, assertNotContains

from accounts.access import Refused
from preferences.actions import save_likes
from preferences.models import Profile


def mark(nurse, **marks):
    form = nurse.get("preferences-likes").context["form"]
    chosen = {name.replace("_", "-"): value for name, value in marks.items()}
    return nurse.post("preferences-likes", **dict.fromkeys(form.fields, 0) | chosen)


def notes_of(week):
    return [note.code for note in week.notes]


@pytest.fixture
def decided(nurse):
    nurse.skip("day")
    nurse.answer("part", "evening early night", 1, 3)
    nurse.answer("hours", "fewer contract more", 2, 2)
    nurse.answer("weights", "part hours", 3, 1)
    return nurse


def test_the_sample_weeks_trade_the_weightiest_subject_for_another(decided):
    samples = decided.get("preferences").context["samples"]
    assert notes_of(samples.better) == ["evening", "more"]
    assert notes_of(samples.worse) == ["night", "fewer"]


def test_choosing_the_other_week_turns_the_weights_round(decided):
    decided.rank("weights", *decided.get("preferences-weeks").context["order"])
    decided.finish()
    assert notes_of(decided.get("preferences").context["samples"].better) == ["night", "fewer"]


def test_a_confirmation_lasts_until_something_changes(decided):
    assertContains(decided.post("preferences-weeks"), "You confirmed this")
    decided.judge("part", "evening", "early", 1)
    assert decided.profile.is_confirmed
    decided.judge("part", "evening", "early", 5)
    assertContains(decided.get("preferences"), "Is that right?")


def test_the_grid_gives_the_same_kind_of_scale_and_ends_the_nudge(nurse):
    page = mark(nurse, part_early=1, part_night=-1, day_sun=-1)
    assert nurse.shares("part") == {"early": 1, "evening": 0.5, "night": 0}
    assert [panel.subject for panel in page.context["picture"]] == ["part", "day"]
    assert ("Sun", True) in page.context["samples"].better.days
    assertNotContains(nurse.get("home"), "your preferences")


def test_to_like_everything_says_nothing(nurse):
    page = mark(nurse, part_early=1, part_evening=1, part_night=1)
    assertContains(page, "It is all the same to you")
    assert nurse.profile.preferences == {}


def test_the_grid_sets_the_answers_aside_until_they_are_taken_up_again(decided):
    answered = decided.profile.scales
    form = decided.get("preferences-likes").context["form"]
    assert (form["part-evening"].initial, form["part-night"].initial) == (1, -1)
    mark(decided, part_night=1)
    assert decided.shares("part")["night"] == 1
    decided.post("preferences-next")
    assert decided.profile.scales == answered


def test_a_bad_mark_saves_nothing_and_keeps_the_others(nurse):
    page = mark(nurse, part_early=1, part_night=5)
    assertContains(page, "Nothing is saved yet")
    assert list(page.context["form"].errors) == ["part-night"]
    assert page.context["form"]["part-early"].value() == "1"
    assert not Profile.objects.exists()


@pytest.mark.parametrize("likes", [{"part": {"noon": 1}}, {"day": {"mon": 2}}, {"pay": {"x": 1}}])
def test_the_action_refuses_what_the_grid_does_not_offer(ward, likes):
    with pytest.raises(Refused):
        save_likes(member=ward.employee, likes=likes, by=ward.employee.user)
