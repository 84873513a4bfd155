"""The vitals in Prometheus's terms."""

from collections.abc import Iterator, Mapping

from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from rostering.operations.vitals import Vitals

TASK_TOTALS = {
    "count": ("tasks", "Tasks that have ended."),
    "failures": ("task_failures", "Tasks that have failed."),
    "seconds": ("task_run_seconds", "Time that tasks took."),
    "waited": ("task_wait_seconds", "Time that tasks stood in their queue."),
}


class VitalsCollector(Collector):
    def __init__(self, vitals: Vitals | None) -> None:
        self._vitals = vitals

    def collect(self) -> Iterator[Metric]:
        vitals = self._vitals
        yield _gauge("database_up", "Whether the database answers.", vitals is not None)
        if vitals is None:
            return
        yield _gauge("problems", "How many problems /health lists.", len(vitals.problems))
        yield _gauges("processes_alive", "Workers and clocks.", "role", vitals.alive)
        yield _gauges("queue_age_seconds", "The longest wait now.", "queue", vitals.queue_age)
        tick = vitals.last_tick.timestamp() if vitals.last_tick else 0
        yield _gauge("last_tick_timestamp_seconds", "When a tick last went through.", tick)
        yield _gauge("mail_waiting", "Mail in the outbox.", vitals.mail_waiting)
        yield _gauge("mail_age_seconds", "The age of the oldest of that mail.", vitals.mail_age)
        yield from _jobs(vitals)
        for field, (name, meaning) in TASK_TOTALS.items():
            totals = CounterMetricFamily(f"evenshift_{name}", meaning, labels=["task"])
            for tally in vitals.tasks:
                totals.add_metric([tally.task], getattr(tally, field))
            yield totals


def _jobs(vitals: Vitals) -> Iterator[Metric]:
    counts = GaugeMetricFamily(
        "evenshift_jobs", "Jobs under way, or ended in 24 hours.", labels=["kind", "status"]
    )
    times = GaugeMetricFamily(
        "evenshift_job_seconds", "Run times in 24 hours.", labels=["kind", "statistic"]
    )
    for kind, jobs in vitals.jobs.items():
        for status, count in jobs.counts.items():
            counts.add_metric([kind, status], count)
        for statistic in ("median", "p95", "longest"):
            if (seconds := getattr(jobs, f"{statistic}_seconds")) is not None:
                times.add_metric([kind, statistic], seconds)
    yield from (counts, times)


def _gauge(name: str, meaning: str, value: float) -> Metric:
    return GaugeMetricFamily(f"evenshift_{name}", meaning, value=value)


def _gauges(name: str, meaning: str, label: str, values: Mapping[str, float]) -> Metric:
    family = GaugeMetricFamily(f"evenshift_{name}", meaning, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family
