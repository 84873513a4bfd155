import pytest
from django.urls import reverse

from accounts.models import Contract, Invitation
from rostering.demand.needs import hours_asked, hours_contracted, weekly_numbers
from rostering.drafts.standing import Standing
from rostering.guide.actions import apply_preset
from rostering.guide.checklist import checklist_of
from rostering.guide.plan import scaled
from rostering.guide.presets import presets, suggested_pack
from rostering.home.needs import needs_of
from rostering.policy.models import Policy
from tests.accounts.visits import text
from tests.cast import hire, signed_in
from tests.ward import Ward


def done(team):
    return "".join("x" if step.is_done else "." for step in checklist_of(team).steps)


def stored(team):
    rules = list(team.rule_settings.values())
    return list(team.shift_types.values()), weekly_numbers(team), rules, Policy.of(team).rule_pack


def test_the_checklist_follows_the_data_to_an_open_period(cast):
    ward, client = Ward(**vars(cast)), signed_in(cast.manager)
    home, preset = ward.url("home"), ward.url("presets") + "?kind=shop"
    Contract.objects.all().delete()
    assert done(cast.team) == "......"
    assert ward.url("import", "staff") in text(client.get(home))
    assert ward.url("import", "staff") not in text(signed_in(cast.planner).get(home))
    assert "Getting started" not in text(signed_in(cast.employee).get(home))
    new = cast.team.members.create(name="Noor New")
    new.contracts.create(starts_on=cast.team.today(), weekly_hours=32)

    preview = text(client.get(preset))
    assert 'value="nl" selected' in preview
    assert "too little for even one person" in preview
    assert done(cast.team) == "x....."
    client.post(preset, {"pack": "nl"})
    assert done(cast.team) == "xxxx.."
    client.post(ward.url("invite-everyone"), {"links": "on"})
    period = ward.period("draft")
    assert done(cast.team) == "xxxxx."

    client.post(ward.url("guide"), {"hide": ""})
    assert "Getting started" not in text(client.get(home))
    client.post(ward.url("guide"))
    assert "5 of 6" in text(client.get(home))
    client.post(ward.url("period-open", period), {"despite": "on"})
    assert "Getting started" not in text(client.get(home))
    period.delete()
    ward.period(starts_on=cast.team.today().replace(year=2020, day=1))
    assert "Plan the next period" in [need.title for need in needs_of(cast.manager)]


@pytest.mark.parametrize(("key", "pack"), [("ward", "nl"), ("shop", "de"), ("call-centre", "")])
def test_a_preset_gives_a_period_that_can_be_covered_and_is_harmless_to_repeat(cast, key, pack):
    ward, by = Ward(**vars(cast)), cast.manager.user
    for number, hours in enumerate((24, 24, 28, 32, 32, 36, 36, 40)):
        hire(cast.team, f"Person {number}", hours=hours)
    apply_preset(team=cast.team, preset=presets()[key], pack=pack, by=by)
    assert 0.65 < hours_asked(weekly_numbers(cast.team)) / hours_contracted(cast.team) <= 0.85

    period = ward.period("optimise", days=28)
    draft = ward.optimise(period)
    assert Standing.of(draft).score.short == 0
    ward.publish(draft)  # which the checker must pass

    before = stored(cast.team)
    for preset in presets().values():
        apply_preset(team=cast.team, preset=preset, pack=pack and "uk", by=by)
    assert stored(cast.team) == before


def test_a_preset_leaves_a_teams_own_things(ward):
    shifts, demand, rules, _pack = stored(ward.team)
    apply_preset(team=ward.team, preset=presets()["ward"], pack="eu", by=ward.manager.user)
    assert stored(ward.team) == (shifts, demand, rules, "eu")


def test_demand_keeps_its_proportions_and_the_law_follows_the_zone():
    posts = presets()["ward"].posts
    assert list(scaled(posts, 0).values()) == [5, 4, 4, 3, 2]
    assert list(scaled(posts, 1380).values()) == [10, 8, 8, 6, 4]
    zones = ["Europe/London", "Europe/Paris", "Europe/Zurich", "America/New_York"]
    assert list(map(suggested_pack, zones)) == ["uk", "eu", "", ""]


def test_inviting_everyone_is_all_or_nothing(cast):
    one, other, later = (cast.team.members.create(name=name) for name in ("An", "Bo", "Cy"))
    client, url = signed_in(cast.manager), reverse("invite-everyone", args=[cast.team.pk])
    assert "at least one address" in text(client.post(url))
    form = client.post(url, {one.pk: "an@example.org", other.pk: "AN@example.org"}).context["form"]
    assert "already the address of An" in form.errors[str(other.pk)][0]
    assert not Invitation.objects.exists()
    page = client.post(url, {one.pk: "an@example.org", other.pk: "bo@example.org"})
    assert text(page).count("/invitation/") == 2
    assert client.get(url).context["form"].members == [later]
