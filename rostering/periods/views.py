from django.contrib import messages
from django.forms import model_to_dict
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Role
from rostering.periods import actions
from rostering.periods.forms import (
    AdjustForm,
    DeadlineForm,
    PeriodForm,
    adjust_deadline,
    fix_settled_dates,
    next_period,
)
from rostering.periods.models import Period
from rostering.periods.overview import overview_of
from rostering.policy.models import Policy


def period_or_404(request: TeamRequest, period_id: int) -> Period:
    return get_object_or_404(request.team.periods, pk=period_id)


@team_view(Role.PLANNER)
def periods(request: TeamRequest) -> HttpResponse:
    newest_first = request.team.periods.reverse()
    return render(request, "rostering/periods/list.html", {"periods": newest_first})


@team_view(Role.PLANNER)
def period(request: TeamRequest, period_id: int) -> HttpResponse:
    overview = overview_of(period_or_404(request, period_id))
    return render(request, "rostering/periods/period.html", overview)


@team_view(Role.PLANNER)
def add(request: TeamRequest) -> HttpResponse:
    team, by = request.team, request.user
    form = PeriodForm(
        posted(request),
        initial=next_period(team),
        from_preferences=Policy.of(team).is_without_proposals,
    )
    if saved(form, lambda: actions.create_period(team=team, by=by, **form.cleaned_data)):
        return redirect(team.periods.get(starts_on=form.cleaned_data["starts_on"]))
    back = reverse("periods", args=[team.pk])
    return render(request, "form_page.html", {"title": _("New period"), "form": form, "back": back})


@team_view(Role.PLANNER)
def change(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    form = PeriodForm(
        posted(request), initial=model_to_dict(period), from_preferences=period.from_preferences
    )
    fix_settled_dates(form, period)
    by = request.user
    if saved(form, lambda: actions.change_period(period=period, by=by, **form.cleaned_data)):
        return redirect(period)
    page = {"title": _("Dates and deadlines"), "form": form, "back": period.get_absolute_url()}
    return render(request, "form_page.html", page)


@team_view(Role.PLANNER)
@require_POST
def delete(request: TeamRequest, period_id: int) -> HttpResponse:
    actions.delete_period(period=period_or_404(request, period_id), by=request.user)
    messages.success(request, _("The period is deleted."))
    return redirect("periods", request.team.pk)


@team_view(Role.PLANNER)
@require_POST
def open_proposals(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    actions.open_proposals(period=period, despite="despite" in request.POST, by=request.user)
    return redirect(period)


@team_view(Role.PLANNER)
def reopen_proposals(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    form = DeadlineForm(posted(request), from_preferences=period.from_preferences)

    def reopen() -> None:
        actions.open_proposals(
            period=period,
            closes_at=form.cleaned_data["proposals_close_at"],
            adjust_closes_at=form.cleaned_data.get("adjust_closes_at"),
            by=request.user,
        )

    if saved(form, reopen):
        return redirect(period)
    page = {
        "title": _("Open proposals again"),
        "intro": _(
            "The proposals that are in stay, and so do your drafts. "
            "Whoever submits a new one gives up the moves that they volunteered for."
        ),
        "form": form,
        "action": _("Open again"),
        "back": period.get_absolute_url(),
    }
    if period.from_preferences:
        page |= {"title": _("Open the period again"), "intro": _("Your drafts stay.")}
    return render(request, "form_page.html", page)


@team_view(Role.PLANNER)
@require_POST
def close_proposals(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    actions.close_proposals(period=period, skip_adjusting="skip" in request.POST, by=request.user)
    return redirect(period)


@team_view(Role.PLANNER)
def open_adjusting(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    initial = {"adjust_closes_at": adjust_deadline(request.team.today())}
    form = AdjustForm(posted(request), initial=initial)

    def reopen() -> None:
        closes_at = form.cleaned_data["adjust_closes_at"]
        actions.open_adjusting(period=period, closes_at=closes_at, by=request.user)

    if saved(form, reopen):
        return redirect(period)
    page = {
        "title": _("Ask for volunteers"),
        "intro": _("Earlier moves stay, and so do your drafts. Optimise again after the round."),
        "form": form,
        "action": _("Open the adjust round"),
        "back": period.get_absolute_url(),
    }
    return render(request, "form_page.html", page)


@team_view(Role.PLANNER)
@require_POST
def close_adjusting(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    actions.close_adjusting(period=period, by=request.user)
    return redirect(period)
