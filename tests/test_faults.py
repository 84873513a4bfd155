"""Faults in the handling of time that rostering tools are known for, through the whole product."""

from datetime import UTC, date, time, timedelta

import pytest

from accounts.access import Refused
from rostering.models import Assignment, Sketch
from rostering.problems.build import build_problem
from rostering.proposals import actions as proposing
from rostering.rules.models import RuleSetting
from solver import check_row
from solver.rules import DaysOffTogether, Total, Weekends, Window
from tests.cast import signed_in
from tests.ward import MONDAY, row, tasks_run, text_of

NEXT_MONDAY = MONDAY + timedelta(days=7)


@pytest.fixture
def ward(ward):
    """Any number of hours will do, so that only the rule in question speaks."""
    for member in (ward.employee, ward.colleague):
        member.contracts.update(hours_under=999, hours_over=999)
    return ward


def retime(ward, code, starts, ends, **more):
    ward.team.shift_types.filter(code=code).update(starts=starts, ends=ends, **more)


def published(ward, text, **options):
    period = ward.proposed(text, "." * len(text), **options)
    ward.publish(ward.draft(period))
    return period


def shifts(ward):
    return list(Assignment.objects.filter(member=ward.employee))


def broken(ward, period, text):
    problem = build_problem(period)
    employee = problem.employees_by_id[str(ward.employee.pk)]
    return [each.rule for each in check_row(problem, employee, tuple(row(text)))]


def optimised(ward, period):
    """With the colleague unavailable, so that every gap pulls at the employee."""
    days = range(period.days)
    ward.propose(period, ward.colleague, "." * period.days, unavailable=list(days))
    return text_of(ward.optimise(period, keep=0).cells[str(ward.employee.pk)])


def test_a_day_shift_keeps_its_local_time_across_a_clock_change(ward):
    ward.team.timezone = "Europe/London"
    ward.team.save()
    retime(ward, "E", time(8, 30), time(17, 30))
    period = published(ward, "EEEE", starts_on=date(2027, 3, 26))
    assert [each.starts_at.astimezone(UTC).hour for each in shifts(ward)] == [8, 8, 7, 7]
    assert {each.paid_minutes for each in shifts(ward)} == {540}
    for day in range(4):
        assert (
            "08:30–17:30" in signed_in(ward.employee).get(ward.url("roster-day", period, day)).text
        )


@pytest.mark.parametrize(("saturday", "hours"), [(date(2027, 3, 27), 7), (date(2027, 10, 30), 9)])
def test_a_night_across_a_clock_change_lasts_its_true_hours(ward, saturday, hours):
    retime(ward, "N", time(22), time(6), break_minutes=30)
    period = ward.proposed("N.", ".E", starts_on=saturday)
    ward.publish(ward.optimise(period, keep=1))
    night, early = Assignment.objects.all()
    assert night.ends_at - night.starts_at == timedelta(hours=hours)
    assert night.paid_minutes == 60 * hours - 30
    assert night.ends_at == early.starts_at
    client = signed_in(ward.employee)
    assert f"{hours - 1} h 30" in client.get(ward.url("own-roster", period)).text
    assert "22:00–06:00" in client.get(ward.url("roster-day", period, 0)).text


def test_a_shift_over_midnight_that_is_copied_still_lasts_an_hour(ward):
    retime(ward, "N", time(23, 30), time(0, 30))
    published(ward, "N......")
    period, by = ward.period(starts_on=NEXT_MONDAY), ward.employee.user
    with tasks_run():
        proposing.ask_for_help(period=period, kind=Sketch.Help.COPY, by=by)
    proposing.submit(period=period, by=by)
    period.stage = "optimise"
    period.save()
    ward.publish(ward.draft(period))
    copied = shifts(ward)[1]
    assert (copied.date, copied.paid_minutes) == (NEXT_MONDAY, 60)
    assert f"{copied.ends_at.astimezone(ward.team.zone):%a %H:%M}" == "Tue 00:30"


def test_a_night_overlaps_an_early_that_starts_before_it_ends(ward):
    RuleSetting.objects.all().delete()
    retime(ward, "E", time(5), time(13))
    period = ward.proposed("NE.....", "")
    assert "overlaps" in signed_in(ward.employee).get(ward.url("propose-day", period, 1)).text
    with pytest.raises(Refused, match="overlaps"):
        ward.publish(ward.draft(period))
    assert not optimised(ward, period).startswith("NE")


def test_no_night_runs_into_an_unavailable_day(ward):
    ward.demand("E", *[0] * 7)
    ward.demand("N", *[1] * 7)
    period = ward.period("optimise")
    ward.propose(period, ward.employee, ".......", unavailable=[1])
    assert optimised(ward, period) == "..NNNNN"
    assert "runs into" in signed_in(ward.employee).get(ward.url("propose-day", period, 0)).text


def test_shifts_that_touch_do_not_overlap_and_rest_judges_them(ward):
    retime(ward, "N", time(22), time(14))
    period = ward.period("optimise")
    assert broken(ward, period, "NL.....") == ["rest"]
    RuleSetting.objects.all().delete()
    ward.propose(period, ward.employee, "NL.....")
    ward.publish(ward.optimise(period, keep=1))
    night, late = shifts(ward)
    assert night.ends_at == late.starts_at


def test_no_early_follows_the_last_night_of_a_published_period(ward):
    published(ward, "......N")
    period = ward.period(starts_on=NEXT_MONDAY)
    proposing.choose_shift(period=period, day=0, shift="E", by=ward.employee.user)
    with pytest.raises(Refused, match="rest"):
        proposing.submit(period=period, by=ward.employee.user)
    period.stage = "optimise"
    period.save()
    assert optimised(ward, period) == ".EEEEEE"


def test_no_night_precedes_the_first_early_of_a_published_period(ward):
    published(ward, "E......", starts_on=NEXT_MONDAY)
    ward.demand("E", *[0] * 7)
    ward.demand("N", *[1] * 7)
    period = ward.proposed("......N", "")
    assert broken(ward, period, "......N") == ["rest"]
    assert optimised(ward, period) == "NNNNNN."


def test_every_other_weekend_off_carries_on_into_the_next_period(ward):
    ward.rule(Weekends(id="weekends", most=1, window=Window("week", 2)))
    published(ward, "............EE")
    period = ward.period("optimise", starts_on=MONDAY + timedelta(days=14), days=14)
    assert optimised(ward, period) == "EEEEE..EEEEEEE"


def test_a_week_that_straddles_two_months_counts_once(ward):
    ward.rule(Total(id="week", of="minutes", window=Window("week"), most=40 * 60))
    ward.rule(DaysOffTogether(id="days-off"))
    published(ward, "EEEE", starts_on=date(2041, 1, 28))
    period = ward.period("optimise", starts_on=date(2041, 2, 1), days=10)
    assert broken(ward, period, "E..EEEEE..") == []
    assert broken(ward, period, "EE.EEEEE..") == ["week", "days-off"]
    cells = optimised(ward, period)
    assert (cells[:3].count("E"), cells[3:].count("E")) == (1, 5)
