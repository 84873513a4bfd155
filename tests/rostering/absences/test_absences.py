from datetime import datetime, time, timedelta

import pytest
from django.core.exceptions import PermissionDenied

from accounts.access import Refused
from accounts.models import Absence, Skill
from rostering.absences import actions
from rostering.absences.effect import effect_of
from rostering.models import Entry, MovedShift
from rostering.problems.build import build_problem
from rostering.proposals import actions as proposing
from tests.cast import hire, signed_in
from tests.ward import MONDAY, text_of


def day(number):
    return MONDAY + timedelta(days=number)


def ask(member, first=0, last=1, kind="leave", **more):
    dates = {"first_day": day(first), "last_day": day(last)}
    return actions.ask(team=member.team, kind=kind, by=member.user, **dates, **more)


def record(ward, member, first, last, kind="sickness", by=None, **more):
    dates = {"first_day": day(first), "last_day": day(last)}
    return actions.record(member=member, kind=kind, by=(by or ward.manager).user, **dates, **more)


def page(ward, member, name, *arguments):
    return signed_in(member).get(ward.url(name, *arguments)).text


def employee_in(period, member):
    return build_problem(period).employees_by_id[str(member.pk)]


def test_a_request_goes_to_the_manager_and_the_answer_comes_back(ward):
    period = ward.period()
    form = {"kind": "leave", "first_day": MONDAY, "reason": "<b>Wedding</b>"}
    signed_in(ward.employee).post(ward.url("ask-absence"), form)
    absence = Absence.objects.get()
    assert not employee_in(period, ward.employee).absences
    assert "1 request for absence is waiting" in page(ward, ward.manager, "home")
    assert "&lt;b&gt;Wedding" in page(ward, ward.manager, "absence", absence)
    answer = {"answer": "approve", "note": "Enjoy it", "minutes_a_day": "7.5"}
    signed_in(ward.manager).post(ward.url("answer-absence", absence), answer)
    assert "Enjoy it" in page(ward, ward.employee, "home")
    assert "Leave" in page(ward, ward.employee, "propose", period)
    (away,) = employee_in(period, ward.employee).absences
    assert (away.day, away.kind, away.credit) == (0, "absent", 450)
    signed_in(ward.employee).post(ward.url("withdraw-absence", absence))
    assert not employee_in(period, ward.employee).absences


def test_a_second_answer_is_refused_and_the_first_stands(ward):
    absence = ask(ward.employee)
    actions.answer(absence=absence, approve=False, by=ward.manager.user)
    again = signed_in(ward.manager).post(ward.url("answer-absence", absence), {"answer": "approve"})
    assert "declined already" in again.text
    assert not Absence.objects.approved()


@pytest.mark.parametrize(
    ("first", "last", "refusal"),
    [(1, 3, "overlap"), (5, 4, "before the first"), (2, 400, "a year"), (-9000, 0, "has passed")],
)
def test_bad_dates_are_refused_and_the_form_is_kept(ward, first, last, refusal):
    ask(ward.employee)
    form = {"kind": "leave", "first_day": day(first), "last_day": day(last), "reason": "Skiing"}
    reply = signed_in(ward.employee).post(ward.url("ask-absence"), form).text
    assert refusal in reply
    assert "Skiing" in reply
    assert Absence.objects.count() == 1


def test_colleagues_see_nothing_of_it(ward):
    period = ward.proposed()
    ward.publish(ward.draft(period))
    absence = record(ward, ward.employee, 0, 1, reason="Migraine")
    for place in [("home",), ("own-absences",), ("team-roster", period), ("roster-day", period, 0)]:
        text = page(ward, ward.colleague, *place)
        assert "Migraine" not in text
        assert "Sickness" not in text
    assert "Sickness" in page(ward, ward.employee, "own-roster", period)
    client = signed_in(ward.colleague)
    assert client.get(ward.url("absence", absence)).status_code == 403
    assert client.post(ward.url("withdraw-absence", absence)).status_code == 404


def test_a_manager_approves_their_own_only_as_the_only_one_and_it_is_marked(ward):
    own = ask(second := hire(ward.team, "Mo Manager", is_manager=True))
    with pytest.raises(Refused, match="Another manager"):
        actions.answer(absence=own, approve=True, by=second.user)
    assert record(ward, second, 3, 4, kind="leave", by=second).status == "asked"
    ward.manager.is_manager = False
    ward.manager.save()
    actions.answer(absence=own, approve=True, by=second.user)
    assert "Self-approved" in page(ward, second, "absences")


def test_a_planner_records_and_shortens_sickness_but_sets_no_hours(ward):
    form = {"member": ward.employee.pk, "kind": "sickness", "first_day": day(0), "last_day": day(6)}
    signed_in(ward.planner).post(ward.url("record-absence"), form)
    absence = Absence.objects.approved().get()
    signed_in(ward.planner).post(ward.url("absence", absence), form | {"last_day": day(2)})
    assert Absence.objects.get().days == 3
    with pytest.raises(Refused, match="cannot withdraw"):
        actions.withdraw(absence=absence, by=ward.employee.user)
    with pytest.raises(PermissionDenied):
        record(ward, ward.colleague, 0, 0, by=ward.planner, minutes_a_day=60)


def test_the_effect_shows_who_is_away_the_skills_and_the_open_shifts(ward):
    ward.publish(ward.draft(ward.proposed(employee="NNNN...")))
    senior = Skill.objects.create(team=ward.team, code="senior", name="Senior")
    ward.colleague.skills.add(senior)
    ward.demand("L", *[1] * 7, skill=senior)
    record(ward, ward.colleague, 4, 4)
    thursday, friday = effect_of(ask(ward.employee, 3, 4))
    assert [shift.date for shift in thursday.left_open] == [day(2), day(3)]
    assert [(each.available, each.needed) for each in thursday.supply] == [(1, 2), (1, 1)]
    assert [(each.available, each.needed) for each in friday.supply] == [(0, 2), (0, 1)]
    assert (thursday.away, friday.away, friday.left_open) == ([], [ward.colleague], [])


def test_a_week_counts_for_the_contract_exactly_and_never_on_top_of_a_shift(ward, monkeypatch):
    ward.publish(ward.draft(ward.proposed()))
    during_thursdays_shift = datetime.combine(day(3), time(9), ward.team.zone)
    monkeypatch.setattr("django.utils.timezone.now", lambda: during_thursdays_shift)
    record(ward, ward.employee, 3, 13)
    absences = employee_in(ward.period(starts_on=day(7)), ward.employee).absences
    assert sum(each.credit for each in absences if each.day >= 0) == 32 * 60
    assert [each.credit > 0 for each in absences if each.day < 0] == [False, True, True, True]


def test_it_overtakes_a_proposal_and_its_pins_at_no_cost_and_for_no_kudos(ward):
    period = ward.period("optimise")
    ward.propose(period, ward.employee, "EEN.E..", pinned=[2, 4])
    ward.propose(period, ward.colleague, "...EEEE")
    record(ward, ward.employee, 3, 4)
    employee = employee_in(period, ward.employee)
    assert (text_of(employee.proposal), employee.pinned) == ("EE.....", ())
    version = ward.publish(ward.optimise(period, keep=1))
    assert text_of(version.cells[employee.id]) == "EE....."
    assert not MovedShift.objects.exists()
    basis = Entry.objects.get(member=ward.employee, kind="period").basis
    assert (basis["appraisal"]["changed_days"], basis["earned"]) == (0, "0.00")


def test_the_employee_is_told_and_can_still_submit(ward):
    period, by = ward.period(), ward.employee.user
    for each in range(4):
        proposing.choose_shift(period=period, day=each, shift="E", by=by)
    proposing.pin(period=period, day=3, pinned=True, by=by)
    record(ward, ward.employee, 3, 3)
    assert "taken out" in page(ward, ward.employee, "propose", period)
    assert "You get no shift" in page(ward, ward.employee, "propose-day", period, 3)
    for number, shift in ((3, "E"), (2, "N")):
        with pytest.raises(Refused, match="you are away"):
            proposing.choose_shift(period=period, day=number, shift=shift, by=by)
    proposal = proposing.submit(period=period, by=by)
    assert (text_of(proposal.shifts), proposal.pinned) == ("EEE....", [])


def test_a_roster_that_an_absence_has_overtaken_cannot_be_published(ward):
    draft = ward.draft(ward.proposed())
    record(ward, ward.employee, 0, 0)
    with pytest.raises(Refused, match="day of absence"):
        ward.publish(draft)
