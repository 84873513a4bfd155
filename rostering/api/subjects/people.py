from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.forms import model_to_dict
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework.serializers import BooleanField, CharField, ListField

from accounts import contracts, members
from accounts.forms import people as forms
from accounts.models import Contract, Member, Role
from accounts.views.member_pages import member_of
from rostering.api.core.endpoints import ApiRequest, endpoint, own_unless_planner
from rostering.api.core.forms import body_from, checked
from rostering.api.core.shapes import id_field, shape
from rostering.api.subjects.teams import ROLES

MEMBER, CONTRACT = "members/<int:member_id>/", "contracts/<int:contract_id>/"
BY_MEMBER = {"member": (id_field(required=False), "member")}

MemberReply = shape(
    "Member",
    Member,
    "id name skills main_skill last_day access_ended",
    roles=ROLES,
    has_account=(BooleanField(), lambda member: member.user_id is not None),
)
MemberBody = body_from(
    "Member",
    forms.MemberForm,
    skills=ListField(child=id_field(), required=False, max_length=200),
    main_skill=id_field(required=False, allow_null=True),
)
ContractReply = shape(
    "Contract", Contract, "id member starts_on ends_on weekly_hours hours_under hours_over"
)


@endpoint(
    "GET members/",
    Role.PLANNER,
    each=MemberReply,
    filters={
        "skill": (id_field(required=False), "skills"),
        "name": (CharField(required=False, max_length=100), "name__icontains"),
        "is_employee": (BooleanField(required=False), "is_employee"),
    },
)
def list_members(request: ApiRequest) -> QuerySet[Member]:
    """The team's people, with those who have left"""
    return request.team.members.prefetch_related("skills")


@endpoint("POST members/", Role.MANAGER, body=MemberBody, reply=MemberReply, status=201)
def add_member(request: ApiRequest) -> Member:
    """Add a person

    An employee is rostered once they have a contract.
    """
    return members.add_member(team=request.team, **_person(request, {}), by=request.user)


@endpoint(f"GET {MEMBER}", Role.PLANNER, reply=MemberReply)
def get_member(request: ApiRequest, member_id: int) -> Member:
    """One person"""
    return member_of(request, member_id)


@endpoint(f"PATCH {MEMBER}", Role.MANAGER, body=MemberBody, reply=MemberReply)
def change_member(request: ApiRequest, member_id: int) -> Member:
    """Change a person's name, roles or skills"""
    member = member_of(request, member_id)
    before = forms.MemberForm(None, request.team, member).initial
    members.update_member(member=member, **_person(request, dict(before)), by=request.user)
    return member


@endpoint(
    f"PUT {MEMBER}leaving/",
    Role.MANAGER,
    body=body_from("Leaving", forms.LeavingForm),
    reply=MemberReply,
)
def record_leaving(request: ApiRequest, member_id: int) -> Member:
    """Record that someone leaves

    Their access ends after their last day, or `at_once`.
    """
    member, leaving = member_of(request, member_id), checked(forms.LeavingForm(request.sent))
    members.record_leaving(member=member, **leaving, by=request.user)
    return member


@endpoint(f"DELETE {MEMBER}leaving/", Role.MANAGER)
def undo_leaving(request: ApiRequest, member_id: int) -> None:
    """Let them stay after all"""
    members.undo_leaving(member=member_of(request, member_id), by=request.user)


@endpoint(
    f"POST {MEMBER}contracts/",
    Role.MANAGER,
    body=body_from("NewContract", forms.NextContractForm),
    reply=ContractReply,
    status=201,
)
def add_contract(request: ApiRequest, member_id: int) -> Contract:
    """Add a contract

    With `end_previous`, an open-ended earlier one ends on the day before.
    """
    contract = Contract(member=member_of(request, member_id))
    ends = checked(forms.NextContractForm(request.sent, instance=contract))["end_previous"]
    return contracts.save_contract(contract=contract, end_previous=ends, by=request.user)


@endpoint("GET contracts/", None, each=ContractReply, filters=BY_MEMBER)
def list_contracts(request: ApiRequest) -> QuerySet[Contract]:
    """Contracts

    An employee gets only their own.
    """
    found = Contract.objects.filter(member__team=request.team).order_by("starts_on", "pk")
    return own_unless_planner(request, found)


@endpoint(
    f"PATCH {CONTRACT}",
    Role.MANAGER,
    body=body_from("Contract", forms.ContractForm),
    reply=ContractReply,
)
def change_contract(request: ApiRequest, contract_id: int) -> Contract:
    """Change a contract"""
    contract = get_object_or_404(list_contracts(request), pk=contract_id)
    checked(forms.ContractForm(model_to_dict(contract) | request.sent, instance=contract))
    return contracts.save_contract(contract=contract, by=request.user)


@endpoint(f"DELETE {CONTRACT}", Role.MANAGER)
def remove_contract(request: ApiRequest, contract_id: int) -> None:
    """Remove a contract"""
    contract = get_object_or_404(list_contracts(request), pk=contract_id)
    contracts.remove_contract(contract=contract, by=request.user)


def _person(request: ApiRequest, before: dict[str, Any]) -> dict[str, Any]:
    form = forms.MemberForm(before | request.sent, request.team)
    for name in ("skills", "main_skill"):
        if request.sent.get(name) and name not in form.fields:
            raise ValidationError({name: _("Choose from this team’s own skills.")})
    return checked(form)
