from datetime import datetime, time, timedelta
from decimal import Decimal

import pytest
from django.db import transaction

from accounts.access import Refused
from accounts.models import Absence
from rostering.kudos.ledger import balance
from rostering.models import Claim, Policy
from rostering.open_shifts.actions import claim_shift, mark_urgent, withdraw_claim
from rostering.open_shifts.gaps import gaps_of
from rostering.publishing.actions import reopen
from rostering.tasks import tick
from rostering.trades.actions import accept, offer
from tests.cast import hire, signed_in
from tests.ward import MONDAY

THURSDAY, SUNDAY = 3, 6


@pytest.fixture
def wait(ward, monkeypatch):
    """The clock stands a week before the period, and ticks after each wait."""
    now = [datetime.combine(MONDAY - timedelta(7), time(12), ward.team.zone)]
    monkeypatch.setattr("django.utils.timezone.now", lambda: now[0])

    def wait(**span):
        now[0] += timedelta(**span)
        tick()

    return wait


@pytest.fixture
def period(ward, wait):
    """Thursday and Sunday are open. Emma, Cas and Tia are all off on those days."""
    ward.third = hire(ward.team, "Tia Third")
    period = ward.proposed("EEE....", "L...EE.")
    ward.propose(period, ward.third, "LL...L.")
    ward.publish(ward.draft(period))
    period.refresh_from_db()
    return period


def ask(period, member, day=THURSDAY):
    return claim_shift(period=period, day=day, code="E", by=member.user)


def hold(member, kudos):
    member.kudos_entries.create(kind="correction", amount=Decimal(kudos) - balance(member))


def told(member):
    return [f"{n.title}: {n.text}" for n in member.notifications.filter(event="open-shift")][::-1]


def away(member, day):
    on = MONDAY + timedelta(day)
    return Absence.objects.create(member=member, first_day=on, last_day=on, status="approved")


def test_what_is_open(ward, period, wait):
    assert list(gaps_of(period)) == [(THURSDAY, "E"), (SUNDAY, "E")]
    away(ward.employee, 1)
    ward.demand("E", 1, 1, 1, 2)
    ward.colleague.contracts.update(ends_on=MONDAY + timedelta(4))
    assert [(gap.day, gap.places) for gap in gaps_of(period).values()] == [
        (1, 1), (THURSDAY, 2), (5, 1), (SUNDAY, 1),
    ]  # fmt: skip
    wait(days=10)
    assert [gap.day for gap in gaps_of(period).values()] == [5, SUNDAY]


def test_it_goes_by_kudos_and_not_to_the_fastest(ward, period, wait):
    hold(ward.colleague, "61.37")
    ask(period, ward.employee)
    wait(hours=23)
    ask(period, ward.colleague)
    assert period.versions.count() == 1
    wait(hours=1)
    wait(hours=1)
    assert [each.status for each in Claim.objects.all()] == ["outranked", "granted"]
    assert period.versions.count() == 2
    assert balance(ward.colleague) == Decimal("60.87")
    (answer,) = [each for each in told(ward.employee) if "did not get" in each]
    assert "Kudos decided" in answer
    page = signed_in(ward.employee).get(ward.url("open-shifts")).text
    assert "Kudos decided" in page
    assert not any(secret in page + answer for secret in ("61.37", "60.87", "Cas"))


def test_the_next_in_line_gets_it_when_the_first_no_longer_may(ward, period, wait):
    hold(ward.colleague, 60)
    hold(ward.third, 70)
    before = balance(ward.employee)
    for member in (ward.colleague, ward.employee, ward.third):
        ask(period, member)
    away(ward.colleague, THURSDAY)
    withdraw_claim(period=period, day=THURSDAY, code="E", by=ward.third.user)
    wait(hours=24)
    assert [each.status for each in Claim.objects.all()] == ["unfit", "granted", "withdrawn"]
    assert balance(ward.employee) == before + 1


def test_a_tie_does_not_depend_on_who_asked_first(ward, period):
    people, winners = [ward.employee, ward.colleague, ward.third], set()
    for order in (people, people[::-1]):
        with transaction.atomic():
            for member in order:
                hold(member, 50)
                ask(period, member)
            mark_urgent(period=period, day=THURSDAY, code="E", by=ward.planner.user)
            winners.add(Claim.objects.get(status="granted").member)
            transaction.set_rollback(True)
    assert len(winners) == 1


def test_an_urgent_shift_goes_to_the_first_for_the_kudos_shown(ward, period, wait):
    client, before = signed_in(ward.employee), balance(ward.employee)
    assert "Earns <b>1.50 kudos" in client.get(ward.url("open-shifts")).text
    signed_in(ward.planner).post(ward.url("open-shift-urgent", period, SUNDAY), {"code": "E"})
    assert (len(told(ward.employee)), told(ward.third)) == (1, [])
    with pytest.raises(Refused, match="rest"):
        ask(period, ward.third, SUNDAY)
    client.post(ward.url("open-shift-claim", period, SUNDAY), {"code": "E"})
    assert balance(ward.employee) == before + Decimal("1.5")
    assert "Emma Employee works Early on Sun 13 Jan" in told(ward.planner)[0]
    with pytest.raises(Refused, match="ahead of you"):
        ask(period, ward.colleague, SUNDAY)
    wait(days=8)
    assert ask(period, ward.third).status == "granted"


def test_passing_a_shift_around_earns_nothing(ward, period):
    Policy.objects.create(team=ward.team, trades_need_approval=False, urgent_hours=336)
    emma, cas = ward.employee, ward.colleague
    before = balance(emma), balance(cas)
    taken = ask(period, emma)
    assert taken.kudos == 1
    accept(trade=offer(given=taken.assignment, to=cas, by=emma.user), by=cas.user)
    assert (balance(emma), balance(cas)) == pytest.approx(before, abs=Decimal("0.02"))
    away(cas, THURSDAY)
    again = ask(period, emma)
    assert (again.status, again.kudos) == ("granted", 0)


def test_those_who_can_take_one_are_told_without_a_flood(ward, period, wait):
    wait(seconds=10)
    assert told(ward.employee) == []
    wait(minutes=10)
    assert told(ward.employee) == [
        "2 open shifts that you can take: Early on Thu 10 Jan\nEarly on Sun 13 Jan"
    ]
    assert told(ward.third) == ["1 open shift that you can take: Early on Thu 10 Jan"]
    assert "2 open shifts on your days off" in signed_in(ward.employee).get(ward.url("home")).text
    for day in (4, 5):
        away(ward.colleague, day)
        wait(hours=1)
        wait(hours=1)
    assert len(told(ward.employee)) == 1
    wait(hours=8)
    wait(days=1)
    assert [each.count("Early") for each in told(ward.employee)] == [2, 2]


def test_claims_wait_out_a_revision_and_end_with_the_gap(ward, period, wait):
    ask(period, ward.employee)
    reopen(period=period, by=ward.planner.user)
    wait(hours=25)
    assert Claim.objects.get().status == "waiting"
    ward.demand("E", 1, 1, 1, 0)
    wait(seconds=10)
    assert "no longer open" in told(ward.employee)[-1]
