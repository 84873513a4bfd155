from datetime import date, timedelta

from accounts.models import Contract, Skill
from rostering.models import DemandException, Sketch, WeeklyDemand
from rostering.problems.build import build_problem
from rostering.problems.hours import hours_of
from rostering.rules.actions import set_rule
from solver import evaluate
from solver.formats import problem_from_json, problem_to_json
from solver.rules import Rest
from tests.ward import MONDAY, row


def employee_in(problem, member):
    return problem.employees_by_id[str(member.pk)]


def test_an_exception_changes_or_closes_a_shift_on_its_date(ward):
    early, night = (ward.team.shift_types.get(code=code) for code in "EN")
    DemandException.objects.create(shift=early, date=MONDAY, wanted=4)
    DemandException.objects.create(shift=night, date=MONDAY, wanted=None)
    problem = build_problem(ward.period())
    assert {each.shift: each.wanted for each in problem.demands if each.day == 0} == {
        "E": 4,
        "L": 0,
    }
    assert list(problem.duties_by_day[1]) == ["E", "L", "N"]


def test_a_contract_that_changes_gives_hours_by_the_day_and_the_rules_of_both(ward):
    ward.employee.contracts.update(ends_on=MONDAY + timedelta(days=6))
    later = Contract.objects.create(
        member=ward.employee, starts_on=MONDAY + timedelta(days=7), weekly_hours=16
    )
    set_rule(
        team=ward.team, contract=later, rule=Rest(id="rest", minutes=600), by=ward.manager.user
    )
    problem = build_problem(ward.period(days=14))
    employee = employee_in(problem, ward.employee)
    hours = hours_of(problem, employee, problem.empty_row())
    assert (hours.least, hours.most) == (40 * 60, 56 * 60)
    assert {rule.minutes for rule in employee.rules if isinstance(rule, Rest)} == {600, 660}
    assert problem_from_json(problem_to_json(problem)) == problem


def test_a_leaver_is_rostered_until_their_last_day_and_no_later(ward):
    ward.employee.last_day = MONDAY + timedelta(days=3)
    ward.employee.save()
    absences = employee_in(build_problem(ward.period()), ward.employee).absences
    assert [absence.day for absence in absences] == [4, 5, 6]
    later = build_problem(ward.period(starts_on=date(2041, 2, 4)))
    assert [each.name for each in later.employees] == [ward.colleague.name]


def test_someone_with_two_skills_is_counted_where_they_are_needed(ward):
    senior, nurse = (
        Skill.objects.create(team=ward.team, code=c, name=c) for c in ("senior", "nurse")
    )
    WeeklyDemand.objects.all().delete()
    for skill in (senior, nurse):
        ward.demand("E", 1, 1, 1, 1, skill=skill)
    for member in (ward.employee, ward.colleague):
        member.skills.set([senior, nurse])
    problem = build_problem(ward.proposed())
    score = evaluate(problem, problem.proposed())
    assert (score.short, score.over) == (0, 0)


def test_unavailable_days_hold_without_a_submission(ward):
    period = ward.period()
    Sketch.objects.create(
        period=period, member=ward.employee, shifts=row("E......"), unavailable=[2]
    )
    employee = employee_in(build_problem(period), ward.employee)
    assert employee.proposal is None
    assert [absence.day for absence in employee.absences] == [2]


def test_only_published_periods_that_join_it_are_known(ward):
    ward.publish(ward.draft(ward.proposed()))
    joined, apart = (ward.period(starts_on=MONDAY + timedelta(days=days)) for days in (7, 21))
    assert employee_in(build_problem(joined), ward.employee).known_before == 7
    assert employee_in(build_problem(apart), ward.employee).known_before == 0
