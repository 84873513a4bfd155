from django.http import HttpResponse
from django.shortcuts import render

from accounts.access import TeamRequest, team_view
from accounts.models import Role
from rostering.kudos.statement import Statement
from rostering.policy.models import Policy


@team_view(Role.EMPLOYEE)
def kudos(request: TeamRequest) -> HttpResponse:
    statement = Statement.of(request.member)
    page = {
        "statement": statement,
        "chart": statement.chart,
        "from_preferences": Policy.of(request.team).is_without_proposals,
    }
    return render(request, "rostering/kudos/kudos.html", page)
