"""Teams, and how an administrator comes to manage one."""

from django.db import transaction
from django.db.models import QuerySet

from accounts.access import require_role
from accounts.models import Member, Role, Team, User
from accounts.users import require_administrator


def memberships(user: User) -> list[Member]:
    """The user's places in the teams that are open to them."""
    members = user.members.select_related("team").order_by("team")
    return [member for member in members if member.has_access]


def lock_as(role: Role, *, team: Team | int, by: User) -> None:
    """Changes to a team's people take turns, so that two cannot together break what each keeps.

    The role is checked after the wait, in which it may have been taken away.
    """
    lock_team(team.pk if isinstance(team, Team) else team)
    require_role(by, team, role)


def lock_team(team_id: int) -> None:
    """The first lock that a write takes. `rostering.periods.locks` has the order of the rest."""
    Team.objects.select_for_update(no_key=True).filter(pk=team_id).first()


@transaction.atomic
def create_team(*, name: str, timezone: str, by: User) -> Team:
    require_administrator(by)
    team = Team.objects.create(name=name, timezone=timezone)
    _appoint_manager(by, team)
    return team


@transaction.atomic
def update_team(*, team: Team, name: str, timezone: str, by: User) -> Team:
    require_role(by, team, Role.MANAGER)
    team.name, team.timezone = name, timezone
    team.save(update_fields=["name", "timezone"])
    return team


@transaction.atomic
def join_as_manager(*, team: Team, by: User) -> Member:
    require_administrator(by)
    return _appoint_manager(by, team)


@transaction.atomic
def adopt_unmanaged_teams(user: User) -> list[Team]:
    """Make the user the manager of each team that has none who can sign in."""
    teams = list(Team.objects.exclude(members__in=Member.objects.lasting_managers()))
    for team in teams:
        _appoint_manager(user, team)
    return teams


def _appoint_manager(user: User, team: Team) -> Member:
    lock_team(team.pk)
    roles = {"is_manager": True, "is_planner": True}
    return Member.objects.update_or_create(
        team=team,
        user=user,
        defaults={**roles, "last_day": None, "access_ended": False},
        create_defaults={**roles, "name": user.name, "is_employee": False},
    )[0]


def lock_people(members: QuerySet[Member]) -> None:
    """Hold their accounts, which all their teams share. Take it after the team's lock."""
    users = User.objects.filter(pk__in=members.values("user")).order_by("pk")
    list(users.select_for_update(no_key=True).values_list("pk"))
