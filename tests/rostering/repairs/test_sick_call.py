from datetime import datetime, time, timedelta

import pytest
from django.utils import timezone

from accounts.access import Refused
from accounts.models import Absence
from rostering.absences import actions as absences
from rostering.changes.actions import Alteration, amend
from rostering.home.repairs import repair_needs
from rostering.kudos.ledger import balance
from rostering.models import Call, ShiftType
from rostering.repairs.actions import apply_repair
from rostering.repairs.offers import offers_of
from rostering.repairs.tasks import answer_call, requeue_lost_calls
from solver.rules import Total
from tests.accounts.test_races import successes
from tests.cast import hire, signed_in
from tests.ward import MONDAY, Ward, notices, tasks_run, text_of


def day(number):
    return MONDAY + timedelta(number)


def shifts(period, member):
    return text_of(period.versions.last().cells[str(member.pk)])


def ill(ward, first, days=1):
    with tasks_run():
        absence = absences.report_sick(
            member=ward.employee, first_day=day(first), days=days, by=ward.planner.user
        )
    return absence.calls.get(member=ward.employee)


def first_token(call):
    offer = next(offers_of(call))
    return offer.token_of(offer.repairs[0])


def post(ward, name, *arguments, **data):
    with tasks_run():
        return signed_in(ward.planner).post(ward.url(name, *arguments), data)


def at(monkeypatch, ward, number, hour):
    now = datetime.combine(day(number), time(hour), ward.team.zone)
    monkeypatch.setattr("django.utils.timezone.now", lambda: now)


def test_from_the_call_to_the_cover(ward, monkeypatch):
    period = ward.published()
    at(monkeypatch, ward, 0, 7)
    page = post(ward, "sick-call", member=ward.employee.pk, first_day=MONDAY, days=2).url
    assert shifts(period, ward.employee) == "E.EE..."
    assert period.versions.last().change.cause == "absence"
    planner = signed_in(ward.planner)
    assert "1 shift of Emma Employee needs cover" in planner.get(ward.url("home")).text
    assert "Within 24 h" in planner.get(page).text

    call, before = Call.objects.get(), balance(ward.colleague)
    token, reward = first_token(call), next(offers_of(call)).repairs[0].helpers[0].reward
    assert "gone to: Cas Colleague" in notices(post(ward, "apply-repair", call, repair=token))
    assert "nothing was applied" in notices(post(ward, "apply-repair", call, repair=token))
    assert shifts(period, ward.colleague) == ".E..EEE"
    assert balance(ward.colleague) - before == reward > 0
    told = ward.colleague.notifications.get(event="shift-changed").text
    assert "Tue 8 Jan: Early instead of a day off" in told
    assert "kudos" in told
    assert "Emma" not in told
    assert "sick" not in told.lower()
    assert "needs cover" not in planner.get(ward.url("home")).text


def test_a_night_that_runs_into_it_goes_across_the_edge_of_a_period(ward):
    first = ward.published("...NNNN", "EEEE...")
    second = ward.published(".NNNN..", "EEEE...", starts_on=day(7))
    ill(ward, 7, 2)
    assert (shifts(first, ward.employee), shifts(second, ward.employee)) == ("...NNN.", "..NNN..")
    ill(ward, 9)
    assert (Absence.objects.get().days, shifts(second, ward.employee)) == (3, "...NN..")


def test_approved_leave_comes_off_and_goes_back_when_it_is_withdrawn(ward):
    period, own = ward.published(), {"by": ward.employee.user}
    leave = absences.ask(team=ward.team, kind="leave", first_day=day(1), last_day=day(2), **own)
    assert period.versions.count() == 1
    absences.answer(absence=leave, approve=True, by=ward.manager.user)
    assert shifts(period, ward.employee) == "E..E..."
    absences.withdraw(absence=leave, **own)
    assert shifts(period, ward.employee) == "EEEE..."


def test_back_early_they_get_what_is_open_and_the_rest_only_from_the_planner(ward):
    period = ward.published()
    call = ill(ward, 1)
    post(ward, "apply-repair", call, repair=first_token(call))
    ill(ward, 2, 2)
    post(ward, "absence", call.absence, first_day=day(3), last_day=day(3))
    assert shifts(period, ward.employee) == "E.E...."
    tuesday, thursday = call.vacancies.all()
    assert "no longer" in notices(post(ward, "give-back", call, thursday))
    post(ward, "give-back", call, tuesday)
    assert (shifts(period, ward.employee), shifts(period, ward.colleague)) == ("EEE....", ".E..EEE")


@pytest.mark.parametrize("since", ["filled", "illegal", "begun"])
def test_a_stale_repair_is_refused_and_worked_out_anew(ward, monkeypatch, since):
    period = ward.published()
    call = ill(ward, 1)
    if since == "filled":
        taken = Alteration(member_id=hire(ward.team, "New").pk, date=day(1), was="", code="E")
        amend(alterations=[taken], cause="open-shift", made_by=ward.planner)
        assert not list(repair_needs(ward.planner))
    elif since == "illegal":
        ward.rule(Total(id="few", of="duties", most=3))
    else:
        at(monkeypatch, ward, 1, 6)
    with pytest.raises(Refused):
        apply_repair(call=call, token=first_token(call), by=ward.planner.user)
    post(ward, "apply-repair", call, repair=first_token(call))
    assert shifts(period, ward.colleague) == "....EEE"
    call.refresh_from_db()
    assert call.found is not None
    assert not any(offer.repairs for offer in offers_of(call))
    page = signed_in(ward.planner).get(call.get_absolute_url()).text
    assert ("1 has no hours or shifts to spare" in page) == (since == "illegal")


def test_their_other_team_follows_even_if_the_broker_loses_it(ward):
    team, boss = ward.outsider.team, ward.outsider
    there = hire(team, "Emma", user=ward.employee.user)
    other = Ward(team, there, boss, boss, boss, ward.planner)
    ShiftType.objects.create(team=team, code="E", name="Early", starts=time(6), ends=time(14))
    other.demand("E", *[1] * 7)
    period = other.published()
    absences.report_sick(member=ward.employee, first_day=day(1), days=1, by=ward.planner.user)
    Call.objects.update(asked_at=timezone.now() - timedelta(minutes=1))
    requeue_lost_calls()
    call = Call.objects.get()
    answer_call(call.pk)
    assert (shifts(period, there), period.versions.count()) == ("E.EE...", 2)
    page = signed_in(boss).get(call.get_absolute_url()).text
    assert "another of their teams" in page
    assert "Sickness" not in page


@pytest.mark.django_db(transaction=True)
def test_of_two_planners_at_once_one_applies_the_repair(ward):
    period = ward.published()
    call = ill(ward, 1)
    token = first_token(call)

    def apply(planner):
        apply_repair(call=Call.objects.get(), token=token, by=planner.user)

    assert successes(apply, [ward.planner, ward.manager]) == 1
    assert shifts(period, ward.colleague) == ".E..EEE"
    assert ward.colleague.kudos_entries.filter(kind="award").count() == 1
