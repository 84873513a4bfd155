"""All the faults in a seeded order, while people write proposals; then the reckoning."""

import sys
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from random import Random
from threading import Event
from time import monotonic

from django.db import connection
from psycopg.errors import LockNotAvailable

from benchmarks.faults import checks, crashes, races
from benchmarks.faults.people import Writer
from benchmarks.faults.scene import Scene
from benchmarks.faults.traps import MissedError
from benchmarks.faults.wards import open_ward, proposed_ward
from benchmarks.harness import print_table
from benchmarks.services import Installation, wait_for
from rostering.models import Period
from rostering.operations.outage import OUTAGE
from rostering.publishing.models import Version
from rostering.runs.models import UNDER_WAY, Run

FAULTS: dict[str, tuple[Callable[[Scene], None], int]] = {
    "Worker killed in a solve": (crashes.kill_in_solve, 6),
    "Worker killed in a settlement": (crashes.kill_in_settlement, 6),
    "Web server killed while it publishes": (crashes.kill_web_in_publishing, 8),
    "Redis emptied of a task": (crashes.empty_redis, 10),
    "Redis killed with a task, and restarted": (crashes.restart_redis, 6),
    "PostgreSQL restarted in a solve": (crashes.restart_database_in_solve, 2),
    "PostgreSQL restarted as a run is stored": (crashes.restart_database_in_storing, 3),
    "PostgreSQL restarted in publishing": (crashes.restart_database_in_publishing, 3),
    "PostgreSQL restarted in a settlement": (crashes.restart_database_in_settlement, 3),
    "Every task of a cycle delivered twice": (races.deliver_twice, 10),
    "Two managers publish at once": (races.two_managers, 18),
    "Two teams publish one person at once": (races.two_teams, 18),
    "A contract changed during a run": (races.change_contract, 15),
}
WRITERS = 3


def weather(site: Installation, *, seed: int, most_each: int, least: int) -> Iterator[str]:
    """Yields the targets that are missed."""
    random, over, standstills = Random(seed), Event(), checks.Standstills()
    plan = [name for name, (_, times) in FAULTS.items() for _ in range(min(times, most_each))]
    random.shuffle(plan)
    with ThreadPoolExecutor(40) as pool:
        scene = Scene(site, random, pool)
        _wait_without_a_worker(scene)
        scene.start_workers()
        ward, began = open_ward(WRITERS), monotonic()
        writers = [
            Writer(ward, each, scene.visitor(each), Random(random.random())) for each in ward.staff
        ]
        background = [pool.submit(each.write, over) for each in writers]
        background.append(pool.submit(_watch, standstills, over))
        try:
            landed = Counter(name for name in plan if _lands(scene, name))
            with suppress(TimeoutError):  # the checks say what is left
                wait_for(_is_calm, "recovery", seconds=90)
        finally:
            over.set()
        for each in background + scene.follow_ups:
            each.result()
    rows = [(name, plan.count(name), landed[name]) for name in FAULTS]
    title = f"Faults in {monotonic() - began:.0f} s, with seed {seed}"
    print_table(title, ("Fault", "Tried", "Landed"), [*rows, ("All", len(plan), landed.total())])
    print_table("What the pages had to say", ("Case", "Pages"), sorted(scene.pages.looked.items()))
    print_table("Delivered twice", ("Task", "Times"), sorted(scene.echoed.items()))
    if landed.total() < least:
        yield f"Only {landed.total()} faults landed; the target is {least}."
    yield from (f"Never landed: {name}." for name in FAULTS if not landed[name])
    yield from _reckon(scene, writers, standstills)


def _wait_without_a_worker(scene: Scene) -> None:
    ward = proposed_ward()
    boss = scene.visitor(ward.managers[0])
    scene.start_run(ward, boss)
    page = boss.read(ward.period.get_absolute_url())
    scene.pages.expect("A queued run without a worker", page, "No worker is running")
    boss.post(ward.url("run-cancel", ward.period.runs.get().pk))


def _lands(scene: Scene, name: str) -> bool:
    began, why_not = monotonic(), ""
    try:
        FAULTS[name][0](scene)
    except (MissedError, TimeoutError, LockNotAvailable) as error:
        why_not = f" It does not count. {error}"
    print(f"{name} ({monotonic() - began:.0f} s).{why_not}", file=sys.stderr, flush=True)
    return not why_not


def _watch(standstills: checks.Standstills, over: Event) -> None:
    while not over.wait(0.5):
        try:
            standstills.look()
        except OUTAGE:
            connection.close()
    connection.close()


def _is_calm() -> bool:
    Event().wait(1)
    unsettled = Version.objects.filter(settlement=None)
    return not (Run.objects.filter(status__in=UNDER_WAY).exists() or unsettled.exists())


def _reckon(scene: Scene, writers: list[Writer], standstills: checks.Standstills) -> Iterator[str]:
    lost = [
        fault
        for each in writers
        for fault in checks.lost_proposals(each.member, each.submitted, each.shifts)
    ]
    half = [*scene.half_published, *checks.double_bookings()]
    for period_id in Period.objects.values_list("pk", flat=True):
        half += checks.half_published(period_id)
    versions, longest = Version.objects.count(), max(standstills.longest.values(), default=0)
    results = {
        "Saved proposals lost": (
            lost,
            f"{sum(len(each.submitted) for each in writers)} proposals and "
            f"{sum(each.taps for each in writers)} taps; "
            f"{sum(each.put_off for each in writers)} requests were sent again",
        ),
        "Runs stuck for over a minute": (
            list(standstills.stuck()),
            f"{len(standstills.longest)} runs; the longest standstill was {longest:.0f} s",
        ),
        "Rosters half published": (half, f"{versions} versions"),
        "Kudos paid twice, or never": (list(checks.wrong_kudos()), f"{versions} settlements"),
        "Pages that did not say": (
            scene.pages.wrong + [reply for each in writers for reply in each.bad_replies],
            f"{scene.pages.looked.total()} pages, and every reply to a tap or a proposal",
        ),
    }
    rows = [(name, len(found), among) for name, (found, among) in results.items()]
    print_table("What went wrong", ("Check", "Found", "Among"), rows)
    for found, _among in results.values():
        yield from found
