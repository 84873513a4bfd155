"""A scenario for tests, without the candidates that a new one is given."""

from rostering.year.actions import work_out
from tests.ward import MONDAY, tasks_run


def worked_out(ward, starts_on=MONDAY, **assumptions):
    plain = {"name": "Plan", "sickness": 0, "leave_weeks": 0, "part_band": 100}
    scenario = ward.team.scenarios.create(starts_on=starts_on, **plain | assumptions)
    return again(ward, scenario)


def again(ward, scenario):
    with tasks_run():
        work_out(scenario=scenario, by=ward.planner.user)
    return ward.team.scenarios.get(pk=scenario.pk)
