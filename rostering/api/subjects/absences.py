from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.forms import model_to_dict
from django.shortcuts import get_object_or_404
from rest_framework.serializers import BooleanField, ChoiceField, IntegerField

from accounts.models import Absence, Role
from rostering.absences import actions, forms
from rostering.api.core.endpoints import ApiRequest, endpoint, own_unless_planner
from rostering.api.core.forms import body_from, checked
from rostering.api.core.shapes import day_field, shape
from rostering.api.subjects.people import BY_MEMBER

ABSENCE = "absences/<int:absence_id>/"

Reply = shape(
    "Absence",
    Absence,
    "id member kind status first_day last_day reason minutes_a_day note decided_by decided_at",
)
_minutes = IntegerField(
    min_value=0,
    max_value=24 * 60,
    required=False,
    allow_null=True,
    help_text="What each day counts for; null is a seventh of the week. Only a manager sets it.",
)
Record = body_from(
    "NewAbsence", forms.RecordForm, kind=ChoiceField(Absence.Kind.values), minutes_a_day=_minutes
)
Change = body_from("Absence", forms.ChangeForm, minutes_a_day=_minutes)
Answer = body_from("Answer", forms.AnswerForm, approve=BooleanField(), minutes_a_day=_minutes)


@endpoint(
    "GET absences/",
    None,
    each=Reply,
    filters={
        **BY_MEMBER,
        "status": (ChoiceField(Absence.Status.values, required=False), "status"),
        "kind": (ChoiceField(Absence.Kind.values, required=False), "kind"),
        "first": (day_field(required=False), "last_day__gte"),
        "last": (day_field(required=False), "first_day__lte"),
    },
)
def list_absences(request: ApiRequest) -> QuerySet[Absence]:
    """Absences

    An employee gets only their own. `first` and `last` keep those that touch these days.
    """
    return own_unless_planner(request, Absence.objects.filter(member__team=request.team))


@endpoint("POST absences/", Role.PLANNER, body=Record, reply=Reply, status=201)
def record_absence(request: ApiRequest) -> Absence:
    """Record an absence

    It holds at once, unless it is your own leave and a manager must answer.
    """
    form = forms.RecordForm(_as_typed(request), by=request.member)
    return actions.record(**checked(form), by=request.user)


@endpoint(
    "POST absences/ask/",
    Role.EMPLOYEE,
    body=body_from("Leave", forms.AskForm),
    reply=Reply,
    status=201,
)
def ask_for_leave(request: ApiRequest) -> Absence:
    """Ask for leave or training"""
    return actions.ask(team=request.team, **checked(forms.AskForm(request.sent)), by=request.user)


@endpoint(f"GET {ABSENCE}", None, reply=Reply)
def get_absence(request: ApiRequest, absence_id: int) -> Absence:
    """One absence"""
    return get_object_or_404(list_absences(request), pk=absence_id)


@endpoint(f"PATCH {ABSENCE}", Role.PLANNER, body=Change, reply=Reply)
def change_absence(request: ApiRequest, absence_id: int) -> Absence:
    """Change an approved absence"""
    absence = get_absence(request, absence_id)
    days = model_to_dict(absence, ["first_day", "last_day"])
    fields = checked(forms.ChangeForm(days | _as_typed(request), by=request.member))
    if "minutes_a_day" not in request.sent:
        fields["minutes_a_day"] = absence.minutes_a_day
    actions.change(absence=absence, **fields, by=request.user)
    return absence


@endpoint(f"POST {ABSENCE}answer/", Role.MANAGER, body=Answer, reply=Reply)
def answer_absence(request: ApiRequest, absence_id: int) -> Absence:
    """Approve or decline a request"""
    absence, fields = (
        get_absence(request, absence_id),
        checked(forms.AnswerForm(_as_typed(request))),
    )
    actions.answer(absence=absence, approve=request.sent["approve"], **fields, by=request.user)
    return absence


@endpoint(f"POST {ABSENCE}withdraw/", None, reply=Reply)
def withdraw_absence(request: ApiRequest, absence_id: int) -> Absence:
    """Withdraw an absence or a request"""
    absence = get_absence(request, absence_id)
    actions.withdraw(absence=absence, by=request.user)
    return absence


def _as_typed(request: ApiRequest) -> dict[str, Any]:
    """The forms take hours, and have no such field for a planner."""
    if "minutes_a_day" in request.sent and not request.member.is_manager:
        raise PermissionDenied
    return request.sent | {"minutes_a_day": forms.as_typed(request.sent.get("minutes_a_day"))}
