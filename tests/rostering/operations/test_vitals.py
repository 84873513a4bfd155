import os
import time
from datetime import timedelta
from unittest.mock import patch

import pytest
from django.db import OperationalError
from django.test import Client
from django.urls import reverse
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from accounts.models import Mail, User
from rostering.celery import TICK
from rostering.models import Run
from rostering.operations import probe
from rostering.operations.models import Pulse, TaskTally
from rostering.operations.pulse import Heart, tally
from rostering.operations.vitals import ROLES
from tests.cast import signed_in

TOKEN = "a-token-for-the-monitor"


@pytest.fixture
def monitor(db, settings):
    settings.METRICS_TOKEN = TOKEN
    return Client(headers={"Authorization": f"Bearer {TOKEN}"})


def ago(seconds):
    return timezone.now() - timedelta(seconds=seconds)


def scraped(monitor):
    families = text_string_to_metric_families(monitor.get("/metrics").text)
    return {
        " ".join([each.name.removeprefix("evenshift_"), *each.labels.values()]): each.value
        for family in families
        for each in family.samples
    }


@pytest.mark.parametrize("path", ["/health", "/metrics"])
def test_only_the_token_or_an_administrator_is_answered(cast, client, settings, path):
    assert client.get(path, headers={"Authorization": "Bearer "}).status_code == 401
    settings.METRICS_TOKEN = TOKEN
    for shown in ("", "Bearer wrong", f"Basic {TOKEN}", "Bearer é"):
        assert client.get(path, headers={"Authorization": shown}).status_code == 401
    assert signed_in(cast.manager).get(path).status_code == 401
    User.objects.filter(pk=cast.manager.user_id).update(is_administrator=True)
    assert "quick" in signed_in(cast.manager).get(path).text


def test_a_sound_installation_and_then_a_stalled_one(ward, monitor):
    User.objects.filter(pk=ward.manager.user_id).update(is_administrator=True)
    administrator = signed_in(ward.manager)
    run = {"period": ward.proposed(), "started_by": ward.planner, "settings": {}}
    for seconds, ended in ((2, 60), (4, 60), (30, 60), (999, 2 * 86400)):
        Run.objects.create(**run, status="done", seconds=seconds, heard_at=ago(ended))
    for role in (*ROLES, "solve"):
        Heart(role, None).beat(timezone.now())
    tally(TICK, seconds=0.5, waited=0.25, failed=False)

    assert monitor.get("/health").status_code == 200
    assert "nothing is late" in administrator.get(reverse("status")).text
    assert (
        scraped(monitor).items()
        >= {
            "processes_alive solve": 2,
            "queue_age_seconds quick": 0,
            "queue_age_seconds solve": 0,
            "jobs run done": 3,
            "job_seconds run median": 4,
            "job_seconds run longest": 30,
            f"task_run_seconds_total {TICK}": 0.5,
        }.items()
    )

    # The clock goes on ticking, but both kinds of worker died five minutes ago.
    Pulse.objects.update(started_at=ago(3000))
    Pulse.objects.exclude(role="clock").update(seen_at=ago(300))
    TaskTally.objects.update(ended_at=ago(300), succeeded_at=ago(300))
    waiting = Run.objects.create(**run, heard_at=ago(5))
    Run.objects.filter(pk=waiting.pk).update(created_at=ago(1000))
    Mail.objects.create(to="emma@example.org", subject="", body="", created_at=ago(2000))

    reply = monitor.get("/health")
    late = ["quick_late", "solve_late", "tick_late", "mail_late"]
    assert (reply.status_code, reply.json()["problems"]) == (503, ["no_quick", "no_solve", *late])
    found = scraped(monitor)
    ages = ["queue_age_seconds quick", "queue_age_seconds solve", "mail_age_seconds"]
    assert [found[name] for name in ages] == pytest.approx([290, 1000, 2000], abs=9)
    assert found["last_tick_timestamp_seconds"] == pytest.approx(ago(300).timestamp(), abs=9)
    assert (found["mail_waiting"], found["processes_alive clock"]) == (1, 1)
    assert administrator.get(reverse("status")).text.count("note warn") == 6


def test_a_monitor_is_told_when_the_database_is_down(monitor):
    with patch.object(TaskTally.objects, "order_by", side_effect=OperationalError):
        assert monitor.get("/health").json()["problems"] == ["no_database"]
        assert scraped(monitor) == {"database_up": 0}


def test_a_worker_is_healthy_only_while_its_pulse_reaches_the_database(db, tmp_path):
    file = tmp_path / "pulse"
    check = ["--pulse", str(file)]
    file.touch()  # by the container's last life
    heart = Heart("solve", file)
    assert probe.main(check) == 1
    heart.beat(timezone.now())
    assert probe.main(check) == 0
    os.utime(file, (0, time.time() - 60))
    with (
        patch.object(Pulse.objects, "filter", side_effect=OperationalError),
        patch("rostering.operations.pulse.connection"),
    ):
        heart.beat(timezone.now())
    assert probe.main(check) == 1
