from datetime import timedelta

import pytest
from django.utils import timezone

import solver
from accounts.access import Refused
from rostering.cli.main import main
from rostering.drafts.actions import set_cell
from rostering.models import Draft, Entry, Run
from rostering.runs.actions import cancel_run, start_run, stop_run
from rostering.runs.tasks import execute_run
from rostering.runs.watcher import Watcher
from rostering.tasks import tick
from tests.browser.installation import wait_for
from tests.cast import signed_in
from tests.ward import tasks_run, text_of


@pytest.fixture
def queued(ward):
    return start_run(
        period=ward.proposed(), settings=solver.Settings(keep=0.4, work=5), by=ward.planner.user
    )


def shifts(draft, member):
    return text_of(draft.cells[str(member.pk)])


def go_silent(**fields):
    Run.objects.update(heard_at=timezone.now() - timedelta(minutes=1), **fields)


def test_a_run_from_the_page_closes_the_gaps_and_leads_to_its_draft(ward):
    client, period = signed_in(ward.planner), ward.proposed()
    with tasks_run():
        client.post(
            ward.url("run-start", period), {"method": "swaps", "keep": 40, "seconds": 9, "seed": 0}
        )
    draft = Draft.objects.get()
    assert (draft.figures["short_as_proposed"], draft.figures["short"]) == (3, 0)
    assert draft.figures["broken"] == 0
    assert (
        client.get(ward.url("run-progress", draft.run))["HX-Redirect"] == draft.get_absolute_url()
    )


def test_bad_settings_are_named_and_start_nothing(ward):
    settings = {"method": "swaps", "keep": 140, "seconds": 17, "seed": 0}
    page = signed_in(ward.planner).post(ward.url("run-start", ward.proposed()), settings).text
    assert "less than or equal to 100" in page
    assert 'value="17"' in page
    assert not Run.objects.exists()


@pytest.mark.parametrize("rich", ["employee", "colleague"])
def test_whoever_has_fewer_kudos_is_moved(ward, rich):
    ward.demand("E", 1, 1, 1, 1, 1, 0, 0)
    Entry.objects.create(member=getattr(ward, rich), kind="opening", amount=70)
    draft = ward.optimise(ward.proposed(), keep=0.5)
    assert draft.figures["short"] == 0
    assert shifts(draft, getattr(ward, rich)) == "EEEE..."


def test_whoever_submits_nothing_gets_a_legal_schedule_and_is_moved_first(ward):
    draft = ward.optimise(ward.proposed(colleague=None))
    assert shifts(draft, ward.employee) == "EEEE..."
    assert shifts(draft, ward.colleague).endswith("EEE")
    assert draft.figures["broken"] == 0


def test_a_pinned_day_is_not_moved(ward):
    period = ward.proposed(employee=None)
    ward.propose(period, ward.employee, "EEEE...", pinned=[4, 5, 6])
    assert shifts(ward.optimise(period, keep=0), ward.employee).endswith("...")


def test_optimising_again_keeps_the_locked_cells(ward):
    period = ward.proposed()
    first = ward.draft(period)
    set_cell(
        draft=first, member_id=ward.employee.pk, day=3, code="N", note="Asked", by=ward.planner.user
    )
    second = ward.optimise(period, locks_of=first, keep=0.4)
    assert shifts(second, ward.employee)[3] == "N"
    assert second.locks == first.locks


def test_one_run_at_a_time(ward, queued):
    with pytest.raises(Refused, match="already under way"):
        ward.optimise(queued.period)


def test_a_task_that_is_delivered_twice_makes_one_draft(queued):
    execute_run(queued.pk)
    execute_run(queued.pk)
    assert Draft.objects.count() == 1


def test_a_run_that_is_cancelled_while_it_solves_leaves_no_draft(ward, queued, monkeypatch):
    solve = solver.solve

    def cancel_and_solve(*arguments):
        cancel_run(run=queued, by=ward.planner.user)
        return solve(*arguments)

    monkeypatch.setattr(solver, "solve", cancel_and_solve)
    execute_run(queued.pk)
    assert Run.objects.get().status == "cancelled"
    assert not Draft.objects.exists()


def test_a_run_that_crashes_says_so_on_the_page(ward, queued, monkeypatch):
    monkeypatch.setattr(solver, "solve", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        execute_run(queued.pk)
    assert (
        "The last run failed" in signed_in(ward.planner).get(queued.period.get_absolute_url()).text
    )


@pytest.mark.django_db(transaction=True)
def test_progress_reaches_the_page_and_a_stop_reaches_the_method(ward, monkeypatch):
    monkeypatch.setattr(execute_run, "delay", lambda _: None)
    monkeypatch.setattr("rostering.runs.watcher.INTERVAL", 0.05)
    run = start_run(period=ward.proposed(), settings=solver.Settings(), by=ward.planner.user)
    client = signed_in(ward.planner)
    with Watcher(Run.objects.filter(pk=run.pk)) as watcher:
        watcher.report(solver.Update(seconds=1, short=4711, changed_days=2, cost=3))
        wait_for(lambda: "4711" in client.get(ward.url("run-progress", run)).text, seconds=20)
        assert not watcher.should_stop()
        stop_run(run=run, by=ward.planner.user)
        wait_for(watcher.should_stop, seconds=20)


@pytest.mark.parametrize("status", ["queued", "running"])
def test_the_clock_requeues_a_run_that_was_lost(queued, status):
    Run.objects.update(status=status)
    tick()
    assert Run.objects.get().status == status
    go_silent()
    tick()
    assert Run.objects.get().status == "done"


def test_a_run_that_keeps_killing_its_worker_is_given_up(queued):
    go_silent(status="running", attempts=3)
    tick()
    assert Run.objects.get().status == "failed"


def test_a_downloaded_run_replays_to_the_same_roster(ward, queued, tmp_path):
    execute_run(queued.pk)
    problem, grid = tmp_path / "run.json", tmp_path / "roster.csv"
    problem.write_bytes(signed_in(ward.planner).get(ward.url("run-download", queued)).content)
    assert main(["solve", str(problem), "--out", str(grid)]) == 0
    rows = [line.split(",") for line in grid.read_text().splitlines()[1:]]
    assert {cells[0]: cells[1:] for cells in rows} == Draft.objects.get().cells


@pytest.mark.parametrize(
    ("method", "name", "is_proven"),
    [("best", "Least change", True), ("scratch", "From scratch", True), ("swaps", "Swaps", False)],
)
def test_the_draft_claims_a_bound_only_where_one_is_proven(ward, method, name, is_proven):
    client, period = signed_in(ward.planner), ward.proposed()
    with tasks_run():
        client.post(
            ward.url("run-start", period), {"method": method, "keep": 40, "seconds": 9, "seed": 0}
        )
    page = client.get(Draft.objects.get().get_absolute_url()).text
    assert f"{name}, " in page
    assert f'<option value="{method}" selected>' in page
    assert ("better roster is possible" in page) == is_proven


def test_least_change_is_the_default(ward):
    page = signed_in(ward.planner).get(ward.proposed().get_absolute_url()).text
    assert '<option value="best" selected>Least change' in page


def test_a_running_run_shows_its_cost_and_bound(ward, queued):
    points = [(0.1, 9000, None), (0.5, 340, None), (1.5, 312.4, 300.0)]
    updates = [
        solver.Update(seconds=s, short=3, changed_days=9, cost=c, bound=b) for s, c, b in points
    ]
    client, url = signed_in(ward.planner), ward.url("run-progress", queued)
    Run.objects.update(status="running", progress=[vars(each) for each in updates[:2]])
    assert "better is possible" not in client.get(url).text
    Run.objects.update(progress=[vars(each) for each in updates])
    response = client.get(url)
    assert "The cost is 312, and at most 13 better is possible." in response.text
    assert [len(each.points) for each in response.context["course"].chart.strokes] == [4, 2]
