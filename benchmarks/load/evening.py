"""Deadline evening: 200 people write their schedules at once, while a roster is being made."""

import asyncio
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from random import Random
from time import perf_counter

from django.urls import reverse

from accounts.models import Member, Team
from benchmarks.harness import print_table
from benchmarks.load.history import ROTA
from benchmarks.load.hospital import manager_of
from benchmarks.load.visitors import Visitor, percentile
from benchmarks.services import Installation, wait_for
from rostering.periods.models import Period, Stage
from rostering.proposals.models import Sketch
from rostering.runs.actions import cancel_run, start_run
from rostering.runs.models import Run, Status
from solver import Settings

TEAMS, EACH = 20, 10
PAUSE_SECONDS, TAPS, IDLE_TAPS = 3.0, 10, 200
MOST_MILLISECONDS, MOST_TIMES_IDLE = 200, 3


@dataclass
class Tally:
    milliseconds: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def row(self, name: str) -> list[object]:
        figures = (
            *(percentile(self.milliseconds, n) for n in (50, 95, 99)),
            max(self.milliseconds),
        )
        return [name, len(self.milliseconds), *(f"{ms:.0f}" for ms in figures), len(self.errors)]


class Writer:
    """Halfway through a schedule. Each tap saves another day, so no lost write can be hidden."""

    def __init__(self, port: int, period: Period, member: Member) -> None:
        assert member.user
        self.visitor, self.random = Visitor(port, member.user), Random(member.pk)
        self._place = (period.team_id, period.pk)
        self.shifts = [ROTA[(member.pk + day) % len(ROTA)].strip(".") for day in range(period.days)]
        self._days = self.random.sample(range(period.days), period.days)
        self.sketch, _is_new = Sketch.objects.update_or_create(
            period=period, member=member, defaults={"shifts": self.shifts}
        )

    async def open(self, tally: Tally) -> None:
        """With a first tap, which is slower than the rest and would flatter the idle figure."""
        began = perf_counter()
        await self.visitor.ask(reverse("propose", args=self._place))
        await self.tap(began, tally)

    async def tap(self, due: float, tally: Tally) -> None:
        """Timed from when it was due, so a slow server cannot slow the taps down."""
        day = self._days.pop()
        self.shifts[day] = "" if self.shifts[day] else self.random.choice("EELLN")
        path = reverse("propose-day", args=[*self._place, day])
        await asyncio.sleep(due - perf_counter())
        try:
            page = await self.visitor.ask(path, f"shift={self.shifts[day]}", htmx=True)
            if b'id="editor"' not in page or b"toast" in page:
                tally.errors.append(f"{path} was refused.")
        except OSError as error:
            tally.errors.append(str(error))
        tally.milliseconds.append(1000 * (perf_counter() - due))

    async def keep_tapping(self, since: float, tally: Tally) -> None:
        """Once in every three seconds, at any moment of them, so that taps come in bunches."""
        for number in range(TAPS):
            await self.tap(since + PAUSE_SECONDS * (number + self.random.random()), tally)


def run(site: Installation) -> Iterator[str]:
    periods = Period.objects.filter(stage=Stage.PROPOSE).order_by("team")[:TEAMS]
    writers = [
        Writer(site.port, period, member)
        for period in periods
        for member in period.employees().select_related("user")[:EACH]
    ]
    others = [site.start(role) for role in ("quick", "clock", "solve")]
    with asyncio.Runner() as runner:
        arrival = runner.run(_arrive(writers))
        idle = runner.run(_one_by_one(writers))
        solve = _start_solving()
        busy = runner.run(_all_at_once(writers))
        for writer in writers:
            writer.visitor.leave()
    solve.refresh_from_db()
    cancel_run(run=solve, by=manager_of(solve.period.team))
    for service in others:
        service.kill()
    saved = Sketch.objects.in_bulk([each.sketch.pk for each in writers])
    lost = sum(saved[each.sketch.pk].shifts != each.shifts for each in writers)
    print_table(
        f"Milliseconds for a tap. Of {len(writers)} sketches, {lost} lack a write.",
        ("When", "Taps", "Median", "95%", "99%", "Slowest", "Errors"),
        [
            arrival.row("Page and first tap, four at a time"),
            idle.row("One at a time"),
            busy.row(f"{len(writers)} people and a solve"),
        ],
    )
    usual, found = percentile(idle.milliseconds, 95), percentile(busy.milliseconds, 95)
    if errors := arrival.errors + idle.errors + busy.errors:
        yield f"{len(errors)} taps failed. The first: {errors[0]}"
    if lost:
        yield f"{lost} sketches lack a write."
    if solve.status != Status.RUNNING:
        yield f"The solve did not last the evening: it is {solve.status}."
    if found >= MOST_MILLISECONDS:
        yield f"95% of taps take up to {found:.0f} ms; the target is {MOST_MILLISECONDS}."
    if found >= MOST_TIMES_IDLE * usual:
        yield f"Taps take {found / usual:.1f} times as long as when idle; the target is 3."


def _start_solving() -> Run:
    large = Team.objects.earliest("pk")
    period = large.periods.get(stage=Stage.OPTIMISE)
    settings = Settings(method="best", seconds=600)
    solve = start_run(period=period, settings=settings, by=manager_of(large))
    wait_for(Run.objects.filter(pk=solve.pk).exclude(progress=[]).exists, "the solve", 300)
    return solve


async def _arrive(writers: Sequence[Writer]) -> Tally:
    tally = Tally()
    for first in range(0, len(writers), 4):
        await asyncio.gather(*(each.open(tally) for each in writers[first : first + 4]))
    return tally


async def _one_by_one(writers: Sequence[Writer]) -> Tally:
    tally = Tally()
    for writer in writers[:IDLE_TAPS]:
        await writer.tap(perf_counter(), tally)
    return tally


async def _all_at_once(writers: Sequence[Writer]) -> Tally:
    tally, since = Tally(), perf_counter() + 0.2
    await asyncio.gather(*(each.keep_tapping(since, tally) for each in writers))
    return tally
