from django.contrib import messages
from django.http import HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Absence, AbsenceQuerySet, Role
from rostering.absences import actions
from rostering.absences.effect import effect_of
from rostering.absences.forms import AnswerForm, AskForm, ChangeForm, RecordForm, as_typed
from rostering.absences.queries import may_answer, may_change, may_withdraw
from rostering.problems.absences import credit_on

MOST_PAST = 200


@team_view(Role.EMPLOYEE)
def own(request: TeamRequest) -> HttpResponse:
    absences, today = _absences(request).filter(member=request.member), request.team.today()
    coming = absences.filter(last_day__gte=today) | absences.waiting()
    page = {
        "coming": [(each, may_withdraw(request.member, each)) for each in coming],
        "past": absences.exclude(pk__in=coming).reverse()[:MOST_PAST],
    }
    return render(request, "rostering/absences/own.html", page)


@team_view(Role.EMPLOYEE)
def ask(request: TeamRequest) -> HttpResponse:
    team, form = request.team, AskForm(posted(request))
    if saved(form, lambda: actions.ask(team=team, by=request.user, **form.cleaned_data)):
        messages.success(request, _("Your request is with the manager."))
        return redirect("own-absences", team.pk)
    page = {
        "title": _("Ask for leave"),
        "intro": _("For a whole week, ask for all seven days: each counts for a seventh of it."),
        "form": form,
        "action": _("Send the request"),
        "back": reverse("own-absences", args=[team.pk]),
    }
    return render(request, "form_page.html", page)


@team_view(Role.PLANNER)
def team(request: TeamRequest) -> HttpResponse:
    absences, is_past = _absences(request), "past" in request.GET
    coming = absences.approved().filter(last_day__gte=request.team.today())
    past = absences.exclude(pk__in=coming).exclude(status=Absence.Status.ASKED)
    page = {
        "waiting": absences.waiting(),
        "absences": past.reverse()[:MOST_PAST] if is_past else coming,
        "is_past": is_past,
    }
    return render(request, "rostering/absences/team.html", page)


@team_view(Role.PLANNER)
def record(request: TeamRequest) -> HttpResponse:
    form = RecordForm(posted(request), by=request.member)
    made: list[Absence] = []
    if saved(form, lambda: made.append(actions.record(by=request.user, **form.cleaned_data))):
        if made[0].status == Absence.Status.APPROVED:
            messages.success(request, _("The absence is recorded."))
        else:
            messages.success(request, _("This is your own, so it waits for a manager's answer."))
        return redirect("absence", request.team.pk, made[0].pk)
    page = {
        "title": _("Record an absence"),
        "intro": _("It holds at once, and goes before any proposal or pin."),
        "form": form,
        "back": reverse("absences", args=[request.team.pk]),
    }
    return render(request, "form_page.html", page)


@team_view(Role.PLANNER)
def absence(request: TeamRequest, absence_id: int) -> HttpResponse:
    absence = get_object_or_404(_absences(request), pk=absence_id)
    initial = {
        "first_day": absence.first_day,
        "last_day": absence.last_day,
        "minutes_a_day": as_typed(absence.minutes_a_day),
    }
    form = ChangeForm(posted(request), by=request.member, initial=initial)

    def save() -> None:
        form.cleaned_data.setdefault("minutes_a_day", absence.minutes_a_day)
        actions.change(absence=absence, by=request.user, **form.cleaned_data)

    if saved(form, save):
        messages.success(request, _("The absence is changed."))
        return redirect("absence", request.team.pk, absence.pk)
    return _absence_page(request, absence_id, form)


@team_view(Role.MANAGER)
@require_POST
def answer(request: TeamRequest, absence_id: int) -> HttpResponse:
    absence, form = get_object_or_404(_absences(request), pk=absence_id), AnswerForm(request.POST)
    if request.POST.get("answer") not in ("approve", "decline"):
        return HttpResponseBadRequest()
    approve = request.POST["answer"] == "approve"

    def save() -> None:
        actions.answer(absence=absence, approve=approve, by=request.user, **form.cleaned_data)

    if saved(form, save):
        said = _("The request is approved.") if approve else _("The request is declined.")
        messages.success(request, said)
        return redirect("absences", request.team.pk)
    return _absence_page(request, absence_id, form)


@team_view()
@require_POST
def withdraw(request: TeamRequest, absence_id: int) -> HttpResponse:
    absence = get_object_or_404(_absences(request), pk=absence_id)
    actions.withdraw(absence=absence, by=request.user)
    messages.success(request, _("The absence is withdrawn."))
    is_own = absence.member == request.member and request.member.is_employee
    return redirect("own-absences" if is_own else "absences", request.team.pk)


def _absences(request: TeamRequest) -> AbsenceQuerySet:
    absences = Absence.objects.filter(member__team=request.team)
    return absences.select_related("member__team", "decided_by")


def _absence_page(
    request: TeamRequest, absence_id: int, form: ChangeForm | AnswerForm
) -> HttpResponse:
    absence = _absences(request).prefetch_related("member__contracts").get(pk=absence_id)
    member, is_waiting = request.member, absence.status == Absence.Status.ASKED
    is_approved = absence.status == Absence.Status.APPROVED
    effect = effect_of(absence) if is_waiting or is_approved else []
    left_open = [shift for day in effect for shift in day.left_open]
    worked = {shift.date for shift in left_open if shift.removed_in_id is None}
    fitting = AnswerForm if is_waiting else ChangeForm
    can_answer = is_waiting and may_answer(member, absence)
    can_change = is_approved and may_change(member, absence)
    shows_form = isinstance(form, fitting) and (can_answer or can_change)
    page = {
        "absence": absence,
        "effect": effect,
        "call": absence.calls.filter(member=absence.member, vacancies__isnull=False).first(),
        "short_days": sum(any(each.is_short for each in day.supply) for day in effect),
        "left_open": len(left_open),
        "minutes": sum(
            credit_on(absence.member, absence, day) for day in absence.dates() if day not in worked
        ),
        "form": form if shows_form else AnswerForm(),
        "refusals": [] if shows_form else form.non_field_errors(),
        "can_answer": can_answer,
        "can_change": can_change and shows_form,
    }
    return render(request, "rostering/absences/absence.html", page)
