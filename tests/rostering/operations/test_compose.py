import copy
import json
import os
import re
import time
from datetime import timedelta
from importlib.resources import files

import pytest
import requests
from django.conf import settings
from django.urls import reverse
from django.utils import timezone
from jsonschema.validators import validator_for

from rostering.models import Run, RunInput
from tests.browser.installation import wait_for
from tests.cast import make_cast, signed_in
from tests.rostering.operations.compose import COMPOSE, DOCKERFILE, IMAGE_ENVIRONMENT, OURS, Stack
from tests.ward import make_ward
from tests.wheel import CHECKOUT

HOST, TOKEN = "roster.example.org", "a-token-for-the-monitor"
LASTING = ("web", "quick", "solve", "clock")


@pytest.mark.standalone
def test_the_file_fits_the_compose_schema_and_a_misspelt_one_does_not():
    shipped = files("check_jsonschema.builtin_schemas.vendor") / "compose-spec.json"
    schema = json.loads(shipped.read_text())
    validator = validator_for(schema)(schema)
    validator.validate(COMPOSE)
    for fault in ({"helthcheck": {}}, {"depends_on": {"redis": {"condition": "well"}}}):
        broken = copy.deepcopy(COMPOSE)
        broken["services"]["web"] |= fault
        assert not validator.is_valid(broken)


@pytest.mark.standalone
def test_every_setting_is_passed_on_and_described():
    sources = [file for top in ("accounts", "rostering") for file in (CHECKOUT / top).rglob("*.py")]
    read = {name for file in sources for name in re.findall(r'"(EVENSHIFT_\w+)"', file.read_text())}
    not_in_production = {"EVENSHIFT_DEMO", "EVENSHIFT_LOG_FORMAT"}
    for name, service in OURS.items():
        assert read - {*service["environment"], *IMAGE_ENVIRONMENT} == not_in_production, name
    manual = "".join(page.read_text() for page in (CHECKOUT / "docs").glob("*.md"))
    assert {name for name in read if name not in manual} <= {"EVENSHIFT_DEMO"}


@pytest.mark.standalone
def test_nothing_runs_as_root_unchecked_or_before_the_migrations():
    assert re.findall(r"^USER (\S+)", DOCKERFILE, re.MULTILINE) == ["10001"]
    assert IMAGE_ENVIRONMENT["EVENSHIFT_PRODUCTION"] == "1"
    services = COMPOSE["services"]
    assert [name for name in services if "test" not in services[name]["healthcheck"]] == ["migrate"]
    assert [name for name in services if "ports" in services[name]] == ["web"]
    for name in LASTING:
        assert "user" not in OURS[name]
        assert OURS[name]["depends_on"]["migrate"]["condition"] == "service_completed_successfully"


@pytest.fixture
def stack(installation):
    dotenv = {
        "POSTGRES_PASSWORD": "password-of-the-database",
        "EVENSHIFT_SECRET_KEY": settings.SECRET_KEY,
        "EVENSHIFT_HOSTS": HOST,
        "EVENSHIFT_METRICS_TOKEN": TOKEN,
    }
    stack = Stack(installation, dotenv)
    yield stack
    stack.stop()
    print(stack.log())  # shown when the test fails


@pytest.mark.skipif(
    not (os.environ.get("DATABASE_URL") and os.environ.get("REDIS_URL")),
    reason="Compose runs on PostgreSQL and Redis: set DATABASE_URL and REDIS_URL.",
)
def test_the_files_commands_make_a_roster_and_log_nothing_personal(
    stack, installation, django_db_blocker
):
    def ask(method, path, headers=None, **more):
        """As the proxy would."""
        with requests.Session() as session:
            session.trust_env = False
            url, headers = f"http://127.0.0.1:{stack.port}{path}", {"Host": HOST} | (headers or {})
            return session.request(method, url, headers=headers, allow_redirects=False, **more)

    def eventually(condition):
        wait_for(lambda: condition() or time.sleep(0.5), explain=stack.log)

    assert not any(map(stack.is_healthy, LASTING))
    assert stack.start("migrate").wait(180) == 0
    processes = {name: stack.start(name) for name in LASTING}
    link, _ = stack.execute("web", "python", "-m", "rostering.operations", "setup")
    setup_path = link.strip().removeprefix(f"https://{HOST}")

    with installation.queried(django_db_blocker):
        ward = make_ward(make_cast())
        period, long_ago = ward.proposed(), timezone.now() - timedelta(minutes=5)
        # Only the clock can find this run, and its error will quote a name.
        lost = Run.objects.create(
            period=period, started_by=ward.planner, settings={}, heard_at=long_ago
        )
        RunInput.objects.create(run=lost, problem={"version": ward.employee.name})
        eventually(lambda: Run.objects.filter(status="failed").exists())
        assert all(map(stack.is_healthy, LASTING))

        page = ask("GET", setup_path)
        assert page.status_code == 200
        assert "Secure" in page.headers["Set-Cookie"]
        assert "max-age=31536000" in page.headers["Strict-Transport-Security"]
        plain = ask("GET", "/", {"X-Forwarded-Proto": "http"})
        assert plain.headers["Location"] == f"https://{HOST}/"
        assert ask("GET", "/", {"Host": "emma.example.net"}).status_code == 400

        session = signed_in(ward.planner).cookies[settings.SESSION_COOKIE_NAME].value
        form = {
            "cookies": {settings.SESSION_COOKIE_NAME: session, settings.CSRF_COOKIE_NAME: "c" * 32},
            "headers": {"X-CSRFToken": "c" * 32, "Origin": f"https://{HOST}"},
        }
        wanted = {"method": "best", "keep": 50, "seconds": 5, "seed": 1}
        assert ask("POST", ward.url("run-start", period), data=wanted, **form).status_code == 302
        address = {"email": ward.employee.user.email}
        assert ask("POST", reverse("account_reset_password"), data=address, **form).ok
        eventually(lambda: '"status": "done"' in stack.log("solve"))
        assert period.drafts.get().run.status == "done"

    eventually(lambda: "empty_outbox" in stack.log("quick"))
    assert any(address["email"] in file.read_text() for file in installation.data.glob("mail/*"))
    monitor = {"Authorization": f"Bearer {TOKEN}"}
    health = ask("GET", "/health", monitor).json()
    assert (health["problems"], health["alive"]) == ([], {"quick": 1, "solve": 1, "clock": 1})
    metrics = ask("GET", "/metrics", monitor).text
    assert 'evenshift_task_failures_total{task="rostering.runs.tasks.execute_run"} 1.0' in metrics
    assert 'evenshift_job_seconds{kind="run",statistic="median"}' in metrics

    processes["solve"].terminate()
    assert processes["solve"].wait(30) == 0
    assert ask("GET", "/health", monitor).json()["problems"] == ["no_solve"]

    lines = [json.loads(line) for name in LASTING for line in stack.log(name).splitlines()]
    assert {"request", "job", "task", "A task failed."} <= {line["message"] for line in lines}
    private = ["emma", "example.org", "birch", session, TOKEN, setup_path.partition("=")[2]]
    assert [each for each in private if each.lower() in stack.log().lower()] == []
