from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from rest_framework.serializers import BooleanField, CharField, DateField, FloatField, IntegerField

from accounts.models import Role
from rostering.absences.actions import report_sick
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.forms import body_from, checked
from rostering.api.core.shapes import body, id_field, list_of, shape
from rostering.api.subjects import absences
from rostering.api.subjects.people import BY_MEMBER
from rostering.api.subjects.publishing import AssignmentReply
from rostering.repairs import actions
from rostering.repairs.forms import SickCallForm
from rostering.repairs.models import Call
from rostering.repairs.showing import Showing

CALL = "sick-calls/<int:call_id>/"

CallReply = shape(
    "SickCall",
    Call,
    "id member found_at",
    is_searching=(BooleanField(), lambda call: call.asked_at is not None),
)
Reported = shape(
    "Sickness",
    absence=absences.Reply(),
    call=CallReply(allow_null=True, help_text="Null if it touches no published shift."),
)
Vacancy = shape(
    "Vacancy",
    id=IntegerField(source="vacancy.pk"),
    shift=AssignmentReply(source="vacancy.shift"),
    is_covered=BooleanField(source="vacancy.is_covered"),
    can_go_back=BooleanField(),
    obstacles=list_of(CharField),
)
Helper = shape(
    "Helper",
    member=(IntegerField(allow_null=True), lambda each: each["member"] and each["member"].pk),
    reward=FloatField(),
    reasons=list_of(CharField),
    steps=shape("Step", date=DateField(), was=CharField(), now=CharField())(many=True),
)
Repair = shape("Repair", token=CharField(), left_open=list_of(DateField), helpers=Helper(many=True))
Repairs = shape(
    "Repairs",
    call=CallReply(),
    is_out_of_date=BooleanField(help_text="If so, search again."),
    vacancies=Vacancy(many=True),
    repairs=Repair(many=True, help_text="For each period, the best first."),
)


@endpoint(
    "GET sick-calls/",
    Role.PLANNER,
    each=CallReply,
    filters={**BY_MEMBER, "absence": (id_field(required=False), "absence")},
)
def list_sick_calls(request: ApiRequest) -> QuerySet[Call]:
    """The absences that took shifts off a published roster"""
    return Call.objects.filter(member__team=request.team).order_by("pk")


@endpoint(
    "POST sick-calls/",
    Role.PLANNER,
    body=body_from("Sickness", SickCallForm),
    reply=Reported,
    status=201,
)
def report_sickness(request: ApiRequest) -> dict[str, Any]:
    """Report someone ill

    Their shifts come off the roster at once, and a worker looks for cover. Poll the call until
    `is_searching` is false.
    """
    absence = report_sick(**checked(SickCallForm(request.sent, team=request.team)), by=request.user)
    return {"absence": absence, "call": absence.calls.filter(member=absence.member).first()}


@endpoint(f"GET {CALL}", Role.PLANNER, reply=Repairs)
def get_sick_call(request: ApiRequest, call_id: int) -> dict[str, Any]:
    """The shifts that were left, and the repairs on offer"""
    call = _call(request, call_id)
    showing = Showing(call)
    return {
        "call": call,
        "is_out_of_date": actions.is_out_of_date(call),
        "vacancies": showing.shifts(),
        "repairs": [repair for offer in showing.offers() for repair in offer["repairs"]],
    }


@endpoint(f"POST {CALL}search/", Role.PLANNER, reply=CallReply, status=202)
def search_again(request: ApiRequest, call_id: int) -> Call:
    """Look for repairs again"""
    actions.search_again(call=_call(request, call_id), by=request.user)
    return _call(request, call_id)


@endpoint(
    f"POST {CALL}apply/",
    Role.PLANNER,
    body=body("Repair", token=CharField(max_length=100)),
    reply=Repairs,
)
def apply_repair(request: ApiRequest, call_id: int) -> dict[str, Any]:
    """Apply a repair

    Only if it is still legal, and covers what it promised.
    """
    actions.apply_repair(call=_call(request, call_id), **request.sent, by=request.user)
    return get_sick_call(request, call_id)


@endpoint(f"POST {CALL}give-back/", Role.PLANNER, body=body("GiveBack", vacancy=id_field()))
def give_back(request: ApiRequest, call_id: int) -> None:
    """Give a shift back to someone who has recovered"""
    call = _call(request, call_id)
    actions.give_back(call=call, vacancy_id=request.sent["vacancy"], by=request.user)


def _call(request: ApiRequest, call_id: int) -> Call:
    return get_object_or_404(list_sick_calls(request), pk=call_id)
