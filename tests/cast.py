"""One cast for every test: a ward with each role, a colleague, and someone from another team."""

from dataclasses import dataclass
from datetime import date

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


def hire(team, name, *, hours=32, **fields):
    user = fields.pop("user", None) or User.objects.create_user(
        f"{name.lower().replace(' ', '.')}@example.org", name=name
    )
    member = Member.objects.create(team=team, user=user, name=name, **fields)
    if member.is_employee:
        Contract.objects.create(member=member, starts_on=date(2020, 1, 1), weekly_hours=hours)
    return member


def signed_in(member):
    client = Client()
    client.force_login(member.user)
    return client


@pytest.fixture
def cast(db):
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
