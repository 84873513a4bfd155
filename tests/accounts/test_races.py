"""Two at once, each on a connection of their own."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from time import sleep

import pytest
from django.db import connection, transaction

from accounts.access import Refused
from accounts.first_start import make_first_administrator, setup_path
from accounts.invitations import accept_with_new_account, invite
from accounts.members import update_member
from accounts.models import Member, Role, User
from tests.accounts.visits import PASSWORD
from tests.cast import hire

pytestmark = pytest.mark.django_db(transaction=True)


def successes(act, contenders):
    line = Barrier(len(contenders))

    def attempt(contender):
        line.wait()
        try:
            with transaction.atomic():
                act(contender)
                sleep(0.1)  # a slow commit gives the other every chance to slip past
        except Refused:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(len(contenders)) as pool:
        return sum(pool.map(attempt, contenders))


def account(name):
    return {"name": name, "email": f"{name}@example.org", "password": PASSWORD}


def test_one_first_administrator():
    code = setup_path().partition("code=")[2]
    assert successes(lambda name: make_first_administrator(code=code, **account(name)), "ab") == 1
    assert User.objects.count() == 1


def test_one_use_of_an_invitation(cast):
    noor = Member.objects.create(team=cast.team, name="Noor")
    token = invite(member=noor, site_url="/", by=cast.manager.user).split("/")[-2]
    assert successes(lambda name: accept_with_new_account(token=token, **account(name)), "ab") == 1


def test_one_manager_stays(cast):
    def step_down(me):
        update_member(member=me, name=me.name, roles=[Role.PLANNER], by=me.user)

    assert successes(step_down, [cast.manager, hire(cast.team, "Second", is_manager=True)]) == 1
