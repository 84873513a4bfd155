from datetime import timedelta

from django.contrib import messages
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Role
from rostering.history import actions
from rostering.history.forms import LoadForm, TableForm
from rostering.history.plan import plan_loading, recorded_spans
from rostering.history.upload import MOST_MEGABYTES, MOST_PASTED
from solver.audit import Audit
from solver.formats.hours import HEADER
from solver.formats.table import format_table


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
    form = TableForm(posted(request), request.FILES, team=request.team)
    return _audit_page(request, form, form.audited())


@team_view(Role.PLANNER)
def hours_template(request: TeamRequest) -> HttpResponse:
    day = request.team.today() - timedelta(days=7)
    name = _("Made-up Example")
    rows = [
        HEADER,
        (name, f"{day} 07:00", f"{day} 15:30", "30"),
        (name, f"{day + timedelta(days=1)} 23:00", f"{day + timedelta(days=2)} 07:00", ""),
    ]
    headers = {"Content-Disposition": 'attachment; filename="worked-hours.csv"'}
    return HttpResponse(format_table(rows), "text/csv; charset=utf-8", headers=headers)


@team_view(Role.MANAGER)
@require_POST
def load_history(request: TeamRequest) -> HttpResponse:
    team = request.team
    table = TableForm(request.POST, request.FILES, team=team, needs_pack=False)
    if not table.is_valid():
        return _audit_page(request, table, None, loading=True)
    form = LoadForm(request.POST, team=team, hours=table.hours)

    def load() -> None:
        actions.load_history(
            team=team, hours=table.hours, matches=form.matches, span=form.span, by=request.user
        )

    confirmed = request.POST.get("confirm")
    if form.is_valid() and confirmed == form.choices_made and saved(form, load):
        messages.success(request, _("The history is loaded, and counts for the rules from now on."))
        return redirect("history", team.pk)
    plan = plan_loading(team, table.hours, form.matches, form.span) if form.is_valid() else None
    context = {"table": table, "form": form, "plan": plan, "was_changed": confirmed and plan}
    return render(request, "rostering/history/load.html", context)


@team_view(Role.MANAGER)
@require_POST
def remove_history(request: TeamRequest, member_id: int | None = None) -> HttpResponse:
    member = None if member_id is None else get_object_or_404(request.team.members, pk=member_id)
    actions.remove_history(team=request.team, member=member, by=request.user)
    messages.success(request, _("The history is removed."))
    return redirect("history", request.team.pk)


def _audit_page(
    request: TeamRequest, form: TableForm, result: Audit | None, *, loading: bool = False
) -> HttpResponse:
    people = sorted(result.people, key=lambda each: -len(each.violations)) if result else []
    context = {
        "form": form,
        "audit": result,
        "affected": [each for each in people if each.violations or each.shoulds],
        "clear": [each for each in people if not (each.violations or each.shoulds)],
        "loading": loading,
        "megabytes": MOST_MEGABYTES,
        "characters": MOST_PASTED,
    }
    return render(request, "rostering/history/audit.html", context)
