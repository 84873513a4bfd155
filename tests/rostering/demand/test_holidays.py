from datetime import date

from rostering.demand.actions import set_exceptions
from rostering.demand.holidays import holidays_of
from rostering.demand.models import HOLIDAY
from rostering.demand.needs import hours_asked, numbers_between, weekly_numbers
from rostering.models import DemandException, Policy, WeeklyDemand
from rostering.problems.build import build_problem
from tests.cast import signed_in

CHRISTMAS = date(2041, 12, 25)


def wanted_at_christmas(period):
    return {each.shift: each.wanted for each in build_problem(period).demands if each.day == 2}


def test_a_holiday_follows_its_weekday_then_its_column_then_an_exception(ward):
    Policy.objects.create(team=ward.team, holiday_region="NL")
    period = ward.period(starts_on=date(2041, 12, 23))
    assert wanted_at_christmas(period) == {"E": 1, "L": 0, "N": 0}
    late = ward.team.shift_types.get(code="L")
    signed_in(ward.planner).post(ward.url("demand"), {f"need-{late.pk}-any-{HOLIDAY}": 3})
    assert wanted_at_christmas(period) == {"L": 3}
    assert hours_asked(weekly_numbers(ward.team)) == 56
    dates = {"team": ward.team, "first": CHRISTMAS, "last": CHRISTMAS}
    set_exceptions(numbers=numbers_between(**dates), by=ward.planner.user, **dates)
    assert not DemandException.objects.exists()
    set_exceptions(numbers=weekly_numbers(ward.team), by=ward.planner.user, **dates)
    assert wanted_at_christmas(period) == {"E": 1, "L": 0, "N": 0}
    assert WeeklyDemand.objects.get(weekday=HOLIDAY).wanted == 3


def test_holidays_are_named_in_calendars_and_grids(ward):
    Policy.objects.create(team=ward.team, holiday_region="NL")
    period = ward.proposed(starts_on=date(2041, 12, 23))
    ward.publish(ward.draft(period))
    for name in ("propose", "own-roster", "team-roster"):
        assert "Christmas Day" in signed_in(ward.employee).get(ward.url(name, period)).text


def test_a_region_has_its_own_holidays_and_a_sunday_is_none(ward):
    def holidays(region):
        form = {"name": "Ward", "timezone": "Europe/Berlin", "keep_percent": 80, "pin_budget": 3}
        signed_in(ward.manager).post(ward.url("team-settings"), form | {"holiday_region": region})
        return [when.day for when in holidays_of(ward.team, date(2027, 1, 1), date(2027, 1, 31))]

    assert [holidays(each) for each in ("DE", "DE-BY", "SE", "")] == [[1], [1, 6], [1, 6], []]
