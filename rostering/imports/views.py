from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.access import TeamRequest, require_role, team_view
from accounts.forms.handling import posted
from accounts.models import Role
from rostering.exports.downloads import TABLE_FORMATS, table_download
from rostering.exports.workbook import Text
from rostering.imports.actions import NotImported, apply_import, preview_import
from rostering.imports.forms import SourceForm
from rostering.imports.job import Kind
from rostering.imports.kinds import KINDS
from rostering.policy.models import Policy


@team_view(Role.PLANNER)
def imports(request: TeamRequest) -> HttpResponse:
    return redirect("import", request.team.pk, next(iter(_kinds_for(request))))


@team_view(Role.PLANNER)
def import_table(request: TeamRequest, kind: str) -> HttpResponse:
    form = SourceForm(posted(request), request.FILES)
    context = {"key": kind, "kind": _kind(request, kind), "kinds": _kinds_for(request)}
    context |= {"form": form, "period": request.GET.get("period", "")}
    if form.is_valid():
        asked: dict[str, Any] = {"kind": kind, "team": request.team, "by": request.user}
        asked |= {"data": form.table, "answers": request.GET.dict() | form.answers}
        try:
            if seen := request.POST.get("confirm"):
                done = apply_import(**asked, seen=seen)
                text = _("Imported: %(added)d new, %(changed)d changed, %(same)d the same.")
                messages.success(request, text % done.counts)
                return redirect(done.url)
            context["preview"] = preview_import(**asked)
        except NotImported as refusal:
            context |= {"preview": refusal.preview, "refusal": refusal.reason}
    return render(request, "rostering/imports/import.html", context)


@team_view(Role.PLANNER)
def template(request: TeamRequest, kind: str, extension: str) -> HttpResponse:
    chosen = _kind(request, kind)
    if extension not in TABLE_FORMATS:
        raise Http404
    rows = [
        [Text(name) if isinstance(name, str) else name, *rest]
        for name, *rest in chosen.template(request.team, request.GET.dict())
    ]
    return table_download(f"{chosen.tab} {request.team}", extension, rows).response()


def _kind(request: TeamRequest, key: str) -> Kind[Any]:
    if key not in KINDS:
        raise Http404
    require_role(request.user, request.team, KINDS[key].role)
    return KINDS[key]


def _kinds_for(request: TeamRequest) -> dict[str, Kind[Any]]:
    unused = "demand" if Policy.of(request.team).designs_shifts else "levels"
    held = {key: kind for key, kind in KINDS.items() if request.member.holds(kind.role)}
    return {key: kind for key, kind in held.items() if key != unused}
