"""The demo's year plan: one in force after its last period, and a scenario to compare with."""

from datetime import timedelta

from accounts.models import Member
from rostering.demo.ward import user_of
from rostering.runs.models import Status
from rostering.year import actions
from rostering.year.accepting import accept_plan
from rostering.year.models import Scenario, YearRun
from solver.formats.year import result_to_json, year_from_json
from solver.year import plan_year

WINTER_PEAK = [108, 108, 104, 100, 97, 95, 90, 90, 97, 100, 104, 107]


def add_year_plan(manager: Member) -> None:
    team, by = manager.team, user_of(manager)
    first = team.periods.latest("ends_on").ends_on + timedelta(days=1)
    moving = actions.create_scenario(
        team=team, name="Hours follow the seasons", starts_on=first, by=by
    )
    actions.change_scenario(scenario=moving, changes={"season": WINTER_PEAK}, by=by)
    moving.refresh_from_db()
    fixed = actions.copy_scenario(scenario=moving, by=by)
    actions.change_scenario(scenario=fixed, changes={"name": "Every week alike", "band": 0}, by=by)
    _finish(fixed)
    accept_plan(scenario=moving, run_id=_finish(moving), by=by)


def _finish(scenario: Scenario) -> int:
    """Here, as no worker runs yet."""
    run = YearRun.objects.get(scenario=scenario)
    result = plan_year(year_from_json(run.problem))
    run.status, run.result = Status.DONE, result_to_json(result)
    run.ending, run.seconds = result.ending, result.seconds
    run.save()
    return run.pk
