from typing import Any

from django.forms import model_to_dict
from rest_framework.serializers import CharField, ListField

from accounts import teams, users
from accounts.forms.teams import TeamForm
from accounts.models import Member, Role, Team, User
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.forms import body_from, checked
from rostering.api.core.shapes import shape
from rostering.api.tokens.models import Token

ROLES = (ListField(child=CharField()), lambda member: [each.value for each in member.roles])

TeamReply = shape("Team", Team, "id name timezone")
TeamBody = body_from("Team", TeamForm, timezone=CharField(help_text="Such as Europe/Amsterdam."))
Place = shape("Place", Member, "id name", team=TeamReply(), roles=ROLES)
Me = shape(
    "Me",
    user=shape("User", User, "id name email is_administrator")(),
    token=shape("Token", Token, "name is_read_only expires_at")(),
    memberships=Place(many=True, help_text="You as a member of each of your teams."),
)


@endpoint("GET /me/", None, reply=Me)
def get_me(request: ApiRequest) -> dict[str, Any]:
    """Who you are, and your roles in each team"""
    places = teams.memberships(request.user)
    return {"user": request.user, "token": request.auth, "memberships": places}


@endpoint("GET /teams/", None, each=TeamReply)
def list_teams(request: ApiRequest) -> list[Team]:
    """Your teams"""
    return [each.team for each in teams.memberships(request.user)]


@endpoint("POST /teams/", None, body=TeamBody, reply=TeamReply, status=201)
def create_team(request: ApiRequest) -> Team:
    """Make a team

    For administrators only. You become its manager and planner.
    """
    users.require_administrator(request.user)
    return teams.create_team(**checked(TeamForm(request.sent)), by=request.user)


@endpoint("GET", None, reply=TeamReply)
def get_team(request: ApiRequest) -> Team:
    """One team"""
    return request.team


@endpoint("PATCH", Role.MANAGER, body=TeamBody, reply=TeamReply)
def change_team(request: ApiRequest) -> Team:
    """Change its name or time zone"""
    form = TeamForm(model_to_dict(request.team) | request.sent, instance=request.team)
    return teams.update_team(team=request.team, **checked(form), by=request.user)
