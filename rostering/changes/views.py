from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import TeamRequest, team_view
from accounts.models import Role
from rostering.changes.history import steps_of
from rostering.changes.sightings import note_told
from rostering.periods.views import period_or_404

PAGE_SIZE = 20


@team_view()
def versions(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    newest_first = period.versions.defer("cells", "problem").reverse()
    named = newest_first.select_related("published_by", "change__approved_by")
    page = Paginator(named, PAGE_SIZE).get_page(request.GET.get("page"))
    if not page:
        raise Http404
    context = {"period": period, "page": page, "steps": steps_of(list(page), request.member)}
    return render(request, "rostering/changes/versions.html", context)


@team_view(Role.PLANNER)
@require_POST
def told(request: TeamRequest, period_id: int, number: int, member_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    member = get_object_or_404(request.team.members, pk=member_id)
    version = get_object_or_404(period.versions.defer("cells", "problem"), number=number)
    note_told(version=version, member=member, by=request.user)
    messages.success(request, _("It is noted that you told %(name)s.") % {"name": member.name})
    page = period.versions.filter(number__gt=number).count() // PAGE_SIZE + 1
    path = reverse("versions", args=[request.team.pk, period.pk])
    return redirect(f"{path}?page={page}#version-{number}")
