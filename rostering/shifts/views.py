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
from rostering.shifts import actions
from rostering.shifts.forms import ShiftTypeForm
from rostering.shifts.hours import paid_minutes
from rostering.shifts.models import Colour, ShiftType
from solver import words


@team_view(Role.PLANNER)
def shift_types(request: TeamRequest) -> HttpResponse:
    shifts = request.team.shift_types.own().order_by("is_retired", "starts", "code")
    rows = [(shift, words.hours(paid_minutes(shift))) for shift in shifts]
    return render(request, "rostering/shifts/list.html", {"rows": rows})


@team_view(Role.PLANNER)
def add(request: TeamRequest) -> HttpResponse:
    taken = list(request.team.shift_types.own().values_list("colour", flat=True))
    form = ShiftTypeForm(posted(request), initial={"colour": min(Colour.values, key=taken.count)})
    if saved(
        form,
        lambda: actions.add_shift_type(team=request.team, by=request.user, **form.cleaned_data),
    ):
        messages.success(request, _("The shift is added. Under Demand, say when it is worked."))
        return redirect("shift-types", request.team.pk)
    return _form_page(request, form, _("Add a shift"))


@team_view(Role.PLANNER)
def change(request: TeamRequest, shift_id: int) -> HttpResponse:
    shift = get_object_or_404(request.team.shift_types.own(), pk=shift_id)
    form = ShiftTypeForm(posted(request), initial=model_to_dict(shift))

    def save() -> None:
        fields = {name: value for name, value in form.cleaned_data.items() if name != "code"}
        actions.change_shift_type(shift=shift, by=request.user, **fields)

    if saved(form, save):
        messages.success(request, _("%(shift)s is saved.") % {"shift": shift})
        return redirect("shift-types", request.team.pk)
    return _form_page(request, form, shift.name, shift)


@team_view(Role.PLANNER)
@require_POST
def add_usual(request: TeamRequest) -> HttpResponse:
    actions.add_usual_shift_types(team=request.team, by=request.user)
    messages.success(request, _("Three shifts are added. Check their times, then set the demand."))
    return redirect("shift-types", request.team.pk)


@team_view(Role.PLANNER)
@require_POST
def set_retired(request: TeamRequest, shift_id: int, retired: bool) -> HttpResponse:
    shift = get_object_or_404(request.team.shift_types.own(), pk=shift_id)
    actions.set_retired(shift=shift, retired=retired, by=request.user)
    text = _("%(shift)s is retired.") if retired else _("%(shift)s is back in use.")
    messages.success(request, text % {"shift": shift})
    return redirect("shift-types", request.team.pk)


@team_view(Role.PLANNER)
@require_POST
def delete(request: TeamRequest, shift_id: int) -> HttpResponse:
    shift = get_object_or_404(request.team.shift_types.own(), pk=shift_id)
    actions.delete_shift_type(shift=shift, by=request.user)
    messages.success(request, _("%(shift)s is deleted.") % {"shift": shift})
    return redirect("shift-types", request.team.pk)


def _form_page(
    request: TeamRequest, form: ShiftTypeForm, title: str, shift: ShiftType | None = None
) -> HttpResponse:
    back = reverse("shift-types", args=[request.team.pk])
    context = {"layout": "setup.html", "title": title, "form": form, "back": back, "shift": shift}
    return render(request, "rostering/shifts/form.html", context)
