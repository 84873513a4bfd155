from datetime import datetime, time, timedelta

import pytest
from django.http import Http404

from accounts.access import Refused
from accounts.models import Absence
from rostering.changes.live import Live
from rostering.models import Policy, Trade
from rostering.tasks import tick
from rostering.trades.actions import accept, back_out, decide, offer
from rostering.trades.options import Options
from tests.cast import hire, signed_in
from tests.ward import MONDAY, notices, text_of


def shift(member, day):
    return member.assignments.current().get(date=MONDAY + timedelta(day))


def rows(period, *members):
    return [text_of(period.versions.last().cells[str(each.pk)]) for each in members]


def told(member):
    return list(member.notifications.filter(event="trade").values_list("title", flat=True))[::-1]


def away(member, day):
    on = MONDAY + timedelta(day)
    return Absence.objects.create(member=member, first_day=on, last_day=on, status="approved")


def accepted(ward):
    trade = offer(given=shift(ward.employee, 0), to=ward.colleague, by=ward.employee.user)
    return accept(trade=trade, by=ward.colleague.user)


def test_a_shift_goes_to_anyone_for_whom_it_is_legal(ward):
    Policy.objects.create(team=ward.team, trades_need_approval=False)
    tired, absent = hire(ward.team, "Tia Tired"), hire(ward.team, "Abe Absent")
    period = ward.proposed("EEEE...", "....EEE")
    ward.propose(period, tired, "L...LLL")
    ward.propose(period, absent, "....LLL")
    ward.publish(ward.draft(period))
    away(absent, 1)
    client, url = signed_in(ward.employee), ward.url("trade-give", shift(ward.employee, 1))
    page = client.get(url).text
    assert ("Cas Colleague" in page, "Tia" in page, "Abe" in page) == (True, False, False)
    forced = client.post(url, {"to": absent.pk, "message": "Dentist"}).text
    assert "does not fit the roster" in forced
    assert 'value="Dentist"' in forced
    assert "a day of absence" not in forced

    for _double_click in range(2):
        assert client.post(url, {"message": "Dentist"}).status_code == 302
    trade = Trade.objects.get()
    assert (told(ward.colleague), told(tired)) == (["Emma Employee offers a shift"], [])
    assert "offers a shift" in signed_in(ward.colleague).get(ward.url("home")).text
    assert "Dentist" not in signed_in(tired).get(ward.url("trades")).text
    own_rule = notices(signed_in(tired).post(ward.url("trade-accept", trade)))
    assert "your own roster" in own_rule
    assert "rest" in own_rule

    accept(trade=trade, by=ward.colleague.user)
    assert rows(period, ward.employee, ward.colleague) == ["E.EE...", ".E..EEE"]
    assert told(ward.employee) == ["Your trade has gone through"]
    with pytest.raises(Refused, match="ahead of you"):
        accept(trade=trade, by=absent.user)


@pytest.mark.parametrize(
    ("given", "asked", "after"), [(3, 3, ["EEEL...", "...E.EE"]), (0, 5, [".EEE.E.", "E..L..E"])]
)
def test_an_exchange_takes_effect_when_it_is_approved(ward, given, asked, after):
    period = ward.published("EEEE...", "...L.EE")
    mine, theirs = shift(ward.employee, given), shift(ward.colleague, asked)
    client, url = signed_in(ward.employee), ward.url("trade-exchange", mine) + f"?on={theirs.date}"
    assert client.get(url).context["shifts"] == [theirs]
    client.post(url, {"asked": theirs.pk})
    trade = accept(trade=Trade.objects.get(), by=ward.colleague.user)
    assert period.versions.count() == 1
    assert told(ward.manager) == ["A trade is waiting for approval"]
    signed_in(ward.manager).post(ward.url("trade-decide", trade), {"approve": ""})
    assert rows(period, ward.employee, ward.colleague) == after
    assert period.versions.last().change.approved_by == ward.manager
    assert told(ward.colleague)[1:] == ["Your trade has gone through"]


def test_ones_own_rules_are_named(ward):
    ward.published("EEE....", ".L..EEE")
    client, mine = signed_in(ward.employee), shift(ward.employee, 1)
    assert "Your own roster needs this shift" in client.get(ward.url("trade-give", mine)).text
    page = client.get(ward.url("trade-exchange", mine) + f"?on={mine.date}").context
    ((name, rule),) = page["objections"]
    assert (page["shifts"], name, "rest" in rule) == ([], "Late", True)
    assert [bool(day.objection) for day in page["days"]] == [True, False, False, False]


def test_cover_in_a_skill_does_not_get_worse(ward):
    icu = ward.employee.skills.create(team=ward.team, code="icu", name="ICU")
    ward.demand("E", 1, 0, 1, 1, 0, 0, 0, skill=icu)
    period = ward.published()
    live = Live.of(period)
    assert shift(ward.employee, 0).skill == icu
    assert Options(live, shift(ward.employee, 0)).takers() == []
    assert Options(live, shift(ward.employee, 1)).takers() == [ward.colleague]


def test_it_is_checked_again_when_it_takes_effect(ward):
    period, trade = ward.published(), accepted(ward)
    away(ward.colleague, 0)
    client, url = signed_in(ward.manager), ward.url("trade-decide", trade)
    page = client.post(url, {"approve": ""}).text
    assert "falls on a day of absence" in page
    assert "Say in the note" in client.post(url, {"refuse": ""}).text
    client.post(url, {"refuse": "", "note": "Cas is away"})
    assert period.versions.count() == 1
    assert "Cas is away" in ward.employee.notifications.first().text
    assert told(ward.colleague)[-1] == "Max Manager has refused your trade"


@pytest.mark.parametrize("party", ["employee", "colleague"])
def test_a_manager_approves_their_own_trade_only_if_nobody_else_can(ward, party):
    period, own = ward.published(), getattr(ward, party)
    ward.team.members.filter(pk__in=[ward.employee.pk, ward.colleague.pk]).update(is_manager=True)
    trade = accepted(ward)
    with pytest.raises(Refused, match="Another manager"):
        decide(trade=trade, approve=True, by=own.user)
    ward.team.members.filter(pk=ward.manager.pk).update(access_ended=True)
    assert decide(trade=trade, approve=True, by=own.user).is_self_approved
    assert period.versions.last().change.is_self_approved
    assert "Self-approved" in signed_in(ward.planner).get(ward.url("trades")).text


def test_declining_withdrawing_and_lapsing(ward, monkeypatch):
    ward.published()
    emma, cas, third = ward.employee, ward.colleague, hire(ward.team, "Third")
    asked = offer(given=shift(emma, 0), to=cas, by=emma.user)
    for step in (accept, back_out):
        with pytest.raises(Http404):
            step(trade=asked, by=third.user)
    assert back_out(trade=asked, by=cas.user).status == "declined"
    withdrawn = back_out(trade=accepted(ward), by=emma.user)
    with pytest.raises(Refused, match="withdrawn"):
        decide(trade=withdrawn, approve=True, by=ward.manager.user)

    begun = offer(given=shift(emma, 0), to=cas, by=emma.user)
    changed = offer(given=shift(emma, 1), asked=shift(cas, 6), by=emma.user)
    other = accept(
        trade=offer(given=shift(cas, 6), asked=shift(emma, 2), by=cas.user), by=emma.user
    )
    decide(trade=other, approve=True, by=ward.manager.user)
    monkeypatch.setattr(
        "django.utils.timezone.now", lambda: datetime.combine(MONDAY, time(6), ward.team.zone)
    )
    for trade in (begun, changed):
        with pytest.raises(Refused, match="lapsed"):
            accept(trade=trade, by=cas.user)
    tick()
    tick()
    assert set(Trade.objects.filter(status="lapsed")) == {begun, changed}
    assert sum("lapsed" in title for title in told(emma)) == 2


def test_the_team_chooses(ward):
    client, url = signed_in(ward.manager), ward.url("trading-settings")
    settings = {"window_hours": 0, "urgent_hours": 12, "open_shift_kudos": "2.5"}
    assert list(client.post(url, settings).context["form"].errors) == ["window_hours"]
    client.post(url, settings | {"window_hours": 6})
    policy = Policy.of(ward.team)
    assert (policy.trades_need_approval, policy.window_hours, policy.urgent_hours) == (False, 6, 12)
