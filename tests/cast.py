"""One cast for every test: a ward with each role, a colleague, and someone from another team."""

from dataclasses import dataclass
from datetime import date
from itertools import count

import pytest
from django.test import Client

from accounts.models import Contract, Member, Team, User


@dataclass
class Cast:
    team: Team
    employee: Member
    colleague: Member
    planner: Member
    manager: Member
    outsider: Member


def _free_address(name):
    """Numbered if it is taken, as the casts of browser tests share a database."""
    mailbox = name.lower().replace(" ", ".")
    addresses = (f"{mailbox}{number or ''}@example.org" for number in count())
    return next(each for each in addresses if not User.objects.filter(email=each).exists())


def hire(team, name, *, hours=32, **fields):
    user = fields.pop("user", None) or User.objects.create_user(_free_address(name), name=name)
    member = Member.objects.create(team=team, user=user, name=name, **fields)
    if member.is_employee:
        Contract.objects.create(member=member, starts_on=date(2020, 1, 1), weekly_hours=hours)
    return member


def signed_in(member):
    client = Client()
    client.force_login(member.user)
    return client


def make_cast():
    team = Team.objects.create(name="Birch ward", timezone="Europe/Amsterdam")
    other = Team.objects.create(name="Other ward", timezone="Europe/Amsterdam")
    return Cast(
        team=team,
        employee=hire(team, "Emma Employee"),
        colleague=hire(team, "Cas Colleague"),
        planner=hire(team, "Pia Planner", is_employee=False, is_planner=True),
        manager=hire(team, "Max Manager", is_employee=False, is_manager=True),
        outsider=hire(other, "Otto Outsider", is_planner=True, is_manager=True),
    )


@pytest.fixture
def cast(db):
    return make_cast()
