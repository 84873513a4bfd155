from datetime import date, timedelta

import pytest
from django.core.exceptions import PermissionDenied

from accounts.access import Refused
from accounts.models import Member
from rostering.demo.ward import make_ward
from rostering.demo.year import add_year_plan
from rostering.exports.payroll import payroll_of
from rostering.models import Period, YearRun
from rostering.privacy.actions import erase_member
from rostering.problems.build import build_problem
from rostering.problems.carry import carried_into
from rostering.problems.contracts import Terms
from rostering.problems.hours import hours_of
from rostering.year import actions
from rostering.year.accepting import accept_plan, withdraw_plan
from rostering.year.build import build_year
from rostering.year.outlook import outlook_of
from rostering.year.own import own_weeks
from tests.cast import signed_in
from tests.ward import MONDAY, tasks_run
from tests.year import again, worked_out

NEW_YEAR = date(2040, 12, 31)


def week(number, first=MONDAY):
    return first + timedelta(weeks=number)


def peaked(ward, hours=(78, 64, 50, 64), first=MONDAY, **more):
    """Two people of 32 hours: each works 7 more in the first week, and 7 fewer in the third."""
    figures = {"": {str(week(n, first)): each for n, each in enumerate(hours)}}
    return worked_out(ward, first, weeks=4, band=25, figures=figures, **more)


def accept(ward, scenario):
    accept_plan(scenario=scenario, run_id=scenario.run.pk, by=ward.manager.user)


def due(ward, first, days=7):
    span = Period(team=ward.team, starts_on=first, ends_on=first + timedelta(days - 1))
    return Terms(Member.objects.get(pk=ward.employee.pk), span).due() / 60


def to_work(ward, period):
    """The middle of what the period's rule allows, less what leave counts for."""
    problem = build_problem(period)
    hours = hours_of(problem, problem.employees_by_id[str(ward.employee.pk)], problem.empty_row())
    return (hours.most - hours.counted) / 60 - 8


def leave(member, first, days=7, status="approved"):
    member.absences.create(first_day=first, last_day=first + timedelta(days - 1), status=status)


def test_an_accepted_plan_sets_the_hours_of_periods_that_straddle_weeks_and_years(ward):
    scenario = peaked(ward, first=NEW_YEAR)
    assert due(ward, NEW_YEAR) == 32
    accept(ward, scenario)
    found = [due(ward, week(n, NEW_YEAR)) for n in range(4)]
    assert found == pytest.approx([39, 32, 25, 32], abs=1.7)
    assert sum(found) == pytest.approx(4 * 32)
    straddling = ward.period(starts_on=NEW_YEAR - timedelta(days=4))
    assert to_work(ward, straddling) == pytest.approx(32 + 3 / 7 * (found[0] - 32), abs=0.02)
    assert [each.to_work / 60 for each in own_weeks(ward.employee)] == found
    withdraw_plan(scenario=scenario, by=ward.manager.user)
    assert to_work(ward, straddling) == 32


def test_leave_counts_once_whether_it_came_before_or_after_the_plan(ward):
    leave(ward.employee, MONDAY, days=3)
    scenario = peaked(ward, hours=(60, 64, 50, 64))
    planned = outlook_of(scenario, ward.manager).plan.weeks_of(str(ward.employee.pk))
    accept(ward, scenario)
    first, third = ward.period(), ward.period(starts_on=week(2))
    assert planned[0] > 32 * 4 / 7 + 1
    assert to_work(ward, first) == pytest.approx(planned[0], abs=0.03)
    assert to_work(ward, third) < 30
    leave(ward.employee, week(2))
    assert to_work(ward, third) == 0


def test_a_published_period_keeps_its_hours_and_a_withdrawal_returns_the_rest(ward):
    scenario = peaked(ward)
    accept(ward, scenario)
    asked = due(ward, MONDAY)
    published = ward.published("EEEEE..", "..EEEEE")
    following, member = ward.period(starts_on=week(1)), ward.employee.pk

    def carried(period):
        return carried_into(period, list(period.employees())).get(member, 0) / 60

    assert asked > 36
    assert carried(following) == pytest.approx(40 - asked)
    withdraw_plan(scenario=scenario, by=ward.manager.user)
    assert (due(ward, MONDAY), due(ward, week(2))) == (asked, 32)
    assert (carried(published), carried(following)) == (0, 40 - 32)

    accept(ward, peaked(ward, hours=(40, 78, 50, 64)))
    accept(ward, peaked(ward, hours=(40, 64, 78, 50)))
    assert ward.team.scenarios.exclude(accepted_at=None).count() == 1
    assert (due(ward, MONDAY), due(ward, week(1), 21)) == (asked, 3 * 32)
    assert due(ward, week(2)) > 36


def test_only_a_manager_accepts_and_only_what_they_saw_with_todays_data(ward):
    seen = peaked(ward)
    with pytest.raises(PermissionDenied):
        accept_plan(scenario=seen, run_id=seen.run.pk, by=ward.planner.user)
    leave(ward.colleague, week(1))
    with pytest.raises(Refused, match="Work it out again"):
        accept(ward, seen)
    fresh = again(ward, seen)
    with pytest.raises(Refused, match="since you opened it"):
        accept(ward, seen)
    accept(ward, fresh)
    with pytest.raises(Refused, match="Change a copy"):
        actions.change_scenario(scenario=fresh, changes={"band": 0}, by=ward.manager.user)


def test_allowances_requests_and_what_ifs_reach_the_year(ward):
    leave(ward.employee, week(1), days=14)
    leave(ward.colleague, week(1), status="asked")
    scenario = ward.team.scenarios.create(name="Plan", starts_on=MONDAY, season=[150] + [100] * 11)
    year, emma, cas = build_year(scenario), str(ward.employee.pk), str(ward.colleague.pk)
    assert (year.needs[""][0], year.needs[""][10]) == (84, 56)
    for who in (emma, cas):
        assert sum(year.limits[who].usual) == pytest.approx(32 * (52 - 5) * 0.95, abs=0.1)
    assert year.limits[emma].most[1] == 0 < year.limits[cas].most[1]
    assert year.limits[cas].usual[30] < year.limits[cas].usual[10]
    scenario.with_asked_leave = True
    scenario.arrangements.create(member=ward.employee, last_day=week(26) - timedelta(1))
    year = build_year(scenario)
    assert year.limits[cas].most[1] == year.limits[emma].most[26] == 0
    assert {each.id: each.fixed_cost for each in year.workers}[emma] == 26 * 32 * 32


def test_extra_hours_of_a_min_max_contract_are_asked_and_left_for_payroll_to_pay(ward):
    scenario = peaked(ward, hours=(70, 64, 64, 64))
    scenario.arrangements.create(member=ward.employee, most_hours=40)
    scenario.arrangements.create(member=ward.colleague, band=0)
    accept(ward, again(ward, scenario))
    assert due(ward, MONDAY, 28) == 4 * 32 + 6
    ward.published("EEEEE..", "...EEEE")
    payroll = payroll_of(
        team=ward.team, first=MONDAY, last=week(1) - timedelta(1), by=ward.manager.user
    )
    assert {line.due for line in payroll.lines} == {32 * 60}


def test_a_named_cost_is_for_managers_alone_and_is_erased_with_the_person(ward):
    scenario, planner, manager = peaked(ward), signed_in(ward.planner), signed_in(ward.manager)
    person = ward.url("year-person", scenario, ward.colleague)
    with tasks_run():
        manager.post(person, {"hourly_cost": "77.31"})
        planner.post(person, {"hourly_cost": "1", "band": "20"})
    with tasks_run():
        planner.post(ward.url("year-copy", scenario))
    twin = ward.team.scenarios.last()
    both = f"{ward.url('year-compare')}?scenario={scenario.pk}&scenario={twin.pk}"
    secrets = {
        person: "77.31",
        ward.url("year-people", twin): "77.31",
        twin.get_absolute_url(): "13,992",
        both: "13,992",
    }
    for url, secret in secrets.items():
        assert secret in manager.get(url).text
        assert secret not in planner.get(url).text
    Member.objects.filter(pk=ward.colleague.pk).update(last_day=date(2021, 1, 1))
    erase_member(member=ward.colleague, by=ward.manager.user)
    costs = {each["fixed_cost"] for run in YearRun.objects.all() for each in run.problem["workers"]}
    assert costs == {4 * 32 * 32}


def test_bad_input_is_named_and_nothing_typed_is_lost(ward):
    scenario, client = peaked(ward), signed_in(ward.planner)
    page = client.post(ward.url("year-figures", scenario), {"hours0_0": "123", "hours0_1": "-1"})
    assert "Anyone, week of 14 Jan: " in page.text
    assert 'value="123"' in page.text
    post = {"kind": "fixed", "least_hours": 30, "most_hours": 20, "count": 1}
    assert (
        "no fewer than the least"
        in client.post(ward.url("year-add-candidate", scenario), post).text
    )
    ward.demand("E", *[0] * 7)
    page = client.post(ward.url("year-plans"), {"name": "Empty", "starts_on": MONDAY})
    assert "No hours are asked" in page.text
    assert ward.team.scenarios.count() == 1


def test_the_demo_has_a_plan_in_force_that_beats_equal_weeks(db):
    team, cast = make_ward(since=MONDAY)
    team.periods.create(
        starts_on=MONDAY, ends_on=week(4) - timedelta(1), proposals_close_at="2040-01-01T00:00Z"
    )
    add_year_plan(cast["manager"])
    moving, fixed = (outlook_of(each, cast["manager"]) for each in team.scenarios.all())
    assert moving.assessment.cost < fixed.assessment.cost
    changes = [each.change for each in own_weeks(cast["employee"])]
    assert sum(changes) == 0 < max(changes)
