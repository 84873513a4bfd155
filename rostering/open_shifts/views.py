from django.http import HttpResponse
from django.shortcuts import redirect

from accounts.access import TeamRequest, team_view


@team_view()
def open_shifts(request: TeamRequest) -> HttpResponse:
    return redirect("roster", request.team.pk)
