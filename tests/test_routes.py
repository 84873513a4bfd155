from datetime import date, timedelta

import pytest
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

from accounts.models import Team, User
from tests.cast import hire, signed_in
from tests.routes import ADMITTED, ANYONE, TEAM_ROUTES, all_routes, set_the_scene
from tests.ward import MONDAY

GUARDED = sorted(set().union(*ADMITTED.values()))


def client_of(ward, role):
    client = Client()
    if role == "administrator":
        client.force_login(User.objects.create_user("it@example.org", is_administrator=True))
    elif role == "leaver":
        leaver = hire(ward.team, "Lea Leaver", is_manager=True, last_day=date(2021, 1, 1))
        client.force_login(leaver.user)
    elif role != "nobody":
        client.force_login(getattr(ward, role).user)
    return client


def replies(client, url):
    """To a GET and to an empty POST, each of which leaves no trace."""
    for send in (client.get, client.post):
        with transaction.atomic():
            response = send(url)
            transaction.set_rollback(True)
        yield response


def test_the_table_holds_every_route():
    assert set(all_routes()) == {*ANYONE, *GUARDED}


@pytest.mark.parametrize("role", ADMITTED)
def test_every_route_admits_only_its_roles(ward, role):
    scene, client = set_the_scene(ward), client_of(ward, role)
    is_member = role in ("employee", "planner", "manager")
    for name in GUARDED:
        responses = list(replies(client, scene.url(name)))
        statuses = {response.status_code for response in responses}
        if role == "nobody":
            assert all("/sign-in/" in each.get("Location", "") for each in responses), name
        elif name in ADMITTED[role]:
            assert statuses <= {200, 204, 302, 400, 405}, name
            assert statuses != {405}, name
        elif name in TEAM_ROUTES:
            assert statuses == {403 if is_member else 404}, name
        else:
            assert statuses - {405} == {403}, name


def test_a_teams_things_cannot_be_reached_through_another_team(ward):
    scene, client = set_the_scene(ward), signed_in(ward.outsider)
    for name in TEAM_ROUTES:
        if any(key.endswith("_id") for key in set(all_routes()[name]) - {"team_id"}):
            url = scene.url(name, team_id=ward.outsider.team_id)
            assert {each.status_code for each in replies(client, url)} - {405} == {404}, name


def test_query_counts_do_not_grow_with_the_team(ward):
    clients = {role: client_of(ward, role) for role in ("employee", "manager")}

    def counts(scene):
        found = {}
        for role, client in clients.items():
            for name in ADMITTED[role]:
                with CaptureQueriesContext(connection) as queries:
                    client.get(scene.url(name))
                found[role, name] = len(queries)
        return found

    hire(ward.team, "First Extra")
    with transaction.atomic():
        small = counts(set_the_scene(ward))
        transaction.set_rollback(True)
    for number in range(12):
        hire(ward.team, f"Extra {number}")
    assert counts(set_the_scene(ward)) == small


def test_an_employee_sees_nothing_of_a_colleagues_proposal_absence_or_kudos(ward):
    ward.colleague.kudos_entries.create(kind="opening", amount="61.37")
    scene = set_the_scene(ward)
    ward.propose(scene.periods["propose"], ward.colleague, "NNNN...")
    client = signed_in(ward.employee)
    pages = {name: client.get(scene.url(name)).text for name in ADMITTED["employee"]}
    assert not any("61.37" in page or "61.4" in page for page in pages.values())
    assert not any("A private matter" in page for page in pages.values())
    assert ": Night" not in pages["propose"]
    assert "61.37" in signed_in(ward.colleague).get(scene.url("kudos")).text


def test_names_stay_text_on_every_page(ward):
    hostile = "<i x='\">"
    scene = set_the_scene(ward, MONDAY + timedelta(weeks=1))
    for things in (
        Team.objects,
        User.objects,
        ward.team.members,
        ward.team.shift_types,
        ward.team.skills,
    ):
        things.update(name=hostile)
    for role in ("employee", "manager"):
        client = client_of(ward, role)
        replies = {name: client.get(scene.url(name)) for name in ADMITTED[role]}
        # A downloaded table is no markup, and holds names as they are.
        pages = {name: r.text for name, r in replies.items() if "text/csv" not in r["Content-Type"]}
        assert [name for name, page in pages.items() if "<i x=" in page] == []
        assert "&lt;i x=" in pages["team-roster"]
