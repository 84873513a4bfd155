"""Walks of the route tables, so that a new route is covered as soon as it is listed."""

from collections import defaultdict
from datetime import date
from difflib import unified_diff
from functools import partial

import pytest
from django.db import connection, transaction
from django.http import HttpResponse
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounts.models import Member, User
from tests.cast import hire, make_cast, signed_in
from tests.rostering.api import roles
from tests.rostering.api.calling import endpoints, path_of, scene_of, token_of
from tests.routes import ADMITTED, ANYONE, TEAM_ROUTES, all_routes, set_the_scene
from tests.security.looking import content_of, downloads, fetch, flaws, lasting
from tests.security.planting import HOSTILE, OURS, PRIVATE, THEIRS, change_what_is_private, plant
from tests.ward import make_ward

GUARDED = sorted(set().union(*ADMITTED.values()))
MEMBERS = ("employee", "planner", "manager")
FORM = "application/x-www-form-urlencoded"
SECRETS = {
    "employee": [THEIRS, PRIVATE],
    "planner": [THEIRS],
    "manager": [THEIRS],
    "administrator": [PRIVATE],  # who sees the names of teams and accounts
}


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


def extras(ward, scene, role, client):
    """Beside the plain pages, each file, the feed and all that the API gives: by their address."""
    member, ids_for = getattr(ward, role), scene_of(ward, scene)
    files = [url for name in sorted(ADMITTED[role]) for url in downloads(scene, name)]
    files += [f"{reverse('feed-file')}?key={member.user.feed.key}"]
    reads = [endpoints()[name] for name in sorted({*roles.ADMITTED[role], *roles.ANY_TOKEN})]
    paths = [path_of(each, ids_for(each)[0]) for each in reads if each.method == "GET"]
    program = Client(headers={"Authorization": f"Bearer {token_of(member)}"})
    return dict.fromkeys(files, client.get) | dict.fromkeys(paths, program.get)


def is_as_the_table_says(role, name, replies):
    statuses = {reply.status_code for reply in replies}
    if role == "nobody":
        return all("/sign-in/" in reply.get("Location", "") for reply in replies)
    if name in ADMITTED[role]:
        return statuses <= {200, 204, 302, 400, 405} and statuses != {405}
    if name in TEAM_ROUTES:
        return statuses == {403 if role in MEMBERS else 404}
    return statuses - {405} == {403}


def test_the_table_holds_every_route():
    assert set(all_routes()) == {*ANYONE, *GUARDED}


def test_every_route_admits_only_its_roles_and_gives_only_their_own_as_text(ward, mailoutbox):
    other = make_ward(make_cast())
    theirs, scene = plant(other, THEIRS), plant(ward, OURS)
    found, seen = [], defaultdict(list)

    def look(role, url, reply):
        found.extend((role, url, flaw) for flaw in flaws(reply, SECRETS.get(role, [OURS, THEIRS])))
        if role in MEMBERS:
            seen[role].append(content_of(reply))

    # To refuse the others takes the same one query on either database.
    for role in ADMITTED if connection.vendor == "sqlite" else MEMBERS:
        client = client_of(ward, role)
        for name in GUARDED:
            replies = [fetch(send, scene.url(name)) for send in (client.get, client.post)]
            if not is_as_the_table_says(role, name, replies):
                found.append((role, name, [reply.status_code for reply in replies]))
            for reply in replies:
                look(role, name, reply)
        for url, get in extras(ward, scene, role, client).items() if role in MEMBERS[::2] else ():
            look(role, url, fetch(get, url))
    found += reached_through_another_team(ward, scene, theirs)
    found += flaws_in_mail(mailoutbox, ward)
    assert not found, "\n".join(map(str, found))

    # What was looked for is there, for whoever may see it.
    assert PRIVATE in "".join(seen["manager"])
    for written in ("&lt;i x=", "'=<i x=", "BEGIN:VEVENT", "\\u001b"):
        assert written in "".join(seen["employee"])
    assert flaws(signed_in(other.employee).get(theirs.url("home")), [THEIRS]) == [f"leaks {THEIRS}"]


def reached_through_another_team(ward, scene, theirs):
    """With every role here, and one id at a time from there: in the address, query or form."""
    Member.objects.filter(pk=ward.employee.pk).update(is_manager=True)
    client = signed_in(ward.employee)
    for name in sorted(TEAM_ROUTES):
        for key in all_routes()[name]:
            period = theirs.periods.get(name, theirs.periods["others"])
            foreign = (theirs.arguments | {"period_id": period.pk})[key]
            url = scene.url(name, **{key: foreign})
            if key.endswith("_id") and key != "team_id" and url != scene.url(name):
                statuses = {fetch(send, url).status_code for send in (client.get, client.post)}
                if statuses - {405} != {404}:
                    yield name, key, statuses
        if (query := theirs.queries.get(name)) != scene.queries.get(name):
            path = scene.url(name).partition("?")[0]
            post = partial(client.post, data=query[1:], content_type=FORM)
            for reply in (fetch(client.get, path + query), fetch(post, path)):
                yield from ((name, query, flaw) for flaw in flaws(reply, [THEIRS]))


def flaws_in_mail(mails, ward):
    ours = {each.user.email: each for each in ward.team.members.select_related("user")}
    assert any(PRIVATE in mail.body for mail in mails)
    for mail in mails:
        reader, message = ours.get(mail.to[0]), mail.message()
        secrets = [THEIRS if reader else OURS, *[PRIVATE] * (reader == ward.employee)]
        yield from ((mail.to, each) for each in secrets if each in mail.subject + mail.body)
        head = message.as_bytes().partition(b"\n\n")[0]
        if (
            b"\nEvil:" in head
            or "\x1b" in mail.subject
            or message.get_content_type() != "text/plain"
        ):
            yield mail.subject, "raw text in a header"


@pytest.mark.standalone
def test_nothing_that_an_employee_gets_depends_on_what_is_private_to_a_colleague(ward):
    """Likes and paintings have no words to look for, so every reply is compared instead."""
    scene, client = plant(ward, OURS), signed_in(ward.employee)
    sources = {scene.url(name): client.get for name in ADMITTED["employee"]}
    sources |= extras(ward, scene, "employee", client)
    # These hold the time, a new secret or the token's last use.
    del sources[scene.url("tokens")], sources[scene.url("mfa_activate_totp")]
    sources = {url: get for url, get in sources.items() if "format=html" not in url}

    def read():
        return {url: lasting(fetch(get, url)) for url, get in sources.items()}

    before = read()
    change_what_is_private(ward, scene, ward.colleague)
    found = [
        f"{url}: {line.strip()[:300]}"
        for url, lines in read().items()
        for line in unified_diff(before[url], lines, n=0)
    ]
    assert not found, "\n".join(found)

    change_what_is_private(ward, scene, ward.employee)  # the comparison can tell
    for name in ("preferences", "wishes", "kudos", "own-absences"):
        assert lasting(fetch(client.get, scene.url(name))) != before[scene.url(name)], name


@pytest.mark.standalone
def test_the_checks_find_what_is_planted(client):
    sound = client.get(reverse("offline"))
    assert flaws(sound) == []
    for content, kind, flaw in [
        (f"<svg><title>{HOSTILE}</title></svg>", "text/html", "markup"),
        ("<p title='x='\"'>", "text/html", "markup"),
        ("<p>&amp;lt;i x=", "text/html", "escaped twice"),
        ('<p class="a" onclick="go()">', "text/html", "inline code"),
        ("<script>go()</script>", "text/html", "inline code"),
        ("name\n=1+1", "text/csv", "a formula in a table"),
        ("SUMMARY:a\r\nEvil:b", "text/calendar", "a line of its own"),
        (f'["{PRIVATE}"]', "application/json", f"leaks {PRIVATE}"),
    ]:
        reply = HttpResponse(content, headers={**sound.headers, "Content-Type": kind})
        assert flaws(reply, [PRIVATE]) == [flaw]
    assert len(flaws(HttpResponse())) == 4
    assert "default-src 'none'" in client.get("/static/logo.svg")["Content-Security-Policy"]


@pytest.mark.standalone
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
