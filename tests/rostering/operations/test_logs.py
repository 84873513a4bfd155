import io
import json
import logging
import sys
import threading
import warnings
from unittest.mock import patch

import pytest
from django.db import IntegrityError, transaction
from django.test import Client
from django.urls import reverse

from accounts.logs import Harmless, facts
from accounts.models import User
from rostering.operations.logs import JsonFormatter, log_what_python_would_print
from tests.cast import signed_in

SECRET = "Emma-s3cret"


@pytest.fixture
def log(caplog):
    """Reads the lines that production would write, once sure that they quote nobody."""
    handler = logging.StreamHandler(io.StringIO())
    handler.setFormatter(JsonFormatter())
    caplog.set_level(logging.INFO, "rostering")
    logging.root.addHandler(handler)

    def lines():
        text = handler.stream.getvalue()
        assert "emma" in caplog.text.lower(), "A plain log would have been as clean."
        assert "emma" not in text.lower()
        return [json.loads(line) for line in text.splitlines()]

    yield lines
    logging.root.removeHandler(handler)


def test_requests_and_their_errors_are_told_without_paths_queries_or_values(ward, log):
    visitor = Client(raise_request_exception=False, enforce_csrf_checks=True)
    visitor.get(f"/{SECRET}/?q={SECRET}")
    visitor.get(reverse("feed-file"), {"key": SECRET})
    visitor.get("/", headers={"Host": f"{SECRET}.example.net"})
    visitor.generic(SECRET, "/healthz")
    visitor.post(reverse("invitation", args=[SECRET]), headers={"Origin": f"http://{SECRET}"})
    employee = signed_in(ward.employee)
    employee.raise_request_exception = False
    with patch("accounts.access.require_role", side_effect=KeyError(ward.employee.name)):
        assert employee.get(ward.url("home"), {"who": SECRET}).status_code == 500
    ward.optimise(ward.proposed())

    lines = log()
    requests = [line for line in lines if line["message"] == "request"]
    told = [(line["method"], line["route"], line["status"]) for line in requests]
    assert told[0] == ("GET", None, 404)
    assert told[-2:] == [("POST", "invitation", 403), ("GET", "home", 500)]
    assert all(line["ms"] > 0 for line in requests[-2:])
    [failure] = [line for line in lines if line["message"] == "A request failed."]
    assert (failure["route"], failure["errors"][0]["type"]) == ("home", "KeyError")
    assert any(frame.startswith("accounts/access.py:") for frame in failure["errors"][0]["stack"])
    assert [line["status"] for line in lines if line["message"] == "job"] == ["running", "done"]


def test_careless_calls_libraries_and_crashes_cannot_leak(cast, log, monkeypatch):
    ours, theirs = logging.getLogger("rostering.new"), logging.getLogger("waitress")
    ours.error("%s, %d, %r, %s", cast.employee, 7, ValueError(SECRET), Harmless("fine"))
    ours.error("Facts", extra=facts(name=SECRET, number=3))
    theirs.error(f"Exception while serving /invitation/{SECRET}")
    theirs.error("Task %(args)s", {"args": [SECRET]})
    theirs.error(ValueError(SECRET))
    with pytest.raises(IntegrityError) as clash, transaction.atomic():
        User.objects.create(email=cast.employee.user.email)
    with warnings.catch_warnings(action="ignore"):
        warnings.simplefilter("always", UserWarning)
        for module in (sys, threading):
            monkeypatch.setattr(module, "excepthook", module.excepthook)
        log_what_python_would_print()
        sys.excepthook(clash.type, clash.value, clash.tb)
        warnings.warn(SECRET, stacklevel=1)
        crashing = threading.Thread(target=int, args=[SECRET])
        crashing.start()
        crashing.join()

    first, second, *_, database, warning, crash = log()
    assert first["message"] == "…, 7, 'ValueError', fine"
    assert (second["name"], second["number"]) == ("…", 3)
    assert database["errors"][1]["code"] in ("23505", "SQLITE_CONSTRAINT_UNIQUE")
    assert warning["message"].startswith("UserWarning at ")
    assert crash["errors"][0]["type"] == "ValueError"
