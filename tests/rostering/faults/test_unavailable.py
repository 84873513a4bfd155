"""Pages and the API while the database is away."""

from contextlib import contextmanager
from io import BytesIO

import pytest
from django.db import OperationalError, connection
from django.test import Client

from benchmarks.faults.people import hidden_fields
from rostering.models import Sketch
from tests.cast import signed_in

pytestmark = pytest.mark.standalone
TOKEN = "t" * 32


@contextmanager
def queries_raise(error=OperationalError):
    def refuse(*query):
        raise error

    with connection.execute_wrapper(refuse):
        yield


@pytest.fixture
def emma(ward):
    client = Client(enforce_csrf_checks=True, raise_request_exception=False)
    client.cookies = signed_in(ward.employee).cookies
    client.cookies["csrftoken"] = TOKEN
    return client


def test_a_form_is_kept_as_text_and_can_be_sent_again(ward, emma):
    path = ward.url("propose-day", ward.period(), 2)
    form = {"shift": "L", "note": '"><script>\nZoë', "csrfmiddlewaretoken": TOKEN}
    with queries_raise():
        reply, forged = emma.post(path, form), emma.post(path, {"shift": "N"})
    assert (reply.status_code, reply["Retry-After"]) == (503, "5")
    assert "no-store" in reply["Cache-Control"]
    assert hidden_fields(reply.text) == form
    assert emma.post(path, hidden_fields(forged.text)).status_code == 403
    emma.post(path, hidden_fields(reply.text))
    assert Sketch.objects.get().shifts[2] == "L"


def test_a_password_or_a_file_is_left_to_the_browser(ward, emma):
    for form in ({"new_password1": "hunter2"}, {"name": "hunter2", "file": BytesIO(b"x")}):
        with queries_raise():
            page = emma.post(ward.url("home"), form).text
        assert "reload this page" in page
        assert "hunter2" not in page


def test_a_page_and_the_api_say_so_and_other_errors_stay_errors(ward, emma):
    api = Client(raise_request_exception=False, headers={"Authorization": "Bearer evs_any"})
    with queries_raise():
        page = emma.get(ward.url("home"), headers={"Accept-Language": "nl"})
        replies = [client.get("/api/v1/teams/") for client in (emma, api)]
    assert page.status_code == 503
    assert '<html lang="nl">' in page.text
    assert [(each.status_code, each.json()["code"]) for each in replies] == [
        (503, "unavailable")
    ] * 2
    with queries_raise(ValueError):
        assert emma.get(ward.url("home")).status_code == 500
