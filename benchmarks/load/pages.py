"""The everyday pages of a team of 150, and the clock, as the hospital around them grows."""

import asyncio
from collections.abc import Iterator
from statistics import median
from time import perf_counter

from django.urls import reverse

from accounts.models import Team
from benchmarks.harness import print_table
from benchmarks.load.hospital import manager_of
from benchmarks.load.visitors import Visitor
from benchmarks.services import Installation
from rostering.periods.models import Stage
from rostering.tasks import tick

TRIES = 7
GRIDS = ("Team roster, 150 × 42", "Planner's draft, 150 × 42")
COLD = "That draft, first seen since its data changed (one try)"
MOST_FOR_A_GRID = 500
FLAT, NOISE = 1.25, 10
"""A page may take so many times as long in ten times the hospital, and so many ms more."""


def measure(site: Installation) -> dict[str, float]:
    """The median milliseconds of each page, after a first visit."""
    team = Team.objects.earliest("pk")
    present, coming = team.periods.published().latest("pk"), team.periods.get(stage=Stage.OPTIMISE)
    user = team.members.filter(is_manager=False).earliest("pk").user
    assert user
    employee, manager = Visitor(site.port, user), Visitor(site.port, manager_of(team))

    def path(name: str, *arguments: int) -> str:
        return reverse(name, args=[team.pk, *arguments])

    pages = {
        "Employee's home": (employee, path("home")),
        "Own roster": (employee, path("own-roster", present.pk)),
        "Own proposal": (employee, path("propose", coming.pk)),
        "Kudos": (employee, path("kudos")),
        "Notifications": (employee, reverse("notifications")),
        "Manager's home": (manager, path("home")),
        "Periods": (manager, path("periods")),
        GRIDS[0]: (employee, path("team-roster", present.pk)),
        GRIDS[1]: (manager, path("draft", coming.drafts.earliest("pk").pk)),
    }

    async def visit() -> dict[str, float]:
        times = {}
        for name, (visitor, path) in pages.items():
            first, *later = [await visitor.milliseconds_for(path) for _ in range(TRIES + 1)]
            times[name] = median(later)
        times[COLD] = first
        employee.leave()
        manager.leave()
        return times

    return asyncio.run(visit())


def tick_milliseconds() -> float:
    times = []
    for _ in range(TRIES):
        began = perf_counter()
        tick()
        times.append(1000 * (perf_counter() - began))
    return median(times)


def compare(small: dict[str, float], large: dict[str, float]) -> Iterator[str]:
    print_table(
        "Median milliseconds for a page",
        ("Page", "500 employees", "5,000 employees"),
        [(name, f"{small[name]:.0f}", f"{large[name]:.0f}") for name in small],
    )
    print(f"A tick of the clock takes {tick_milliseconds():.0f} ms with 100 teams.\n")
    for name, found in large.items():
        if name != COLD and found > FLAT * small[name] + NOISE:
            yield f"{name} slows from {small[name]:.0f} to {found:.0f} ms."
        if name in (*GRIDS, COLD) and found >= MOST_FOR_A_GRID:
            yield f"{name} takes {found:.0f} ms; the target is {MOST_FOR_A_GRID}."
