from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted
from accounts.models import Role
from rostering.exports.downloads import table_download
from rostering.history import actions
from rostering.history.forms import AuditForm
from rostering.history.plan import recorded_spans
from rostering.imports.kinds.hours import HOURS
from rostering.imports.views import import_table


@team_view(Role.PLANNER)
def history(request: TeamRequest) -> HttpResponse:
    spans, today = recorded_spans(request.team), request.team.today()
    members = request.team.members.annotate(shifts=Count("past_shifts")).order_by("name")
    rows = [
        (member, spans[member.pk], sum((last - first).days + 1 for first, last in spans[member.pk]))
        for member in members
        if spans[member.pk] or (member.is_employee and (member.last_day or today) >= today)
    ]
    context = {"rows": rows, "has_history": any(spans.values())}
    return render(request, "rostering/history/history.html", context)


@team_view(Role.PLANNER)
def audit(request: TeamRequest) -> HttpResponse:
    form = AuditForm(posted(request), request.FILES, team=request.team, by=request.user)
    result = form.audited()
    people = sorted(result.people, key=lambda each: -len(each.violations)) if result else []
    context = {
        "form": form,
        "audit": result,
        "affected": [each for each in people if each.violations or each.shoulds],
        "clear": [each for each in people if not (each.violations or each.shoulds)],
    }
    return render(request, "rostering/history/audit.html", context)


@team_view(Role.PLANNER)
def hours_template(request: TeamRequest) -> HttpResponse:
    return table_download("worked hours", "csv", HOURS.template(request.team, {})).response()


@team_view(Role.MANAGER)
@require_POST
def load_history(request: TeamRequest) -> HttpResponse:
    return import_table(request, request.team.pk, kind="hours")


@team_view(Role.MANAGER)
@require_POST
def remove_history(request: TeamRequest, member_id: int | None = None) -> HttpResponse:
    member = None if member_id is None else get_object_or_404(request.team.members, pk=member_id)
    actions.remove_history(team=request.team, member=member, by=request.user)
    messages.success(request, _("The history is removed."))
    return redirect("history", request.team.pk)
