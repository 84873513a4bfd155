"""The running installation, with the steps that several faults take, and what its pages said."""

from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from random import Random
from time import sleep

import redis
from django.db import connection
from django.db.models import Model
from django.utils import timezone
from requests import Response

from accounts.models import Member
from benchmarks.faults import checks
from benchmarks.faults.people import Visitor, status_of
from benchmarks.faults.traps import MissedError, Trap, holding
from benchmarks.faults.wards import Ward
from benchmarks.services import Installation, Service, wait_for
from rostering.operations.models import Pulse
from rostering.publishing.models import Review
from rostering.runs.models import Run


@dataclass
class Pages:
    """How often each thing was looked for in a page, and where it was not found."""

    looked: Counter[str] = field(default_factory=Counter)
    wrong: list[str] = field(default_factory=list)

    def expect(self, what: str, page: str, words: str) -> None:
        self.looked[what] += 1
        if words not in page:
            self.wrong.append(f"{what}: the page does not say “{words}”.")


class Scene:
    def __init__(self, site: Installation, random: Random, pool: ThreadPoolExecutor) -> None:
        self.site, self.random, self.pool = site, random, pool
        self.redis = redis.Redis.from_url(site.redis_url)
        self.web = site.start("web")
        self.workers: dict[str, Service] = {}
        self.pages = Pages()
        self.half_published: list[str] = []
        self.echoed: Counter[str] = Counter()
        self.follow_ups: list[Future[None]] = []
        self._started = dict.fromkeys(("solve", "quick"), timezone.now())

    def start_workers(self) -> None:
        """Two of each, so that two deliveries of a task can really meet."""
        for name in ("quick-a", "quick-b", "solve-a", "solve-b"):
            self.workers[name] = self.site.start(name.partition("-")[0], name=name)
            self.await_workers("quick")  # the first compiles the solver for all
        self.site.start("clock")
        for role in self._started:
            self.await_workers(role, count=2)

    def await_workers(self, role: str, count: int = 1) -> None:
        """Until those that were started last are listening."""
        new = Pulse.objects.filter(role=role, started_at__gte=self._started[role])
        wait_for(lambda: new.count() >= count, f"the {role} workers", seconds=600)

    def replace_worker(self, name: str) -> None:
        """Kill it, and start another as a supervisor would."""
        self.workers[name].kill()
        self._started[name.partition("-")[0]] = timezone.now()
        self.workers[name].start()

    @contextmanager
    def paused(self, role: str) -> Iterator[None]:
        """These workers take no task yet, so that a trap can be set for one that is queued."""
        with ExitStack() as stack:
            for name, worker in self.workers.items():
                if name.startswith(role):
                    stack.enter_context(worker.paused())
            yield

    @contextmanager
    def trapped(
        self, role: str, queue: Callable[[], object], kind: type[Model], pk: int | None = None
    ) -> Iterator[Trap]:
        """A trap on something that `queue` itself needs, set before a worker can get to it."""
        with ExitStack() as stack:
            with self.paused(role):
                # Without a limit we could wait for a lock that a paused worker holds.
                self.pool.submit(queue).result(timeout=20)
                trap = stack.enter_context(self.holding(kind, pk))
            yield trap

    @contextmanager
    def holding(self, kind: type[Model], pk: int | None = None) -> Iterator[Trap]:
        with holding(self.site.database_url, kind, pk) as trap:
            yield trap

    def visitor(self, member: Member) -> Visitor:
        return Visitor(self.site.url, member)

    def start_run(self, ward: Ward, boss: Visitor, seconds: int = 3) -> None:
        form = {"method": "best", "keep": 0, "seconds": seconds, "seed": 0}
        reply = boss.post(ward.url("run-start", ward.period.pk), tap=False, **form)
        if status_of(reply) != 302:
            raise MissedError(f"The run was not started ({status_of(reply)}).")

    def await_run(self, ward: Ward) -> Run:
        return wait_for(ward.period.runs.filter(status="done").first, "a run", seconds=90)

    def publish(self, ward: Ward, review: Review, boss: Visitor, seen: str = "") -> Response | None:
        return boss.post(ward.url("review", review.pk), answer="publish", seen=seen)

    def check_whole(self, ward: Ward) -> None:
        self.half_published += checks.half_published(ward.period.pk)

    def follow(self, what: str, boss: Visitor, path: str, words: str, seconds: int = 70) -> None:
        """While other faults strike, read a page until it says these words."""

        def read() -> None:
            page = ""
            for _look in range(seconds // 3):
                sleep(3)
                if words in (page := boss.read(path)):
                    break
            self.pages.expect(what, page, words)

        self.follow_ups.append(self.pool.submit(read))

    def restart_database(self, while_away: Callable[[], None]) -> None:
        """By turns of the dice a clean stop, or a crash from which it must recover."""
        self.random.choice([self.site.postgres.stop, self.site.postgres.kill])()
        try:
            while_away()
        finally:
            self.site.postgres.start()
            connection.close()
