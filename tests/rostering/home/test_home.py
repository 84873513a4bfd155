from rostering.guide.actions import show_guide
from rostering.home.needs import needs_of
from rostering.models import Sketch
from tests.ward import row


def titles(member):
    return [need.title for need in needs_of(member) if need.urgent]


def test_a_team_without_the_checklist_is_told_what_it_lacks(cast):
    show_guide(team=cast.team, shown=False, by=cast.manager.user)
    assert titles(cast.manager) == ["Add your shifts"]
    assert titles(cast.employee) == []


def test_an_employee_is_asked_until_all_is_submitted(ward):
    period = ward.period()
    assert titles(ward.employee) == ["Propose your schedule"]
    ward.propose(period, ward.employee, "EEE....")
    assert titles(ward.employee) == []
    Sketch.objects.create(period=period, member=ward.employee, shifts=row("EEEE..."))
    assert titles(ward.employee) == ["You have changes that are not submitted"]


def test_the_roster_goes_from_planner_to_manager(ward):
    period = ward.proposed()
    assert titles(ward.planner) == ["Proposals are in"]
    draft = ward.draft(period)
    assert titles(ward.planner) == ["A draft is ready"]
    ward.review(draft)
    assert titles(ward.planner) == []
    assert titles(ward.manager) == ["A roster is waiting for you"]


def test_an_employee_hears_when_their_proposal_no_longer_fits(ward):
    ward.propose(ward.period(), ward.employee, "EEE....")
    ward.employee.contracts.update(weekly_hours=40)
    assert titles(ward.employee) == ["Your proposal no longer fits"]
