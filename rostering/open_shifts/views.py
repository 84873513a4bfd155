from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import Refused, TeamRequest, team_view
from accounts.models import Role
from rostering.open_shifts import actions
from rostering.open_shifts.listing import open_to, outcomes_of
from rostering.open_shifts.models import Claim
from rostering.open_shifts.telling import outcome


@team_view()
def open_shifts(request: TeamRequest) -> HttpResponse:
    listed = list(open_to(request.member))
    theirs = [each for each in listed if each.can_take or each.has_asked]
    page = {
        "listed": listed,
        "theirs": theirs,
        "barred": [each for each in listed if each.objection and not each.has_asked],
        "outcomes": outcomes_of(request.member),
    }
    return render(request, "rostering/open_shifts/open_shifts.html", page)


@team_view(Role.EMPLOYEE)
@require_POST
def claim(request: TeamRequest, period_id: int, day: int) -> HttpResponse:
    made = actions.claim_shift(**_place(request, period_id, day), by=request.user)
    if made.status == Claim.Status.WAITING:
        messages.success(request, _("You have asked for it, and will hear whether you get it."))
    else:
        level = messages.SUCCESS if made.assignment else messages.ERROR
        messages.add_message(request, level, outcome(made))
    return redirect("open-shifts", request.team.pk)


@team_view(Role.EMPLOYEE)
@require_POST
def withdraw(request: TeamRequest, period_id: int, day: int) -> HttpResponse:
    actions.withdraw_claim(**_place(request, period_id, day), by=request.user)
    messages.success(request, _("You are no longer asking for that shift."))
    return redirect("open-shifts", request.team.pk)


@team_view(Role.PLANNER)
@require_POST
def urgent(request: TeamRequest, period_id: int, day: int) -> HttpResponse:
    is_urgent = "unmark" not in request.POST
    actions.mark_urgent(**_place(request, period_id, day), is_urgent=is_urgent, by=request.user)
    if is_urgent:
        text = _("Whoever had asked goes first. If a place is left, all who can take it are told.")
    else:
        text = _("It is no longer marked as urgent.")
    messages.success(request, text)
    return redirect("open-shifts", request.team.pk)


def _place(request: TeamRequest, period_id: int, day: int) -> dict[str, Any]:
    period, code = (
        get_object_or_404(request.team.periods, pk=period_id),
        request.POST.get("code", ""),
    )
    if day not in period.calendar or not code or not code.isprintable():
        raise Refused(_("Choose a shift from the list."))
    return {"period": period, "day": day, "code": code}
