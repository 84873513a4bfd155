from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from accounts.access import TeamRequest, team_view
from rostering.guide.checklist import checklist_for_home
from rostering.home.needs import needs_of
from rostering.home.shifts import next_shift_of
from rostering.kudos.ledger import balance


@team_view()
def home(request: TeamRequest) -> HttpResponse:
    member = request.member
    needs = needs_of(member)
    page = {
        "checklist": checklist_for_home(member),
        "urgent": [need for need in needs if need.urgent],
        "news": [need for need in needs if not need.urgent],
        "next_shift": next_shift_of(member, timezone.now()) if member.is_employee else None,
        "balance": balance(member) if member.is_employee else None,
        "today": request.team.today(),
    }
    return render(request, "rostering/home/home.html", page)
