"""A made-up hospital under the Dutch pack, with two years of history, written in bulk."""

from collections.abc import Sequence
from datetime import time, timedelta
from decimal import Decimal

from django.db import transaction
from django.utils import timezone

from accounts.models import Contract, Mail, Member, Skill, Team, User
from benchmarks.dutch_ward import SHIFTS
from benchmarks.load.history import ROTA, write_history
from rostering.demand.models import WeeklyDemand
from rostering.drafts.actions import draft_from_proposals
from rostering.kudos.tasks import settle_kudos
from rostering.periods.models import Period, Stage
from rostering.policy.models import Policy
from rostering.publishing.actions import ask_for_review, publish
from rostering.shifts.models import ShiftType

FIRST_TEAMS = [150, *[50] * 7]
"""500 employees."""
OTHER_TEAMS = [*[49] * 84, *[48] * 8]
"""4,500 more."""
CLOSED_TEAMS = 20
"""Of the others, so many have all their proposals in."""
PAST_PERIODS, DAYS = 18, 42
NAMES = {"E": "Early", "L": "Late", "N": "Night"}


def found_hospital() -> None:
    """The large team's present roster and its next draft go through the product itself."""
    large = _add_teams(FIRST_TEAMS, closed=1, unpublished=1)[0]
    manager = manager_of(large)
    present, coming = large.periods.filter(stage=Stage.OPTIMISE)
    review = ask_for_review(draft=draft_from_proposals(period=present, by=manager), by=manager)
    settle_kudos(publish(review=review, by=manager).pk)
    draft_from_proposals(period=coming, by=manager)
    Mail.objects.all().delete()


def grow_hospital() -> None:
    _add_teams(OTHER_TEAMS, closed=CLOSED_TEAMS)


def manager_of(team: Team) -> User:
    return User.objects.get(members__team=team, members__is_manager=True)


def _add_teams(sizes: Sequence[int], *, closed: int, unpublished: int = 0) -> list[Team]:
    with transaction.atomic():
        teams = [_team(size) for size in sizes]
        for number, team in enumerate(teams):
            _periods(team, is_closed=number < closed, is_published=number >= unpublished)
    write_history(teams[0].pk)
    return teams


def _team(size: int) -> Team:
    """Everyone works the same rota, each from another day of it. The first is also the manager."""
    team = Team.objects.create(name=f"Ward {Team.objects.count() + 1}", timezone="Europe/Amsterdam")
    Policy.objects.create(team=team, rule_pack="nl", holiday_region="NL")
    senior, nurse = Skill.objects.bulk_create(
        Skill(team=team, code=code, name=code.title()) for code in ("senior", "nurse")
    )
    shifts = ShiftType.objects.bulk_create(
        ShiftType(team=team, code=code, name=NAMES[code], starts=a, ends=b, break_minutes=30)
        for code, (a, b) in SHIFTS.items()
    )
    WeeklyDemand.objects.bulk_create(
        WeeklyDemand(
            shift=shift,
            skill=skill,
            weekday=weekday,
            wanted=round(size * share * ROTA.count(shift.code) / len(ROTA)),
        )
        for shift in shifts
        for skill, share in ((senior, 0.25), (nurse, 0.75))
        for weekday in range(7)
    )
    users = User.objects.bulk_create(
        User(email=f"{team.pk}.{n}@example.org", name=f"Nurse {team.pk}.{n}", password="!")
        for n in range(size)
    )
    members = Member.objects.bulk_create(
        Member(
            team=team,
            user=user,
            name=user.name,
            is_manager=n == 0,
            main_skill=nurse if n % 4 else senior,
        )
        for n, user in enumerate(users)
    )
    held = Member.skills.through
    held.objects.bulk_create(held(member=each, skill=each.main_skill) for each in members)
    joined = team.today() - timedelta(days=1000)
    Contract.objects.bulk_create(
        Contract(member=each, starts_on=joined, weekly_hours=Decimal("29.33")) for each in members
    )
    return team


def _periods(team: Team, *, is_closed: bool, is_published: bool) -> None:
    """The last but one holds today. The deadline of the last is tonight, unless it has closed."""
    now, today = timezone.now(), team.today()
    first = today - timedelta(days=today.weekday() + 7 + (PAST_PERIODS - 1) * DAYS)
    periods = []
    for number in range(PAST_PERIODS + 1):
        starts_on = first + timedelta(days=number * DAYS)
        closed_at = now.combine(starts_on - timedelta(days=42), time(), team.zone)
        periods.append(
            Period(
                team=team,
                starts_on=starts_on,
                ends_on=starts_on + timedelta(days=DAYS - 1),
                proposals_close_at=closed_at,
                stage=Stage.PUBLISHED,
            )
        )
    *_past, present, coming = periods
    present.stage = Stage.PUBLISHED if is_published else Stage.OPTIMISE
    coming.stage = Stage.OPTIMISE if is_closed else Stage.PROPOSE
    if not is_closed:
        coming.proposals_close_at = coming.reminded_of = now + timedelta(hours=4)
    Period.objects.bulk_create(periods)
