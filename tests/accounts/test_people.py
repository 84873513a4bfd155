from datetime import date, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounts.access import Refused
from accounts.invitations import invite
from accounts.members import add_member, disconnect_account, record_leaving, update_member
from accounts.models import Member, Role
from accounts.skills import add_skill
from tests.accounts.visits import about, text
from tests.cast import hire, signed_in

NOOR = {"name": "Noor", "roles": ["employee"], "weekly_hours": "24", "starts_on": "2026-01-01"}


@pytest.fixture
def nurse(cast):
    return add_skill(team=cast.team, name="Nurse", by=cast.manager.user)


def add(cast, **typed):
    return signed_in(cast.manager).post(reverse("add-member", args=[cast.team.pk]), NOOR | typed)


def test_one_form_adds_a_person_with_contract_and_invitation(cast, nurse, commits, mailoutbox):
    with commits():
        add(cast, skills=[nurse.pk], main_skill=nurse.pk, email="Noor@example.org")
    noor = Member.objects.get(name="Noor")
    assert (noor.roles, noor.main_skill, noor.skills.get()) == ([Role.EMPLOYEE], nurse, nurse)
    assert noor.contracts.get().weekly_hours == 24
    assert mailoutbox[0].to == ["noor@example.org"]


def test_a_planner_needs_no_contract(cast):
    add(cast, roles=["planner"], weekly_hours="")
    assert not Member.objects.get(name="Noor").contracts.exists()


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ({"weekly_hours": ""}, "required"),
        ({"weekly_hours": "81"}, "80"),
        ({"starts_on": "0026-01-01"}, "Check the year"),
        ({"ends_on": "2025-01-01"}, "before the first"),
        ({"roles": []}, "at least one role"),
        ({"email": "noor"}, "valid email"),
        ({"email": "emma.employee@example.org"}, "already the address of Emma"),
    ],
)
def test_a_refused_person_is_not_half_added_and_nothing_typed_is_lost(cast, typed, reason):
    page = add(cast, **typed)
    assert reason in text(page).partition("<main")[2]
    assert 'value="Noor"' in text(page)
    assert not Member.objects.filter(name="Noor").exists()


def test_skills_are_the_teams_own_and_hold_the_main_skill(cast, nurse):
    foreign = add_skill(team=cast.outsider.team, name="Cook", by=cast.outsider.user)
    assert "valid choice" in text(add(cast, skills=[foreign.pk]))
    assert "they need that skill" in text(add(cast, main_skill=nurse.pk))


def test_a_role_that_is_taken_away_is_gone_at_once(cast):
    planner, people = signed_in(cast.planner), reverse("people", args=[cast.team.pk])
    assert planner.get(people).status_code == 200
    typed = {"name": "Pia", "roles": ["employee"]}
    signed_in(cast.manager).post(about(cast.planner, "change-member"), typed)
    assert planner.get(people).status_code == 403


@pytest.mark.parametrize(
    ("days_ago", "at_once", "status"), [(0, False, 200), (1, False, 404), (-30, True, 404)]
)
def test_access_ends_after_the_last_day_or_at_once(cast, days_ago, at_once, status):
    planner, manager = signed_in(cast.planner), signed_in(cast.manager)
    people = reverse("people", args=[cast.team.pk])
    last_day = cast.team.today() - timedelta(days=days_ago)
    manager.post(about(cast.planner, "member-leaves"), {"last_day": last_day, "at_once": at_once})
    assert planner.get(people).status_code == status
    manager.post(about(cast.planner, "member-stays"))
    assert planner.get(people).status_code == 200


def test_a_leaver_is_listed_apart_with_their_history(cast):
    record_leaving(member=cast.employee, last_day=date(2024, 5, 1), by=cast.manager.user)
    client = signed_in(cast.planner)
    present, _, former = text(client.get(reverse("people", args=[cast.team.pk]))).partition(
        "Former members"
    )
    assert "Emma" in former
    assert "Emma" not in present
    assert "32 hours a week" in text(client.get(about(cast.employee, "member")))


@pytest.mark.parametrize(
    "step_down",
    [
        lambda me: update_member(member=me, name="Max", roles=[Role.PLANNER], by=me.user),
        lambda me: record_leaving(member=me, last_day=date(2199, 1, 1), by=me.user),
        lambda me: disconnect_account(member=me, by=me.user),
    ],
)
def test_a_team_keeps_a_manager_who_can_sign_in(cast, step_down):
    Member.objects.create(team=cast.team, name="No account", is_manager=True)
    hire(cast.team, "Leaving Soon", is_manager=True, last_day=date(2199, 1, 1))
    with pytest.raises(Refused, match="needs a manager"):
        step_down(cast.manager)
    assert cast.team.members.lasting_managers().get() == cast.manager
    successor = hire(cast.team, "Sam Successor", is_manager=True)
    step_down(Member.objects.get(pk=cast.manager.pk))
    assert cast.team.members.lasting_managers().get() == successor


def test_a_manager_who_steps_down_lands_on_a_page_that_is_theirs(cast):
    hire(cast.team, "Sam Successor", is_manager=True)
    typed = {"name": "Max", "roles": ["employee"]}
    assert signed_in(cast.manager).post(about(cast.manager, "change-member"), typed).url == "/"


@pytest.mark.parametrize(
    "name",
    [
        "change-member",
        "member-leaves",
        "member-stays",
        "disconnect-account",
        "invite",
        "revoke-invitation",
        "add-contract",
    ],
)
def test_only_the_teams_manager_changes_a_person(cast, name):
    page = about(cast.colleague, name)
    assert signed_in(cast.employee).post(page).status_code == 403
    assert signed_in(cast.planner).post(page).status_code == 403
    assert signed_in(cast.outsider).post(page).status_code == 404
    through_own_team = reverse(name, args=[cast.outsider.team_id, cast.colleague.pk])
    assert signed_in(cast.outsider).post(through_own_team).status_code == 404


def test_names_stay_text(cast):
    name = "<b>'Bold\"</b>"
    skill = add_skill(team=cast.team, name=name, by=cast.manager.user)
    add(cast, name=name, skills=[skill.pk], main_skill=skill.pk)
    member, client = Member.objects.get(name=name), signed_in(cast.manager)
    pages = [reverse(each, args=[cast.team.pk]) for each in ("people", "skills")]
    for page in pages + [about(member, each) for each in ("member", "invite", "member-leaves")]:
        response = client.get(page)
        assert name in text(response)
        assert b"<b>" not in response.content


@pytest.mark.parametrize("name", ["people", "skills"])
def test_queries_do_not_grow_with_the_team(cast, nurse, name):
    client = signed_in(cast.manager)

    def queries():
        with CaptureQueriesContext(connection) as captured:
            assert client.get(reverse(name, args=[cast.team.pk])).status_code == 200
        return len(captured)

    before = queries()
    for number in range(6):
        skill = add_skill(team=cast.team, name=f"Skill {number}", by=cast.manager.user)
        hire(cast.team, f"Extra {number}", last_day=date(2021 + 20 * number, 1, 1)).skills.add(
            skill
        )
        invited = Member.objects.create(team=cast.team, name=f"Invited {number}")
        invite(member=invited, site_url="http://testserver/", by=cast.manager.user)
    assert queries() == before


def test_someone_is_not_added_twice(cast):
    with pytest.raises(Refused, match="in this team already"):
        add_member(
            team=cast.team, name="emma employee", roles=[Role.EMPLOYEE], by=cast.manager.user
        )
