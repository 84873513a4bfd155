from django.db.models import Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from accounts.access import TeamRequest, team_view
from rostering.home.needs import needs_of
from rostering.kudos.ledger import balance
from rostering.publishing.models import Assignment

COMING_SHIFTS = 4


@team_view()
def home(request: TeamRequest) -> HttpResponse:
    member = request.member
    coming = Assignment.objects.current().filter(member=member, ends_at__gt=timezone.now())
    away = member.absences.approved().filter(
        first_day__lte=OuterRef("date"), last_day__gte=OuterRef("date")
    )
    coming = coming.exclude(Exists(away))
    page = {
        "needs": needs_of(member),
        "coming": coming.select_related("shift")[:COMING_SHIFTS],
        "balance": balance(member) if member.is_employee else None,
        "today": request.team.today(),
    }
    return render(request, "rostering/home/home.html", page)
