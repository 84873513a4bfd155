"""Tokens, paging, errors and the schema."""

import json
import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone
from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.validation import validate_schema

from rostering.api.reference import schema_text
from rostering.api.tokens.actions import count_request
from rostering.models import Token
from tests.cast import make_cast, signed_in
from tests.rostering.api.calling import Api, endpoints, faults, token_of


def test_a_token_is_shown_once_and_works_until_it_is_revoked_or_expires(ward, client):
    browser, page = signed_in(ward.employee), reverse("tokens")
    asked = {"name": "Payroll", "days": 30, "is_read_only": "on"}
    secret = re.search(r'value="(evenshift_[^"]+)"', browser.post(page, asked).text)[1]
    assert "You have a token of this name" in browser.post(page, asked).text
    assert secret not in browser.get(page).text + str(Token.objects.values().get())
    token, headers = Token.objects.get(), {"Authorization": f"Bearer {secret}"}

    def me():
        return client.get("/api/v1/me/", headers=headers)

    assert me().json()["token"]["is_read_only"]
    assert "Last used" in browser.get(page).text
    assert browser.get("/api/v1/me/").status_code == 401
    assert "/sign-in/" in client.post(page, asked | {"name": "More"}, headers=headers).url
    signed_in(ward.manager).post(reverse("token-revoke", args=[token.pk]))
    assert me().status_code == 200
    Token.objects.update(expires_at=timezone.now())
    assert (me().status_code, me()["WWW-Authenticate"]) == (401, "Bearer")
    token.save()
    ward.employee.user.is_active = False
    ward.employee.user.save()
    assert me().status_code == 401
    ward.employee.user.is_active = True
    ward.employee.user.save()
    assert me().status_code == 200
    browser.post(reverse("token-revoke", args=[token.pk]))
    assert me().status_code == 401


@pytest.fixture
def still_clock(monkeypatch):
    now = timezone.now().replace(second=15)
    monkeypatch.setattr(timezone, "now", lambda: now)
    return now


def test_a_token_is_throttled_until_the_next_minute(manager, planner, settings, still_clock):
    settings.API_REQUESTS_A_MINUTE = 2
    manager.get_me(), manager.get_me(), planner.get_me()
    assert manager.get_me(expect=429)["code"] == "throttled"
    assert manager.last.headers["Retry-After"] == "45"
    Token.objects.update(last_used_at=still_clock - timedelta(seconds=16))
    manager.get_me(), manager.get_me(), manager.get_me(expect=429)


def test_connections_share_one_count(transactional_db, settings, still_clock):
    settings.API_REQUESTS_A_MINUTE = 25
    token_of(make_cast().manager)
    token = Token.objects.get()

    def count(_thread):
        try:
            return sum(count_request(token) for _ in range(10))
        finally:
            connection.close()

    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(count, range(4))) == 25


def test_lists_are_paged_and_filtered(ward, manager):
    first = manager.list_members(limit=3)
    rest = manager.raw("GET", manager.last.json["next"]).json
    assert (rest["count"], rest["next"]) == (4, None)
    assert [each["name"][:3] for each in first + rest["results"]] == ["Cas", "Emm", "Max", "Pia"]
    assert len(manager.list_members(is_employee="false", name="pia")) == 1
    for query in (
        {"nmae": "x"},
        {"limit": 0},
        {"skill": 10**30},
        {"name": "\0"},
        {"limit": [1, 2]},
    ):
        assert faults(manager.list_members(**query, expect=400)) == list(query)


def test_every_error_has_one_shape(ward, manager, monkeypatch):
    skills = f"/api/v1/teams/{ward.team.pk}/skills/"

    def post(data, content_type="application/json"):
        return manager.raw("POST", skills, data=data, content_type=content_type)

    monkeypatch.setattr("accounts.teams.memberships", lambda user: 1 / 0)
    for reply, status, words in [
        (manager.raw("POST", "/api/v2/"), 404, "no such address"),
        (manager.raw("GET", skills[:-1]), 404, "ends in a slash"),
        (manager.raw("GET", f"/api/v1/teams/{10**30}/"), 404, "no such thing"),
        (manager.raw("PUT", skills), 405, "PUT"),
        (manager.raw("POST", "/api/v1/schema/"), 405, "POST"),
        (post("{"), 400, "line 1 column 2"),
        (post(b"\xff"), 400, "UTF-8"),
        (post("[]"), 400, "object"),
        (post("[" * 100_000), 400, "levels deep"),
        (post('{"a":' * 21 + "1" + "}" * 21), 400, "levels deep"),
        (post('{"name": "a\\u0000"}'), 400, "NUL"),
        (post('{"\\ud800": 1}'), 400, "surrogate"),
        (post('{"name": ' + "9" * 5000 + "}"), 400, "digits"),
        (post('{"name": NaN}'), 400, "digits"),
        (post('{"name": "ICU", "colour": 1}'), 400, "colour: This name is not known"),
        (post(" " * 5_000_000), 413, "too large"),
        (post("name=ICU", "application/x-www-form-urlencoded"), 415, "media type"),
        (manager.raw("GET", "/api/v1/me/"), 500, "went wrong"),
    ]:
        assert (reply.status_code, set(reply.json)) == (status, {"code", "message", "details"})
        assert words in reply.json["message"]


def test_messages_are_in_the_owners_language(ward):
    ward.planner.user.language = "nl"
    ward.planner.user.save()
    error = Api(ward.planner).list_demand(first="2041-01-02", last="2041-01-01", expect=400)
    assert "laatste dag" in error["message"]


def test_the_schema_is_valid_without_warnings_and_the_reference_shows_all_of_it(client, db):
    GENERATOR_STATS.reset()
    schema_text.cache_clear()
    document = json.loads(client.get("/api/v1/schema/").content)
    assert not GENERATOR_STATS
    validate_schema(document)
    for subject in {each.subject for each in endpoints().values()}:
        page = client.get(reverse("api-reference"), {"subject": subject}).text
        names = (name for name, each in endpoints().items() if each.subject == subject)
        assert all(f'id="{name}"' in page for name in names)
        assert not re.search(r"<style| style=|<script(?![^>]* src=\"/)", page)
