"""Made-up teams, one for each fault, so that one recovers while the next is struck."""

from dataclasses import dataclass
from datetime import date, time, timedelta
from random import Random
from uuid import uuid4

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from accounts.models import Contract, Member, Team, User
from rostering.drafts.actions import add_draft
from rostering.drafts.models import Draft
from rostering.models import Period, Proposal, ShiftType, WeeklyDemand
from rostering.problems.build import build_problem
from rostering.publishing.actions import ask_for_review
from rostering.publishing.models import Review
from rostering.rules.actions import set_rule
from solver.rules import Rest

MONDAY = date(2041, 1, 7)
SHIFTS = {"E": ("Early", 6), "L": ("Late", 14), "N": ("Night", 22)}


@dataclass(frozen=True)
class Ward:
    period: Period
    staff: list[Member]
    managers: list[Member]

    def url(self, name: str, *ids: int) -> str:
        return reverse(name, args=[self.period.team_id, *ids])

    @property
    def boss(self) -> User:
        return user_of(self.managers[0])


def user_of(member: Member) -> User:
    assert member.user is not None
    return member.user


def open_ward(people: int = 2) -> Ward:
    """Proposals are open. Any four shifts make a legal week."""
    return _ward(people=people, days=7, stage="propose", wanted={"E": 1, "L": 0})


def proposed_ward(shared: User | None = None) -> Ward:
    """Two people have proposed Monday to Thursday, and one is needed each day."""
    ward = _ward(people=2, days=7, stage="optimise", wanted={"E": 1}, shared=shared)
    for member in ward.staff:
        Proposal.objects.create(period=ward.period, member=member, shifts=[*"EEEE", "", "", ""])
    return ward


def hard_ward(random: Random) -> Ward:
    """Large enough for a run to take seconds."""
    ward = _ward(people=24, days=28, stage="optimise", wanted={"E": 5, "L": 5, "N": 4})
    set_rule(team=ward.period.team, rule=Rest(id="rest", minutes=11 * 60), by=ward.boss)
    for member in ward.staff:
        weeks = (random.sample([random.choice("ELN")] * 4 + [""] * 3, 7) for _ in range(4))
        shifts = [shift for week in weeks for shift in week]
        Proposal.objects.create(period=ward.period, member=member, shifts=shifts)
    return ward


@transaction.atomic
def in_review(ward: Ward) -> Review:
    """A draft of a `proposed_ward` with moved shifts, so that there are kudos to pay."""
    rows = ((*"EEEE", "", "", ""), ("", "", "", "", *"EEE"))
    roster = {str(member.pk): row for member, row in zip(ward.staff, rows, strict=True)}
    problem = build_problem(ward.period)
    draft: Draft = add_draft(period=ward.period, problem=problem, roster=roster, keep=0)
    return ask_for_review(draft=draft, by=ward.boss)


@transaction.atomic
def _ward(
    *, people: int, days: int, stage: str, wanted: dict[str, int], shared: User | None = None
) -> Ward:
    team = Team.objects.create(name=f"Made-up ward {uuid4().hex[:8]}", timezone="Europe/Amsterdam")
    for code, number in wanted.items():
        name, hour = SHIFTS[code]
        shift = ShiftType.objects.create(
            team=team, code=code, name=name, starts=time(hour), ends=time((hour + 8) % 24)
        )
        WeeklyDemand.objects.bulk_create(
            WeeklyDemand(shift=shift, weekday=weekday, wanted=number) for weekday in range(7)
        )
    staff = [_hire(team, f"Nurse {n}", shared if n == 0 else None) for n in range(people)]
    for member in staff:
        Contract.objects.create(member=member, starts_on=date(2020, 1, 1), weekly_hours=32)
    roles = {"is_employee": False, "is_planner": True, "is_manager": True}
    period = Period.objects.create(
        team=team,
        starts_on=MONDAY,
        ends_on=MONDAY + timedelta(days=days - 1),
        proposals_close_at=timezone.now() + timedelta(days=7 if stage == "propose" else -1),
        stage=stage,
    )
    return Ward(period, staff, [_hire(team, f"Manager {n}", None, **roles) for n in range(2)])


def _hire(team: Team, name: str, user: User | None, **roles: bool) -> Member:
    user = user or User.objects.create_user(f"{uuid4().hex}@example.org", name=name)
    return Member.objects.create(team=team, user=user, name=name, **roles)
