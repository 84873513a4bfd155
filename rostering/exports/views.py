from datetime import date, timedelta
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from accounts.access import Refused, TeamRequest, team_view
from accounts.models import Role
from rostering.drafts.models import Draft
from rostering.exports.downloads import TABLE_FORMATS
from rostering.exports.forms import RangeForm
from rostering.exports.payroll import Payroll, payroll_of
from rostering.exports.payroll_files import gap_in, measures, method, payroll_download
from rostering.exports.roster import export_draft, export_version
from rostering.exports.roster_files import roster_download
from rostering.exports.workbook import as_hours
from rostering.publishing.queries import current_version

ONE_DAY = timedelta(days=1)


@team_view()
def version_file(request: TeamRequest, period_id: int) -> HttpResponse:
    period = get_object_or_404(request.team.periods, pk=period_id)
    version = current_version(period)
    if asked := request.GET.get("version"):
        versions = period.versions.defer("problem")
        version = next((each for each in versions if str(each.number) == asked), None)
    if version is None:
        raise Http404
    if (extension := request.GET.get("format", "")) not in TABLE_FORMATS:
        return redirect("team-roster", request.team.pk, period.pk)
    return roster_download(export_version(version=version, by=request.user), extension).response()


@team_view(Role.PLANNER)
def draft_file(request: TeamRequest, draft_id: int) -> HttpResponse:
    draft = get_object_or_404(Draft, period__team=request.team, pk=draft_id)
    if (extension := request.GET.get("format", "")) not in TABLE_FORMATS:
        return redirect(draft)
    return roster_download(export_draft(draft=draft, by=request.user), extension).response()


@team_view(Role.PLANNER)
def hours(request: TeamRequest) -> HttpResponse:
    is_asked = "first" in request.GET or "last" in request.GET
    form = RangeForm(request.GET if is_asked else _month_of(request.team.today()))
    page: dict[str, Any] = {"form": form}
    if form.is_valid():
        try:
            payroll = payroll_of(team=request.team, **form.cleaned_data, by=request.user)
        except Refused as refusal:
            form.add_error("last", refusal)
        else:
            if (extension := request.GET.get("format", "")) in TABLE_FORMATS:
                shifts = request.GET.get("table") == "shifts"
                return payroll_download(payroll, extension, single_shifts=shifts).response()
            page |= _shown(payroll)
    return render(request, "rostering/exports/hours.html", page)


def _shown(payroll: Payroll) -> dict[str, Any]:
    titles, minutes = measures(), [line.minutes for line in payroll.lines]
    month = _month_of(payroll.first)
    return {
        "payroll": payroll,
        "titles": titles.values(),
        "lines": [
            (line, [as_hours(figures[key]) for key in titles])
            for line, figures in zip(payroll.lines, minutes, strict=True)
        ],
        "shifts": sum(len(line.shifts) for line in payroll.lines),
        "totals": [as_hours(sum(each[key] for each in minutes)) for key in titles],
        "method": method(payroll),
        "gap": gap_in(payroll),
        "is_month": month == {"first": payroll.first, "last": payroll.last},
        "earlier": _month_of(month["first"] - ONE_DAY),
        "later": _month_of(month["last"] + ONE_DAY),
    }


def _month_of(day: date) -> dict[str, date]:
    first = day.replace(day=1)
    return {"first": first, "last": (first + 31 * ONE_DAY).replace(day=1) - ONE_DAY}
