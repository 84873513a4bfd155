"""A small ward with two weeks to roster, a clock that tests move, and a queue that they hold."""

from collections import Counter
from datetime import UTC, datetime, timedelta

from celery.app.task import Task

from accounts.access import Refused
from rostering.models import Period
from tests.cast import hire
from tests.cycles.invariants import Invariants
from tests.ward import MONDAY, tasks_run

START = datetime(2041, 1, 2, 9, tzinfo=UTC)  # five days before the first week
ROWS = ["EEEE...", "LLL...E", "...LLLL", "EE..EE.", "..EEL..", "L...LLL", ".NNN...", "E..ELL."]


class World:
    def __init__(self, ward, monkeypatch):
        self.ward, self.done = ward, Counter()
        self.reset()
        monkeypatch.setattr("django.utils.timezone.now", lambda: self.now)
        monkeypatch.setattr(
            Task,
            "apply_async",
            lambda task, ids=(), *more, **options: self.queue.append((task, ids)),
        )
        for name in ("Noor Night", "Pim Parttime"):
            hire(ward.team, name)
        ward.demand("L", *[1] * 7)
        for week in range(2):
            Period.objects.create(
                team=ward.team,
                starts_on=MONDAY + timedelta(weeks=week),
                ends_on=MONDAY + timedelta(weeks=week, days=6),
                proposals_close_at=START + timedelta(days=1, weeks=week),
                adjust_closes_at=START + timedelta(days=2, weeks=week),
                stage="propose",
            )

    def reset(self):
        self.now, self.queue, self.invariants = START, [], Invariants(self.ward)
        self.periods = list(self.ward.team.periods.order_by("starts_on"))

    def at(self, *stages):
        return [each for each in self.periods if each.stage in stages]

    def staff(self):
        members = self.ward.team.members.filter(is_employee=True).order_by("pk")
        return [each for each in members.select_related("user", "team") if each.has_access]

    def attempt(self, action, **arguments):
        """A refusal is a fair answer. Any other error is a fault, as is a broken invariant."""
        result = None
        try:
            with tasks_run():
                result = action(**arguments)
            self.done[action.__name__] += 1
        except Refused:
            self.done[f"{action.__name__} refused"] += 1
        self._look()
        return result

    def deliver(self, task, ids):
        with tasks_run():
            task(*ids)
        self.done[task.__name__] += 1
        self._look()

    def work(self):
        while self.queue:
            self.deliver(*self.queue.pop(0))

    def _look(self):
        self.periods = list(self.ward.team.periods.order_by("starts_on"))
        self.invariants.check_new_versions()
