from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from accounts.access import Refused, TeamRequest, require_role, team_view
from accounts.forms.handling import posted
from accounts.invitations import send_prepared_invitations
from accounts.mail import mail_is_set_up
from accounts.models import Role
from rostering.exports.downloads import TABLE_FORMATS, table_download
from rostering.imports.actions import NotImported, apply_import, preview_import
from rostering.imports.forms import SourceForm
from rostering.imports.job import Kind
from rostering.imports.kinds import KINDS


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
    rows = chosen.template(request.team, request.GET.dict())
    return table_download(f"{chosen.tab} {request.team}", extension, rows).response()


@team_view(Role.MANAGER)
@require_POST
def send_invitations(request: TeamRequest) -> HttpResponse:
    if not mail_is_set_up():
        raise Refused(
            _("This installation cannot send mail. Each person’s page has a link to hand over.")
        )
    site_url = request.build_absolute_uri("/")
    sent = send_prepared_invitations(team=request.team, site_url=site_url, by=request.user)
    text = ngettext("%(count)d invitation is sent.", "%(count)d invitations are sent.", sent)
    messages.success(request, text % {"count": sent})
    return redirect("people", request.team.pk)


def _kind(request: TeamRequest, key: str) -> Kind[Any]:
    if key not in KINDS:
        raise Http404
    require_role(request.user, request.team, KINDS[key].role)
    return KINDS[key]


def _kinds_for(request: TeamRequest) -> dict[str, Kind[Any]]:
    return {key: kind for key, kind in KINDS.items() if request.member.holds(kind.role)}
