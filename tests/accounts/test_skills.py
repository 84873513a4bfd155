from datetime import time

import pytest
from django.urls import reverse

from accounts.access import Refused
from accounts.skills import add_skill, remove_skill
from rostering.demand.models import WeeklyDemand
from rostering.shifts.models import ShiftType
from tests.accounts.visits import text
from tests.cast import signed_in


def add(cast, name):
    return add_skill(team=cast.team, name=name, by=cast.planner.user)


def test_codes_are_unique_slugs_and_never_empty(cast):
    codes = [add(cast, name).code for name in ("Nurse: IC", "Nurse IC", "看护", ":")]
    assert codes == ["nurse-ic", "nurse-ic-2", "skill", "skill-2"]


def test_the_code_outlives_the_name(cast):
    skill = add(cast, "Nurse")
    page = reverse("rename-skill", args=[cast.team.pk, skill.pk])
    signed_in(cast.planner).post(page, {"name": "Sister"})
    skill.refresh_from_db()
    assert (skill.name, skill.code) == ("Sister", "nurse")
    assert add(cast, "Nurse").code == "nurse-2"


def test_a_name_is_used_once(cast):
    add(cast, "Ärztin")
    page = signed_in(cast.planner).post(reverse("skills", args=[cast.team.pk]), {"name": "ärztin"})
    assert "already a skill called Ärztin" in text(page)


def test_a_skill_is_removed_only_when_nobody_has_it(cast):
    skill, client = add(cast, "Nurse"), signed_in(cast.planner)
    page = reverse("remove-skill", args=[cast.team.pk, skill.pk])
    back = {"Referer": reverse("skills", args=[cast.team.pk])}
    cast.employee.skills.add(skill)
    assert "have it: Emma Employee" in text(client.post(page, headers=back, follow=True))
    cast.employee.skills.clear()
    client.post(page)
    assert not cast.team.skills.exists()


def test_a_skill_in_demand_stays(cast):
    skill = add(cast, "Nurse")
    shift = ShiftType.objects.create(team=cast.team, code="E", starts=time(7), ends=time(15))
    WeeklyDemand.objects.create(shift=shift, skill=skill, weekday=0, wanted=1)
    with pytest.raises(Refused, match="the demand"):
        remove_skill(skill=skill, by=cast.planner.user)
