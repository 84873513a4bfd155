from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import Refused, TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Absence, Role
from rostering.absences.actions import report_sick
from rostering.repairs import actions
from rostering.repairs.forms import SickCallForm
from rostering.repairs.models import Call
from rostering.repairs.showing import Showing


@team_view(Role.PLANNER)
def sick_call(request: TeamRequest) -> HttpResponse:
    form = SickCallForm(posted(request), team=request.team)
    made: list[Absence] = []
    if saved(form, lambda: made.append(report_sick(by=request.user, **form.cleaned_data))):
        call = made[0].calls.filter(member=made[0].member).first()
        if call and call.vacancies.exists():
            return redirect(call)
        messages.success(request, _("The absence is recorded. It touches no shift still to begin."))
        return redirect("absence", request.team.pk, made[0].pk)
    page = {
        "title": _("Someone is ill"),
        "intro": _("Their shifts come off the roster at once. Colleagues are not told why."),
        "form": form,
        "action": _("Record it and find cover"),
        "back": reverse("home", args=[request.team.pk]),
    }
    return render(request, "form_page.html", page)


@team_view(Role.PLANNER)
def cover(request: TeamRequest, call_id: int) -> HttpResponse:
    call = _call(request, call_id)
    if actions.is_out_of_date(call):
        actions.search_again(call=call, by=request.user)
        call = _call(request, call_id)
    showing = Showing(call)
    page = {"call": call, "shifts": showing.shifts(), "offers": showing.offers()}
    return render(request, "rostering/repairs/cover.html", page)


@team_view(Role.PLANNER)
@require_POST
def apply(request: TeamRequest, call_id: int) -> HttpResponse:
    call, token = _call(request, call_id), request.POST.get("repair", "")
    try:
        people = actions.apply_repair(call=call, token=token, by=request.user)
    except Refused as refusal:
        messages.error(request, " ".join(refusal.messages))
        actions.search_again(call=call, by=request.user)
        return redirect(call)
    told = [each.name for each in people if each.user_id and each.has_access]
    untold = [each.name for each in people if not (each.user_id and each.has_access)]
    if told:
        text = _("The roster is changed, and a message has gone to: %(names)s.")
        messages.success(request, text % {"names": ", ".join(told)})
    if untold:
        text = _("The roster is changed. These people cannot sign in, so tell them: %(names)s.")
        messages.warning(request, text % {"names": ", ".join(untold)})
    return redirect(call)


@team_view(Role.PLANNER)
@require_POST
def search_again(request: TeamRequest, call_id: int) -> HttpResponse:
    call = _call(request, call_id)
    actions.search_again(call=call, by=request.user)
    return redirect(call)


@team_view(Role.PLANNER)
@require_POST
def give_back(request: TeamRequest, call_id: int, vacancy_id: int) -> HttpResponse:
    call = _call(request, call_id)
    actions.give_back(call=call, vacancy_id=vacancy_id, by=request.user)
    messages.success(request, _("%(name)s has the shift back.") % {"name": call.member.name})
    return redirect(call)


def _call(request: TeamRequest, call_id: int) -> Call:
    calls = Call.objects.filter(member__team=request.team)
    return get_object_or_404(calls.select_related("member__team", "absence"), pk=call_id)
