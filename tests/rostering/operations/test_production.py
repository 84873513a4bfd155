import json
import re
import secrets
import sys

import pytest
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured

from rostering.operations import environment, production
from tests.rostering.operations.compose import DOCKERFILE, IMAGE_ENVIRONMENT
from tests.wheel import CHECKOUT

pytestmark = pytest.mark.standalone

FIT = {
    "EVENSHIFT_PRODUCTION": "1",
    "EVENSHIFT_SECRET_KEY": secrets.token_hex(32),
    "EVENSHIFT_HOSTS": "roster.example.org",
}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("EVENSHIFT_SECRET_KEY", ""),
        ("EVENSHIFT_SECRET_KEY", "hunter2"),
        ("EVENSHIFT_SECRET_KEY", "ab" * 40),
        ("EVENSHIFT_HOSTS", " , "),
        ("EVENSHIFT_HOSTS", "roster.example.org,*"),
        ("EVENSHIFT_DEMO", "1"),
        ("EVENSHIFT_LOG_FORMAT", "plain"),
    ],
)
def test_production_names_what_it_will_not_start_with(monkeypatch, name, value):
    for each in FIT.items():
        monkeypatch.setenv(*each)
    assert production.is_production()
    assert environment.site_url() == "https://roster.example.org"
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name) as raised:
        production.is_production()
    assert "hunter2" not in str(raised.value)
    monkeypatch.delenv("EVENSHIFT_PRODUCTION")
    assert not production.is_production()


def test_a_short_token_is_refused(monkeypatch):
    monkeypatch.setenv("EVENSHIFT_METRICS_TOKEN", "hunter2")
    with pytest.raises(ImproperlyConfigured, match="EVENSHIFT_METRICS_TOKEN"):
        production.metrics_token()


def test_the_images_commands_refuse_to_start_without_key_and_hosts(installation):
    installation.environment["EVENSHIFT_PRODUCTION"] = IMAGE_ENVIRONMENT["EVENSHIFT_PRODUCTION"]
    _evenshift, *serve = json.loads(re.search(r"^CMD (.*)", DOCKERFILE, re.MULTILINE)[1])
    for done in (
        installation.run(*serve, "--host", "127.0.0.1", "--port", 0),
        installation.complete(sys.executable, "-m", "rostering.operations", "migrate"),
    ):
        assert done.returncode == 2
        assert "EVENSHIFT_SECRET_KEY is not set" in done.stderr
        assert "EVENSHIFT_HOSTS is not set" in done.stderr
        assert "Traceback" not in done.stderr
    assert not installation.data.exists()


def test_djangos_deployment_check_is_clean(installation):
    installation.environment |= FIT | {"EVENSHIFT_LOG_FORMAT": ""}
    check = ["check", "--deploy", "--fail-level", "DEBUG"]
    done = installation.complete(sys.executable, CHECKOUT / "manage.py", *check)
    assert done.returncode == 0, done.stderr
    assert done.stdout.strip() == "System check identified no issues (1 silenced)."
    source = (CHECKOUT / "rostering" / "settings.py").read_text()
    assert re.findall(r'"(\w+\.[WE]\d+)",  # \w+ \w+', source) == settings.SILENCED_SYSTEM_CHECKS
