"""Twenty teams ask for a roster at once, and two workers share the queue."""

from collections.abc import Iterator
from datetime import timedelta
from time import perf_counter

from benchmarks.harness import print_table
from benchmarks.load.hospital import CLOSED_TEAMS, manager_of
from benchmarks.services import Installation, wait_for
from rostering.periods.models import Period, Stage
from rostering.runs.actions import start_run
from rostering.runs.models import UNDER_WAY, Run, Status
from solver import Settings

WORKERS, SECONDS = 2, 2
LEAST_AT_WORK = 1.5


def run(site: Installation) -> Iterator[str]:
    periods = Period.objects.filter(stage=Stage.OPTIMISE).order_by("-team")[:CLOSED_TEAMS]
    settings = Settings(method="best", seconds=SECONDS)
    asked = [start_run(period=p, settings=settings, by=manager_of(p.team)).pk for p in periods]
    runs, began = Run.objects.filter(pk__in=asked), perf_counter()
    services = [site.start(role) for role in ("quick", "clock", *["solve"] * WORKERS)]
    wait_for(lambda: not runs.filter(status__in=UNDER_WAY).exists(), "the queue", 600)
    waited = perf_counter() - began
    for service in services:
        service.kill()
    done = runs.filter(status=Status.DONE, attempts=1, draft__isnull=False)
    spans = [(a, b) for a, b in done.values_list("started_at", "draft__created_at") if a]
    if len(spans) < len(asked):
        yield f"Only {len(spans)} of {len(asked)} runs made a draft at their first try."
        return
    work = sum((ended - started for started, ended in spans), timedelta()).total_seconds()
    elapsed = (max(ended for _, ended in spans) - min(spans)[0]).total_seconds()
    print_table(
        f"{len(asked)} runs of {SECONDS} s on {WORKERS} workers, in seconds",
        ("All runs added up", "First start to last draft", "With the workers' start", "At work"),
        [(f"{work:.1f}", f"{elapsed:.1f}", f"{waited:.1f}", f"{work / elapsed:.2f}")],
    )
    if work / elapsed < LEAST_AT_WORK:
        yield f"On average only {work / elapsed:.2f} of {WORKERS} workers had a run."
