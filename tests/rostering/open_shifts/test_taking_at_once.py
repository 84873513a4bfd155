"""People reach for the last place at once, each on a connection of their own."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from threading import Barrier, BrokenBarrierError

import pytest
from django.db import connection

from accounts.access import Refused
from rostering.models import Assignment, Entry, Policy
from rostering.open_shifts import actions
from rostering.trades.actions import accept, offer
from tests.cast import hire
from tests.ward import MONDAY

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(act, members):
    """What each was told."""
    line = Barrier(len(members))

    def attempt(user):
        line.wait()
        try:
            return act(by=user).status
        except Refused as refusal:
            return refusal.message
        finally:
            connection.close()

    with ThreadPoolExecutor(len(members)) as pool:
        return list(pool.map(attempt, [member.user for member in members]))


def last_place(ward, contenders):
    """Monday's early is open and urgent, and they could all take it."""
    people = [hire(ward.team, f"Nurse {number}") for number in range(contenders)]
    period = ward.proposed(".EEEE..", "...LLL.")
    for member in people:
        ward.propose(period, member, "....EEE")
    ward.publish(ward.draft(period))
    period.openings.create(day=0, code="E", is_urgent=True)
    return people, {"period": period, "day": 0, "code": "E"}


def holders(day=0):
    return Assignment.objects.current().filter(date=MONDAY.replace(day=MONDAY.day + day)).count()


def test_twenty_people_and_a_double_click_leave_one_holder(ward):
    people, place = last_place(ward, 20)
    answers = at_once(partial(actions.claim_shift, **place), people)
    assert sorted(answers) == [
        *["A colleague was ahead of you, and got the last place."] * 19,
        "granted",
    ]
    assert holders() == 1

    ward.demand("E", 2)
    place["period"].openings.create(day=0, code="E", is_urgent=True)
    assert at_once(partial(actions.claim_shift, **place), [ward.colleague] * 2) == ["granted"] * 2
    assert holders() == Entry.objects.filter(kind="award").count() == 2

    Policy.objects.create(team=ward.team, trades_need_approval=False)
    trade = offer(given=ward.employee.assignments.all()[1], by=ward.employee.user)
    answers = at_once(partial(accept, trade=trade), people)
    assert answers.count("done") == holders(day=2) == 1
    assert sum("ahead of you" in each for each in answers) == 19


@pytest.mark.parametrize(("is_locked", "expected"), [(True, 1), (False, 2)])
def test_it_is_the_lock_that_does_it(ward, monkeypatch, is_locked, expected):
    """Each waits, after seeing the place open, for the other to see it too."""
    people, place = last_place(ward, 2)
    both_saw, give_out = Barrier(2, timeout=0.3 if is_locked else 30), actions.give_out

    def give_out_late(*arguments):
        with suppress(BrokenBarrierError):
            both_saw.wait()
        give_out(*arguments)

    monkeypatch.setattr(actions, "give_out", give_out_late)
    claim = actions.claim_shift
    if not is_locked:
        monkeypatch.setattr(actions, "lock_roster", lambda team: None)
        claim = claim.__wrapped__  # on SQLite, the transaction is the lock
    at_once(partial(claim, **place), people)
    assert holders() == expected
