"""Workers and the clock, when something fails under them."""

from datetime import timedelta
from uuid import uuid4

import pytest
from django.db import OperationalError
from django.db.models import QuerySet
from django.utils import timezone

import solver
from rostering import tasks
from rostering.kudos import tasks as kudos
from rostering.models import Draft, Run, Sketch, Version
from rostering.operations.models import Pulse
from rostering.proposals.actions import ask_for_help
from rostering.proposals.tasks import help_with_sketch
from rostering.publishing.actions import publish, reopen
from rostering.runs import tasks as runs
from rostering.runs.actions import start_run
from rostering.runs.recovery import requeue_lost_jobs
from tests.cast import signed_in
from tests.ward import MONDAY


def ago(seconds):
    return timezone.now() - timedelta(seconds=seconds)


def alive(*roles):
    Pulse.objects.all().delete()
    for role in roles:
        Pulse.objects.create(process=uuid4(), role=role, started_at=ago(0), seen_at=ago(0))


def queue(ward, week=0):
    period = ward.proposed(starts_on=MONDAY + timedelta(weeks=week))
    settings = solver.Settings(method="swaps", keep=0.4, work=5)
    return start_run(period=period, settings=settings, by=ward.planner.user)


def change(run, **fields):
    Run.objects.filter(pk=run.pk).update(**fields)


def fail(monkeypatch, module, name, error, times=1):
    real, errors = getattr(module, name), [error] * times

    def failing(*arguments, **options):
        if errors:
            raise errors.pop()
        return real(*arguments, **options)

    monkeypatch.setattr(module, name, failing)


def page(ward, period):
    return signed_in(ward.planner).get(period.get_absolute_url()).text


def test_a_step_that_fails_starves_no_other_and_still_fails_the_tick(ward, monkeypatch):
    period = ward.period()
    ward.team.periods.update(proposals_close_at=ago(1))
    monkeypatch.setattr(tasks, "STEPS", (lambda: 1 / 0, *tasks.STEPS))
    with pytest.raises(ZeroDivisionError):
        tasks.tick()
    period.refresh_from_db()
    assert period.stage != "propose"


def test_a_result_that_cannot_be_stored_fails_the_run_at_once(ward, monkeypatch):
    run = queue(ward)
    fail(monkeypatch, runs, "add_draft", KeyError())
    with pytest.raises(KeyError):
        runs.execute_run(run.pk)
    assert "The last run failed" in page(ward, run.period)


def test_a_result_waits_for_the_database_and_is_not_worked_out_again(ward, monkeypatch):
    run = queue(ward)
    monkeypatch.setattr("rostering.operations.outage.PAUSE_SECONDS", 0)
    fail(monkeypatch, runs, "add_draft", OperationalError(), times=2)
    runs.execute_run(run.pk)
    assert (Draft.objects.get().run.status, Run.objects.get().attempts) == ("done", 1)


def test_an_outage_is_no_verdict_on_a_run_or_a_schedule(ward, monkeypatch):
    run = queue(ward)
    period = ward.period(starts_on=MONDAY + timedelta(weeks=1))
    sketch = ask_for_help(period=period, kind="finish", by=ward.employee.user)
    for name, task, row in (
        ("solve", runs.execute_run, run),
        ("complete", help_with_sketch, sketch),
    ):
        fail(monkeypatch, solver, name, OperationalError())
        with pytest.raises(OperationalError):
            task(row.pk)
    change(run, heard_at=ago(31))
    Sketch.objects.update(help_asked_at=ago(31))
    tasks.tick()
    assert Run.objects.get().status == "done"
    assert any(Sketch.objects.get().shifts)


def test_a_run_is_sent_again_only_if_it_should_have_started(ward, monkeypatch):
    sent = []
    monkeypatch.setattr(runs.execute_run, "delay", sent.append)
    first, waiting = queue(ward), queue(ward, week=1)
    change(first, status="running", started_at=ago(0), created_at=ago(200))

    def is_sent(*roles):
        sent.clear()
        alive("quick", "clock", *roles)
        change(waiting, heard_at=ago(100))
        requeue_lost_jobs()
        return sent == [waiting.pk]

    assert not is_sent("solve"), "It waits its turn."
    assert not is_sent(), "Nobody would take it."
    assert is_sent("solve", "solve"), "A worker is free."
    change(first, created_at=ago(50))
    assert is_sent("solve"), "A later run has overtaken it."


def test_the_page_says_why_a_run_does_not_move(ward):
    run, client = queue(ward), signed_in(ward.planner)

    def says():
        return client.get(ward.url("run-progress", run)).text

    assert "No worker is running" in says()
    alive("solve")
    assert 'class="note' not in says()
    change(queue(ward, week=1), status="running")
    assert "busy with another run" in says()
    change(run, status="running", attempts=1, heard_at=ago(0))
    assert 'class="note' not in says()
    change(run, heard_at=ago(15))
    assert "Tell your administrator" in says()
    alive("solve", "quick", "clock")
    assert "starts again by itself" in says()
    change(run, attempts=2, heard_at=ago(0))
    assert "was interrupted" in says()


def test_a_bad_settlement_holds_up_only_its_own_period(ward, monkeypatch):
    def unsettled(draft):
        return publish(review=ward.review(draft), by=ward.manager.user)

    bad = unsettled(ward.draft(ward.proposed()))
    unsettled(reopen(period=bad.period, by=ward.planner.user))
    later = unsettled(ward.draft(ward.proposed(starts_on=MONDAY + timedelta(weeks=1))))
    assert "longer than it should" not in page(ward, bad.period)
    QuerySet(Version).update(published_at=ago(180))
    fail(monkeypatch, kudos, "settle_version", KeyError())
    with pytest.raises(KeyError):
        kudos.requeue_lost_settlements()
    assert list(Version.objects.exclude(settlement=None)) == [later]
    assert "longer than it should" in page(ward, bad.period)
    kudos.requeue_lost_settlements()
    assert not Version.objects.filter(settlement=None).exists()


def test_a_contract_that_changed_during_the_run_shows_in_the_list_and_the_draft(ward):
    run = queue(ward)
    ward.employee.contracts.update(weekly_hours=8)
    runs.execute_run(run.pk)
    assert "1 broken" in page(ward, run.period)
    assert "no longer fits them: Emma Employee." in page(ward, run.draft)
