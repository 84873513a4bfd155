from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from accounts.access import Refused, TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Role
from rostering.periods.views import period_or_404
from rostering.problems.build import build_problem
from rostering.tradeoffs import actions
from rostering.tradeoffs.forms import ComparisonForm
from rostering.tradeoffs.picture import picture_of


@team_view(Role.PLANNER)
def trade_offs(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    comparison = period.comparisons.last()
    page = {"period": period, "comparison": comparison}
    if request.headers.get("HX-Request"):
        if not (comparison and comparison.is_under_way):
            return HttpResponseClientRefresh()
        return render(
            request, "rostering/tradeoffs/front.html", page | picture_of(comparison, None)
        )
    problem = build_problem(period)
    form = ComparisonForm(posted(request), period=period, problem=problem)

    def start() -> None:
        actions.start_comparison(
            period=period,
            weights=form.weights(),
            settings=form.settings(),
            draft=form.cleaned_data.get("draft"),
            by=request.user,
        )

    if saved(form, start):
        return redirect("trade-offs", request.team.pk, period.pk)
    picture = picture_of(comparison, problem) if comparison else {}
    return render(request, "rostering/tradeoffs/page.html", {**page, **picture, "form": form})


@team_view(Role.PLANNER)
@require_POST
def stop(request: TeamRequest, period_id: int) -> HttpResponse:
    actions.stop_comparison(period=period_or_404(request, period_id), by=request.user)
    return redirect("trade-offs", request.team.pk, period_id)


@team_view(Role.PLANNER)
@require_POST
def open_point(request: TeamRequest, period_id: int) -> HttpResponse:
    comparisons = period_or_404(request, period_id).comparisons
    if "comparison" not in request.POST:
        return redirect("trade-offs", request.team.pk, period_id)
    comparison = get_object_or_404(comparisons, pk=_number(request, "comparison"))
    try:
        number = _number(request, "point")
        return redirect(actions.open_point(comparison=comparison, number=number, by=request.user))
    except Refused as refusal:
        messages.error(request, " ".join(refusal.messages))
        return redirect(comparison)


def _number(request: TeamRequest, name: str) -> int:
    text = request.POST.get(name, "")
    return int(text) if text.isdecimal() and len(text) < 10 else 0
