import socket

import pytest

from rostering.celery import app
from rostering.runs.models import job_kinds


def test_only_jobs_go_to_the_solve_queue():
    app.loader.import_default_modules()
    on_solve = [n for n in app.tasks if app.amqp.router.route({}, n)["queue"].name != "quick"]
    assert set(on_solve) == {kind.TASK for kind in job_kinds()}
    assert app.amqp.router.route({}, on_solve[0])["queue"].name == "solve"


def test_the_clock_names_a_task_that_exists():
    app.loader.import_default_modules()
    assert app.conf.beat_schedule["tick"]["task"] in app.tasks


@pytest.mark.standalone
@pytest.mark.parametrize("redis_is", ["down", "silent"])
def test_queueing_gives_up_when_redis_does_not_answer(migrated, redis_is):
    with socket.socket() as stand_in:
        stand_in.bind(("127.0.0.1", 0))
        if redis_is == "silent":
            stand_in.listen()
        migrated.environment["REDIS_URL"] = f"redis://127.0.0.1:{stand_in.getsockname()[1]}"
        printed = migrated.python("""
            from kombu.exceptions import OperationalError
            from accounts.tasks import deliver_mail
            try:
                deliver_mail.delay("a@example.org", "Lost", "")
            except OperationalError:
                print("gave up")
        """)
    assert printed == "gave up"
