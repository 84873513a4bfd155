"""Faults in which a process dies. Each returns only if it has landed in its window."""

from collections.abc import Iterator
from contextlib import contextmanager
from time import sleep

from benchmarks.faults import broker
from benchmarks.faults.people import AWAY, Visitor, hidden_fields, status_of
from benchmarks.faults.scene import Scene
from benchmarks.faults.traps import Caught, MissedError
from benchmarks.faults.wards import Ward, hard_ward, in_review, open_ward, proposed_ward
from benchmarks.services import wait_for
from rostering.kudos.models import Entry, MovedShift
from rostering.models import Period
from rostering.publishing.models import Assignment, Review
from rostering.runs.models import Run

SETTLING, SETTLED = "Kudos are being settled.", "Kudos are settled."


def kill_in_solve(scene: Scene) -> None:
    scene.await_workers("solve")
    with _solving(scene) as (ward, boss, caught):
        scene.replace_worker(caught.process)
    page = ward.period.get_absolute_url()
    scene.follow("An interrupted run", boss, page, "The worker has gone silent.")


def kill_in_settlement(scene: Scene) -> None:
    scene.await_workers("quick")
    with _settling(scene) as caught:
        scene.replace_worker(caught.process)


def kill_web_in_publishing(scene: Scene) -> None:
    with _publishing(scene):
        scene.web.kill()
        scene.web.start()


def restart_database_in_publishing(scene: Scene) -> None:
    with _publishing(scene):
        _restart_database(scene)


def restart_database_in_settlement(scene: Scene) -> None:
    with _settling(scene):
        _restart_database(scene)


def restart_database_in_solve(scene: Scene) -> None:
    with _solving(scene):
        _restart_database(scene)


def restart_database_in_storing(scene: Scene) -> None:
    ward = proposed_ward()
    boss = scene.visitor(ward.managers[0])
    with scene.trapped(
        "solve", lambda: scene.start_run(ward, boss), Period, ward.period.pk
    ) as trap:
        trap.catch("solve")
        _restart_database(scene)


def empty_redis(scene: Scene) -> None:
    with _queued(scene):
        scene.redis.flushall()


def restart_redis(scene: Scene) -> None:
    """It keeps nothing on disk. While it is away, a planner starts another run."""
    ward = proposed_ward()
    with _queued(scene):
        scene.site.redis.kill()
    try:
        scene.start_run(ward, scene.visitor(ward.managers[0]))
    finally:
        scene.site.redis.start()


@contextmanager
def _solving(scene: Scene) -> Iterator[tuple[Ward, Visitor, Caught]]:
    """The worker is seen to report progress, which it does only while the method works."""
    ward = hard_ward(scene.random)
    boss = scene.visitor(ward.managers[0])
    scene.start_run(ward, boss)
    run = wait_for(ward.period.runs.exclude(status="queued").first, "a run to start", seconds=90)
    with scene.holding(Run, run.pk) as trap:
        yield ward, boss, trap.catch("solve", asks='SET "heard_at"')


@contextmanager
def _settling(scene: Scene) -> Iterator[Caught]:
    """The ledger's entries are written, and the reasons for the moves are not."""
    ward = proposed_ward()
    review, boss = in_review(ward), scene.visitor(ward.managers[0])
    page = ward.period.get_absolute_url()
    with scene.holding(MovedShift) as trap:
        scene.publish(ward, review, boss)
        caught = trap.catch("quick", wrote=Entry)
        scene.pages.expect("Kudos still being settled", boss.read(page), SETTLING)
        yield caught
    scene.follow("Kudos settled in the end", boss, page, SETTLED)


@contextmanager
def _publishing(scene: Scene) -> Iterator[None]:
    """The version and its shifts are written, and the period has not moved on."""
    ward = proposed_ward()
    review, boss = in_review(ward), scene.visitor(ward.managers[0])
    with scene.holding(Review, review.pk) as trap:
        first = scene.pool.submit(scene.publish, ward, review, boss)
        trap.catch("web", wrote=Assignment)
        yield
    reply = first.result()
    scene.check_whole(ward)
    if reply is None:
        scene.publish(ward, review, boss)
    elif reply.status_code != 302:  # a clean stop can free the lock an instant before it ends all
        scene.pages.expect("A 503 that keeps the form", reply.text, "Send it again")
        boss.send("POST", ward.url("review", review.pk), hidden_fields(reply.text))
    scene.check_whole(ward)
    page = boss.read(ward.period.get_absolute_url())
    scene.pages.expect("Published at the second try", page, "Manager 0 published")


@contextmanager
def _queued(scene: Scene) -> Iterator[None]:
    """A run or a settlement is seen to lie in Redis."""
    ward = proposed_ward()
    boss, review = scene.visitor(ward.managers[0]), scene.random.random() < 0.5 and in_review(ward)
    with scene.paused("quick" if review else "solve"):
        sleep(1.2)  # until their standing request for a message has lapsed
        if review:
            scene.publish(ward, review, boss)
            task = "settle_kudos", (ward.period.versions.get().pk,)
        else:
            scene.start_run(ward, boss)
            task = "execute_run", (ward.period.runs.get().pk,)
        if task not in broker.queued(scene.redis):
            raise MissedError(f"{task[0]} was not in the queue.")
        yield


def _restart_database(scene: Scene) -> None:
    """While it is away someone opens a page and sends a form, and sends that again afterwards."""
    ward = open_ward(people=1)
    nurse, pages = scene.visitor(ward.staff[0]), scene.pages
    path, kept = ward.url("propose-day", ward.period.pk, 2), dict[str, str]()

    def visit() -> None:
        for reply in (nurse.get(path), nurse.post(path, shift="L")):
            text = reply.text if reply is not None and status_of(reply) == 503 else ""
            pages.expect("A 503 while the database is away", text, AWAY)
        kept.update(hidden_fields(text))

    scene.restart_database(visit)
    nurse.send("POST", path, kept)
    pages.expect("A 503 that keeps the form", nurse.read(path), 'value="L" aria-pressed="true"')
