from datetime import datetime, time, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.access import Refused
from accounts.models import Absence, Team
from rostering.models import HoursEntry, PastRecord, PastShift, ShiftType
from rostering.problems.build import build_problem
from rostering.problems.hours import hours_of
from rostering.rules.models import CONTRACT_HOURS
from solver import check_row
from solver.checker import unchecked
from solver.formats import problem_from_json, problem_to_json
from solver.rules import Apart, Run, Total, Window
from tests.cast import hire, signed_in
from tests.ward import MONDAY, Ward, row

AVERAGE = Total(id="average", of="minutes", window=Window("week", 16), most=768 * 60)


def day(number):
    return MONDAY + timedelta(days=number)


def built(period, member):
    problem = build_problem(period)
    assert problem_from_json(problem_to_json(problem)) == problem
    return problem, problem.employees_by_id[str(member.pk)]


def band(period, member):
    problem, employee = built(period, member)
    hours = hours_of(problem, employee, problem.empty_row())
    return hours.least / 60, hours.most / 60


def worked(member, number, hour=22):
    starts_at = datetime.combine(day(number), time(hour), member.team.zone)
    ends_at = starts_at + timedelta(hours=8)
    PastShift.objects.create(
        member=member, date=day(number), starts_at=starts_at, ends_at=ends_at, paid_minutes=480
    )


def second_team(ward, zone):
    team = Team.objects.create(name="Second", timezone=zone)
    manager = hire(team, "Mia Manager", is_employee=False, is_manager=True)
    employee = hire(team, "Emma", user=ward.employee.user)
    other = Ward(team, employee, hire(team, "Cleo"), manager, manager, ward.outsider)
    ShiftType.objects.create(team=team, code="E", name="Evening", starts=time(20), ends=time(4))
    other.demand("E", *[1] * 7)
    return other


def test_work_in_another_team_falls_on_this_teams_days_and_blocks_publishing(ward):
    draft = ward.draft(period := ward.proposed())
    other = second_team(ward, "America/New_York")
    other.publish(other.draft(other.proposed()))
    _, employee = built(period, ward.employee)
    assert [(each.day, each.start % 1440, each.elsewhere) for each in employee.fixed] == [
        (number, 120, True) for number in (1, 2, 3, 4)
    ]
    assert "Other team" in signed_in(ward.employee).get(ward.url("propose", period)).text
    with pytest.raises(Refused, match="another team"):
        ward.publish(draft)


def test_absence_in_another_team_holds_here_without_credit(ward):
    other = second_team(ward, "Europe/Amsterdam")
    Absence.objects.create(
        member=other.employee, first_day=day(6), last_day=day(7), status="approved"
    )
    _, employee = built(ward.period(), ward.employee)
    assert [(each.day, each.credit) for each in employee.absences] == [(6, 0), (7, 0)]


def test_imported_days_extend_what_is_known_and_a_published_period_wins(ward):
    ward.publish(ward.draft(ward.proposed()))
    PastRecord.objects.create(member=ward.employee, first_day=day(-10), last_day=day(6))
    worked(ward.employee, -3), worked(ward.employee, -2, hour=9), worked(ward.employee, 6)
    _, employee = built(ward.period(starts_on=day(7)), ward.employee)
    assert employee.known_before == 17
    assert [each.day for each in employee.fixed] == [-10, -9, -7, -6, -5, -4]
    assert employee.fixed[0].shift == "N"


def test_a_newcomer_is_checked_from_the_start_and_not_blamed_for_the_days_before(ward):
    ward.rule(AVERAGE)
    ward.rule(Run(id="off", of="off", most=4))
    ward.rule(Total(id="least", of="duties", window=Window("week", 2), least=6))
    ward.employee.contracts.update(starts_on=MONDAY)
    problem, newcomer = built(period := ward.period(), ward.employee)
    assert not unchecked(newcomer)
    assert not check_row(problem, newcomer, tuple(row("..EEEE.")))
    assert AVERAGE in unchecked(built(period, ward.colleague)[1])


def test_a_pair_rule_lapses_when_one_of_the_two_is_not_in_the_period(ward):
    ward.rule(Apart(id="apart", one=str(ward.employee.pk), other=str(ward.colleague.pk)))
    period = ward.period()
    assert [rule.id for rule in build_problem(period).team_rules] == ["apart"]
    ward.colleague.contracts.update(ends_on=day(-1))
    assert not build_problem(period).team_rules


def test_hours_carry_into_the_next_period_alone_and_are_made_up_there(ward):
    first = ward.proposed(employee="EEEEE..", colleague="EEE....")
    ward.publish(ward.draft(first))
    assert dict(HoursEntry.objects.values_list("member", "minutes")) == {
        ward.employee.pk: 480,
        ward.colleague.pk: -480,
    }
    second, third = ward.proposed("EEE....", starts_on=day(7)), ward.period(starts_on=day(14))
    assert [band(each, ward.employee) for each in (first, second, third)] == [
        (24, 40),
        (16, 32),
        (24, 40),
    ]
    client = signed_in(ward.employee)
    assert "asks 8 h less" in client.get(ward.url("propose", second)).text
    assert "8 h over your contract" in client.get(ward.url("own-roster", first)).text
    draft = ward.draft(second)
    assert ">+8<" in signed_in(ward.planner).get(ward.url("draft", draft)).text
    ward.publish(draft)
    assert [band(each, ward.employee) for each in (second, third)] == [(16, 32), (24, 40)]
    assert band(third, ward.colleague) == (32, 48)


def test_at_most_a_week_carries_and_nothing_into_leave_or_an_explicit_rule(ward):
    newcomer = hire(ward.team, "Nia")
    newcomer.contracts.update(starts_on=day(7))
    version = ward.publish(ward.draft(ward.proposed()))
    HoursEntry.objects.create(member=newcomer, version=version, minutes=-6000)
    period = ward.period(starts_on=day(7), days=14)
    assert band(period, newcomer) == (88, 104)
    away = Absence.objects.create(
        member=newcomer, first_day=day(7), last_day=day(20), status="approved"
    )
    assert band(period, newcomer) == (56, 72)
    away.delete()
    ward.rule(Total(id=CONTRACT_HOURS, of="minutes", least=60, most=600), newcomer)
    assert band(period, newcomer) == (1, 10)


def test_more_people_and_history_take_no_more_queries(ward):
    ward.publish(ward.draft(ward.proposed(employee="EEEEE..")))
    period = ward.period(starts_on=day(7))

    def queries():
        with CaptureQueriesContext(connection) as captured:
            build_problem(period)
        return len(captured)

    few = queries()
    for number in range(5):
        member = hire(ward.team, f"Extra {number}")
        worked(member, -3)
        Absence.objects.create(member=member, first_day=day(8), last_day=day(9), status="approved")
    assert queries() == few
