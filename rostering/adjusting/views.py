from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse, HttpResponseBadRequest
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from accounts.access import Refused, TeamRequest, team_view
from accounts.models import Role
from rostering.adjusting import actions
from rostering.adjusting.cover import Cover, cover_of, fresh_problem
from rostering.adjusting.heat import heat_map
from rostering.adjusting.offers import Offers, edit_from, volunteer_of
from rostering.adjusting.queries import own_moves
from rostering.periods.models import Period, Stage
from rostering.periods.views import period_or_404
from rostering.problems.hours import hours_of
from rostering.proposals.queries import latest_proposal
from rostering.templatetags.figures import signed
from solver import Row
from solver.utility import Utility


@team_view()
def adjust(request: TeamRequest, period_id: int) -> HttpResponse:
    period, member = period_or_404(request, period_id), request.member
    if not has_begun(period):
        raise Refused(_("This period is not in an adjust round."))
    if period.stage == Stage.PUBLISHED or period.is_reopened:
        return redirect("team-roster", period.team_id, period.pk)
    problem, cover = fresh_problem(period)
    volunteer = volunteer_of(period, problem, str(member.pk))
    page = _heat(period, cover, volunteer.row if volunteer else None)
    page["is_rostered"] = str(member.pk) in problem.employees_by_id
    if volunteer:
        offers = Offers(period, member, volunteer)
        day = {str(each): each for each in range(period.days)}.get(request.GET.get("day", ""))
        page |= {
            "offers": offers.best(day) if period.takes_volunteers else [],
            "taken": offers.taken(own_moves(latest_proposal(period, member))),
            "chosen_day": None if day is None else period.calendar.date_of(day),
            "has_preferences": Utility(problem, volunteer.employee).says_something,
            "hours": hours_of(problem, volunteer.employee, volunteer.row),
        }
    return render(request, "rostering/adjusting/adjust.html", page)


@team_view()
def cover(request: TeamRequest, period_id: int) -> HttpResponse:
    """Polled. It leaves the offers in their places, so that none shifts under a thumb."""
    period = period_or_404(request, period_id)
    if not period.takes_volunteers:
        return HttpResponseClientRefresh()
    cover = cover_of(period)
    if request.GET.get("seen") == cover.stamp:
        return HttpResponse(status=204)
    proposal, own = latest_proposal(period, request.member), None
    if proposal:
        cells = {day: c for move in own_moves(proposal) for day, c in move.facts.cells.items()}
        own = tuple(cells.get(*each) for each in enumerate(proposal.shifts))
    page, gaps = _heat(period, cover, own), cover.gaps
    offers = enumerate(request.GET.getlist("fills"))
    page["filled"] = [number for number, fills in offers if gaps.isdisjoint(fills.split(","))]
    return render(request, "rostering/adjusting/poll.html", page)


@team_view(Role.EMPLOYEE)
@require_POST
def take(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    try:
        edit = edit_from(request.POST.get("move", ""))
        shown = forms.DecimalField().clean(request.POST.get("kudos"))
    except (ValueError, forms.ValidationError):
        return HttpResponseBadRequest()
    move = actions.take_move(period=period, edit=edit, shown=shown, by=request.user)
    text = _("Thank you. The move is yours, and earns %(kudos)s kudos when the roster is out.")
    messages.success(request, text % {"kudos": signed(move.kudos)})
    return redirect("adjust", period.team_id, period.pk)


@team_view(Role.EMPLOYEE)
@require_POST
def undo(request: TeamRequest, period_id: int) -> HttpResponse:
    period = period_or_404(request, period_id)
    try:
        move_id = int(request.POST.get("move", ""))
    except ValueError:
        return HttpResponseBadRequest()
    actions.undo_move(period=period, move_id=move_id, by=request.user)
    messages.success(request, _("The move is undone, and earns nothing."))
    return redirect("adjust", period.team_id, period.pk)


def has_begun(period: Period) -> bool:
    """While people still propose, the cover is as secret as the proposals."""
    return period.has_adjust_round and period.stage not in (Stage.DRAFT, Stage.PROPOSE)


def _heat(period: Period, cover: Cover, own: Row | None) -> dict[str, Any]:
    return {"period": period, "cover": cover, "own": own, "weeks": heat_map(period, cover, own)}
